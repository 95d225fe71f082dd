using System.Reflection;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>The types of game that a sheet can hold, each with its reader.</summary>
internal static class GameShapes
{
    private static readonly OrderedDictionary<string, Func<Grid, Import, GameSpec>> Readers = new()
    {
        ["table"] = TableShape.Read,
        ["sampled"] = TableShape.Read,
        ["scheduling"] = PlayerRows.Scheduling,
        ["matroid"] = Matroid,
        ["pairwise"] = EdgeList.Pairwise,
        ["voting"] = PlayerRows.Voting,
        ["facility"] = MatrixShape.Facility,
        ["congestion"] = MatrixShape.Congestion,
    };

    public static string[] Types { get; } = [.. Readers.Keys];

    public static GameSpec Read(Grid grid, Import import) => Readers[import.Type](grid, import);

    /// <summary>Refuses a query whose type or sense contradicts the game that was read.</summary>
    public static void RequireAgreement(GameSpec game, Import import)
    {
        string type = game.GetType().GetCustomAttribute<KindAttribute>()!.Name;
        if (import.Query["type"] is { } asked && !type.Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase))
            Require.That(type == "table" && import.Type == "sampled", "type", $"Found {Require.Quote(asked)}, but the file holds a game of the type {type}.");
        Sense? sense = game switch
        {
            TableSpec table => table.Sense,
            SampledSpec sampled => sampled.Sense,
            SchedulingSpec or PairwiseSpec or CongestionSpec => Sense.Cost,
            MatroidSpec or VotingSpec or FacilitySpec => Sense.Profit,
            _ => null,
        };
        if (sense is not null && import.Query.Choice<Sense>("sense") is { } given)
            Require.That(given == sense, "sense", $"Found {given.WireName()}, but this {type} game is a {sense.Value.WireName()} game; leave the field out.");
    }

    private static GameSpec Matroid(Grid grid, Import import)
    {
        string? kind = import.Query.OneOf("kind", "deadline", "graphic");
        if (kind is null)
        {
            string[] titles = [.. Enumerable.Range(0, Math.Min(grid.RowCount, Layout.MostRowsAbove)).SelectMany(grid.Texts).Where(title => title.Length > 1)];
            bool hasDeadlines = titles.Any(Role.Deadline.IsMentionedIn), hasEnds = titles.Any(Role.From.IsMentionedIn) && titles.Any(Role.To.IsMentionedIn);
            kind = hasDeadlines != hasEnds
                ? (hasDeadlines ? "deadline" : "graphic")
                : throw Import.Unsettled("kind", "The rows can be jobs (name, deadline, profit) or edges (from, to, weight). Set kind=deadline or kind=graphic.");
            import.Note($"The column titles show a {kind} matroid.");
        }

        return kind == "deadline" ? PlayerRows.Deadlines(grid, import) : EdgeList.Graphic(grid, import);
    }
}
