using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Pairwise;

/// <summary>The costs of pairs with a row for each. Repeated pairs add up, unless the rows are the cells of a matrix.</summary>
internal static class PairList
{
    public static Role Cost { get; } = Roles.Worth with { Need = Need.IfAnyIsLeft };

    public static PairwiseSpec Read(Grid grid, Import import)
    {
        EdgeList edges = EdgeList.Read(grid, Cost, import);
        string[] players = edges.Vertices;
        import.RequirePlayers(players.Length);
        PairSpec[] pairs = [.. Enumerable.Range(0, edges.Weights.Length).Where(row => IsPair(edges, row, import)).Select(PairAt)];
        bool hasDiagonal = pairs.Length < edges.Weights.Length;
        return new PairwiseSpec { Players = players, Pairs = WithBothWaysSettled(pairs, hasDiagonal, import) };

        PairSpec PairAt(int row) => new() { A = edges.From[row], B = edges.To[row], Cost = edges.Weights[row] };
    }

    /// <summary>A matrix that was turned into a list pairs each player with itself, at no cost.</summary>
    private static bool IsPair(EdgeList edges, int row, Import import)
    {
        if (edges.From[row] != edges.To[row])
            return true;
        Sheet sheet = edges.Sheet;
        if (edges.Weights[row] != 0)
        {
            string message = $"Found {Require.Quote(edges.From[row])} paired with itself; a pair has two players.";
            throw new InvalidInputException(sheet.Place(row, sheet[Roles.To]), message);
        }

        import.LeaveOutRow(sheet.Grid.NumberOf(sheet.RowAt(row)), "as a player paired with itself at no cost");
        return false;
    }

    private static PairSpec[] WithBothWaysSettled(PairSpec[] pairs, bool hasDiagonal, Import import)
    {
        HashSet<(string, string)> listed = [.. pairs.Select(pair => (pair.A, pair.B))];
        int mirrored = listed.Count(pair => listed.Contains((pair.Item2, pair.Item1)));
        int repeats = pairs.Length - listed.Count + (mirrored / 2);
        QueryField field = PairMatrix.BothWays;
        string? rule = import.Query.OneOf(field.Name, [.. field.Choices]);
        if (rule == "average")
            return [.. pairs.Select(pair => listed.Contains((pair.B, pair.A)) ? pair with { Cost = pair.Cost / 2 } : pair)];

        const string HowToCountOnce = "To count a pair that is listed both ways once, set bothWays=average.";
        const string Question = $"The rows are the cells of a matrix. {HowToCountOnce} To count it twice, set bothWays=add.";
        if (rule is null && hasDiagonal && mirrored > 0)
            throw Import.Unsettled(field.Name, Question, field.Choices);
        if (repeats > 0)
            import.Note($"{repeats} of the rows repeat a pair, in either direction; their costs add up.");
        if (rule is null && mirrored > 0)
            import.Note(HowToCountOnce);
        return pairs;
    }
}
