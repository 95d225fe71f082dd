using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Assignments;

/// <summary>A row a possible deal: one player from each side, and their profit. A pair that is not listed earns 0.</summary>
internal static class DealRows
{
    private const int Width = 3;

    private static readonly Role Profit = Roles.Worth with { Default = null };
    private static readonly Role[] Ends = [Roles.From, Roles.To];

    public static IEnumerable<QueryField> Fields => new SheetShape(Roles.From, Roles.To, Roles.Worth).Fields;

    /// <summary>Whether the query names a side's column, or the last row is two names and a number, which no matrix's is.</summary>
    public static bool Fits(Grid grid, Import import)
    {
        int last = grid.RowCount - 1;
        bool endsInDeal = last >= 0 && grid.Width(last) == Width && IsName(0) && IsName(1) && grid.IsNumber(last, 2);
        return endsInDeal || Ends.Any(end => import.Query.Peek(end.Field) is not null);

        bool IsName(int column) => grid.IsText(last, column) && !NumberText.IsDash(grid[last, column]);
    }

    public static Market Read(Grid grid, Import import)
    {
        EdgeList deals = EdgeList.Read(grid, Profit, import);
        Dictionary<string, int> rowOf = Numbered(deals.From);
        Dictionary<string, int> columnOf = Numbered(deals.To);
        if (AssignmentGame.SizeFault(rowOf.Count, columnOf.Count) is { } fault)
            throw new InvalidInputException("file", fault);

        double[][] profits = [.. rowOf.Select(_ => new double[columnOf.Count])];
        HashSet<(string, string)> seen = [];
        foreach ((int index, (string from, string to)) in deals.From.Zip(deals.To).Index())
        {
            if (!seen.Add((from, to)))
            {
                string message = $"Found the pair {Require.Quote(from)} and {Require.Quote(to)} again; give each pair one profit.";
                throw new InvalidInputException(deals.Sheet.Place(index, deals.Sheet[Roles.From]), message);
            }

            profits[rowOf[from]][columnOf[to]] = deals.Weights[index];
        }

        return new Market([.. deals.From.Distinct()], [.. deals.To.Distinct()], profits);
    }

    private static Dictionary<string, int> Numbered(string[] names) =>
        names.Distinct().Index().ToDictionary(one => one.Item, one => one.Index);
}
