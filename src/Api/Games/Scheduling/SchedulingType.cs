using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Scheduling;

/// <summary>A row a job, or a trace in the Standard Workload Format.</summary>
internal sealed class SchedulingType : GameType
{
    private static readonly Role Time = new(
        "time",
        "processing times",
        "processingtime processing proctime duration runtime dauer bearbeitungszeit durée duración durata p pj pi "
            + "| time length tiempo tid время minute hour second day");

    private static readonly Role Weight = new(
        "weight", "weights", $"{Roles.Weights} waitingcost delaycost holdingcost | priority importance urgency | cost penalty")
    {
        Default = 1,
        IsRate = true,
    };

    private static readonly SheetShape Shape = new(Roles.Name, Time, Weight) { MayRunAcross = true };

    public override string Name => "scheduling";

    public override string Title => "The cost of waiting for one machine";

    public override string Description => "A row for each job, with its processing time and what a unit of waiting costs its owner.";

    public override SampleFile Sample => new("print-jobs.csv");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields => Shape.Fields;

    public override Likeness LikenessOf(FileGlance file) => WorkloadTrace.Is(file.Text) ? Likeness.Plain : file.ByTitles(Time, Weight);

    public override GameSpec Read(FileContent content, Import import) =>
        content.Text is { } text && WorkloadTrace.Is(text) ? WorkloadTrace.Read(text, import) : base.Read(content, import);

    public override GameSpec Read(Grid grid, Import import)
    {
        Sheet sheet = Sheet.Read(grid, Shape, import);
        return new SchedulingSpec
        {
            Players = sheet.Players(),
            ProcessingTimes = sheet.Numbers(Time, time => Require.FactorFault(time, allowZero: false)),
            Weights = sheet.Numbers(Weight, NamedAmounts.NotNegative),
        };
    }
}
