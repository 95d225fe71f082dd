using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Pairwise;

/// <summary>The costs of pairs as a square matrix: symmetric, or with one triangle filled.</summary>
internal static class PairMatrix
{
    private static readonly QueryField Diagonal =
        QueryField.OneOf("diagonal", "What a matrix has on its diagonal: standalone costs, or nothing to read.", "standalone", "ignore");

    public static QueryField BothWays { get; } =
        QueryField.OneOf("bothWays", "How a pair that a matrix or a list gives in both directions gets its cost.", "add", "average");

    public static IEnumerable<QueryField> Fields => [Diagonal, BothWays];

    public static PairwiseSpec Read(Grid grid, Import import)
    {
        NamedMatrix matrix = NamedMatrix.ReadSquare(grid, NamedAmounts.NotNegative, import);
        string[] players = matrix.ColumnNames;
        import.Note($"Read a square matrix of {players.Length} players. If it is a list of pairs, set layout=list.");
        (int Row, int Column)[] cells =
            [.. Enumerable.Range(0, players.Length).SelectMany(row => Enumerable.Range(0, row), (row, column) => (column, row))];
        Func<double, double, double> costOf = RuleFor(matrix, cells, import);
        IEnumerable<PairSpec> pairs = cells.Order().Select(cell => new PairSpec
        {
            A = players[cell.Row],
            B = players[cell.Column],
            Cost = costOf(At(matrix, cell.Row, cell.Column), At(matrix, cell.Column, cell.Row)),
        });
        PairSpec[] costly = [.. pairs.Where(pair => pair.Cost != 0)];
        return new PairwiseSpec { Players = players, Pairs = costly, Standalone = Standalone(matrix, import) };
    }

    private static double At(NamedMatrix matrix, int row, int column) =>
        double.IsNaN(matrix.Values[row][column]) ? 0 : matrix.Values[row][column];

    /// <summary>How a pair's two cells give its cost.</summary>
    private static Func<double, double, double> RuleFor(NamedMatrix matrix, (int Row, int Column)[] upper, Import import)
    {
        if (import.Query.OneOf(BothWays.Name, [.. BothWays.Choices]) is { } rule)
        {
            int divisor = rule == "add" ? 1 : 2;
            return (one, other) => NumberText.Tidy((one + other) / divisor);
        }

        bool isTriangle = upper.All(cell => At(matrix, cell.Row, cell.Column) == 0)
            || upper.All(cell => At(matrix, cell.Column, cell.Row) == 0);
        foreach ((int row, int column) in isTriangle ? [] : upper)
        {
            double one = matrix.Values[row][column];
            double other = matrix.Values[column][row];
            if (one == other || double.IsNaN(one) || double.IsNaN(other))
                continue;
            string message = $"Found {one} at {matrix.Place(row, column)}, but {other} at {matrix.Place(column, row)}. "
                + "Make the matrix symmetric, or set bothWays=add or bothWays=average.";
            throw Import.Unsettled(BothWays.Name, message, BothWays.Choices);
        }

        import.Note("A pair's cost counts once, though the matrix may show it twice. To add its two cells, set bothWays=add.");
        return Math.Max;
    }

    private static Dictionary<string, double>? Standalone(NamedMatrix matrix, Import import)
    {
        int[] filled = [.. Enumerable.Range(0, matrix.Values.Length).Where(player => At(matrix, player, player) != 0)];
        if (filled.Length == 0)
            return null;
        string message = $"Found {At(matrix, filled[0], filled[0])} on the diagonal, at {matrix.Place(filled[0], filled[0])}. "
            + "Set diagonal=standalone if these are the players' own costs, or diagonal=ignore.";
        string meaning = import.Query.OneOf(Diagonal.Name, [.. Diagonal.Choices])
            ?? throw Import.Unsettled(Diagonal.Name, message, Diagonal.Choices);
        return meaning == "ignore" ? null : filled.ToDictionary(player => matrix.ColumnNames[player], player => At(matrix, player, player));
    }
}
