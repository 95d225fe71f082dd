using System.Text;
using System.Text.RegularExpressions;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;
using LeastCore.Domain.Programs.Files;
using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Api.Games.Programs;

/// <summary>An LP or MPS file, with the switches named in the query.</summary>
internal sealed partial class ProgramType : GameType
{
    private const string SwitchPrefix = "switchPrefix";
    private const int MostPrefixesOffered = 8;

    public override string Name => "program";

    public override string Title => "A cost or a profit that your own optimisation model works out";

    public override string Description =>
        "A CPLEX LP or MPS file, as PuLP, Pyomo, GLPK and HiGHS write it, with a 0/1 variable that switches each player on.";

    public override int? Rank => 6;

    public override SampleFile Sample => new("shops-order-together.lp", "switchPrefix=in_");

    public override Sense? Sense => null;

    public override IEnumerable<QueryField> Fields =>
    [
        new(SwitchPrefix, "Each variable that starts with this is the switch of the player named by the rest.") { IsUsual = true },
        new("switches", "In place of switchPrefix: a variable for each player, separated by commas.", FieldKind.List),
        new("players", "The players' names, in the order of switches.", FieldKind.List),
        QueryField.OneOf("sense", "If an MPS file does not say: cost minimises, and profit maximises.", "cost", "profit"),
        new("subtractEmptyValue", "true takes the empty coalition's value off every value.", FieldKind.Flag),
    ];

    public override Likeness LikenessOf(FileGlance file) => ModelFile.LooksLikeOne(file.Text) ? Likeness.Plain : Likeness.None;

    public override GameSpec Read(FileContent content, Import import) =>
        content.Text is { } text ? Read(text, import) : base.Read(content, import);

    public override GameSpec Read(Grid grid, Import import) =>
        throw Import.Unreadable("The file holds rows of cells, but a program is the text of an LP or MPS file.");

    public override Sense? SenseOf(GameSpec game) => ((ProgramSpec)game).Sense;

    private static ProgramSpec Read(string text, Import import)
    {
        import.Limits.RequireModelBytes(Encoding.UTF8.GetByteCount(text), "file");
        var model = ModelFile.Read(text);
        import.Reading.Format = model.Format == ModelFormat.Lp ? "lp" : "mps";
        var choice = new SwitchChoice(import.Query.List("players"), import.Query.List("switches"), import.Query[SwitchPrefix]);
        if (choice is { Players: null, Names: null, Prefix: null })
            throw AskForPrefix(model);

        Sense? sense = import.Query.Choice<Sense>("sense");
        if (sense is null && model.Sense is null)
            import.Note("The MPS file does not state its sense, so it is minimised. If it is meant to be maximised, set sense=profit.");
        return new ProgramSpec
        {
            Model = text,
            Players = [.. choice.FindIn(model).Players],
            Switches = choice.Names?.ToArray(),
            SwitchPrefix = choice.Prefix,
            Sense = sense ?? model.Sense,
            SubtractEmptyValue = import.Query.Flag("subtractEmptyValue") == true,
        };
    }

    /// <summary>Offers the stems that several variables share, first those of 0/1 variables that cost nothing.</summary>
    private static InvalidInputException AskForPrefix(ModelFile model)
    {
        IEnumerable<string> stems = model.Variables
            .GroupBy(entry => Stem().Match(entry.Key).Value, entry => model.Model.Variables[entry.Value])
            .Where(family => family.Key.Length > 0 && family.Count() > 1)
            .OrderByDescending(family => family.All(variable => variable.IsBinary))
            .ThenByDescending(family => family.All(variable => variable.Cost == 0))
            .Take(MostPrefixesOffered)
            .Select(family => family.Key);
        const string Question = "The model does not say which of its variables are the players' switches. "
            + "Set switchPrefix to what their names start with, or list them in switches.";
        return Import.Unsettled(SwitchPrefix, Question, stems);
    }

    /// <summary>A name up to its index, as in in_A, in(A) and in7.</summary>
    [GeneratedRegex(@"^[^_(\[0-9]{1,40}(_|(?=[(\[0-9]))")]
    private static partial Regex Stem();
}
