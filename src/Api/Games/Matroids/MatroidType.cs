using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Matroids;

/// <summary>A row a job with a deadline, or a row an edge.</summary>
internal sealed class MatroidType : GameType
{
    private const double LargestWhole = 1L << 53;

    private static readonly QueryField Kind =
        QueryField.OneOf("kind", "deadline for a row a job, or graphic for a row an edge.", "deadline", "graphic");

    private static readonly Role Deadline = new("deadline", "deadlines", "deadline duedate frist échéance plazo | due | d dj");
    private static readonly Role EdgeWeight = Roles.Worth with { Need = Need.IfAnyIsLeft };
    private static readonly SheetShape Jobs = new(Roles.Name, Deadline, Roles.Worth) { MayRunAcross = true };

    public override string Name => "matroid";

    public override string Title => "The profit of orders that compete for a few slots";

    public override string Description =>
        "A row for each order, with its deadline and its profit; or a row for each link of a network, with its ends and its worth.";

    public override SampleFile Sample => new("orders-with-deadlines.csv");

    public override Sense? Sense => Domain.Games.Sense.Profit;

    public override IEnumerable<QueryField> Fields => [Kind, .. Jobs.Fields, Roles.From.QueryField, Roles.To.QueryField];

    public override Likeness LikenessOf(FileGlance file)
    {
        if (file.HasTitles(Deadline, Roles.Worth))
            return file.ByTitles(Deadline, Roles.Worth);
        return file.HasTitles(Roles.From, Roles.To) ? Likeness.Likely : Likeness.None;
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        string kind = import.Query.OneOf(Kind.Name, [.. Kind.Choices]) ?? KindByTitles(grid, import);
        return kind == "deadline" ? ReadJobs(grid, import) : ReadEdges(grid, import);
    }

    private static string KindByTitles(Grid grid, Import import)
    {
        const string Question = "The rows can be jobs (name, deadline, profit) or edges (from, to, weight). "
            + "Set kind=deadline or kind=graphic.";
        Title[] titles =
        [
            .. Enumerable.Range(0, Math.Min(grid.RowCount, HeaderSearch.MostRowsAbove))
                .SelectMany(row => grid.Texts(row).Take(100))
                .Where(text => text.Length > 1)
                .Select(text => new Title(text)),
        ];
        bool hasDeadlines = titles.Any(Deadline.IsMentionedIn);
        bool hasEnds = titles.Any(Roles.From.IsMentionedIn) && titles.Any(Roles.To.IsMentionedIn);
        if (hasDeadlines == hasEnds)
            throw Import.Unsettled(Kind.Name, Question, Kind.Choices);
        string kind = hasDeadlines ? "deadline" : "graphic";
        import.Note($"The column titles show a {kind} matroid.");
        return kind;
    }

    private static MatroidSpec ReadJobs(Grid grid, Import import)
    {
        Sheet sheet = Sheet.Read(grid, Jobs, import);
        return new MatroidSpec
        {
            Players = sheet.Players(),
            Matroid = new DeadlineMatroidSpec { Deadlines = [.. sheet.Numbers(Deadline, DeadlineFault).Select(day => (long)day)] },
            Weights = sheet.Numbers(Roles.Worth, NamedAmounts.NotNegative),
        };
    }

    private static MatroidSpec ReadEdges(Grid grid, Import import)
    {
        EdgeList edges = EdgeList.Read(grid, EdgeWeight, import, Roles.Name);
        var graph = new GraphicMatroidSpec { Edges = [.. edges.From.Zip(edges.To, (from, to) => new[] { from, to })] };
        return new MatroidSpec { Players = edges.Sheet.Players(), Weights = edges.Weights, Matroid = graph };
    }

    private static string? DeadlineFault(double number) =>
        double.IsInteger(number) && number is >= 1 and <= LargestWhole ? null : $"Found {number}; expected a whole number from 1 to 2^53.";
}
