using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>Edges whose two ends share a cell, as in "North-South" or "{A, B}", beside a column of numbers.</summary>
internal static class PairColumn
{
    /// <summary>The grid with such a column cut in two; any other grid as it is.</summary>
    public static Grid Split(Grid grid, Import import)
    {
        int[] rows = [.. Cells.Spread(0, grid.RowCount).Where(row => grid.Width(row) > 1 && grid.IsNumber(row, grid.Width(row) - 1))];
        if (rows.Length == 0 || rows.Any(row => grid.Width(row) != 2 || NumberText.Parse(grid[row, 0], '.') >= 0))
            return grid;
        string[] pairs = [.. rows.Select(row => grid[row, 0].ToString())];
        string glue = MemberText.FindGlue(pairs);

        // Spaces stand inside names, and a header may say that the numbers are the other ends.
        bool areSingleNames = glue.Contains(' ') || Roles.To.IsDefinedBy(new Title(grid[0, 1].ToString()));
        if (areSingleNames || 2 * pairs.Count(pair => EndsOf(pair, glue).Count == 2) <= pairs.Length)
            return grid;

        var split = new Grid(grid.Format, import) { HasTitles = grid.HasTitles };
        for (int row = 0; row < grid.RowCount; row++)
        {
            bool isData = grid.IsNumber(row, 1) || row > rows[0];
            List<string> ends = isData ? EndsOf(grid[row, 0], glue) : grid.Width(row) > 1 ? ["from", "to"] : [grid[row, 0].ToString()];
            string message = $"Found {Require.Quote(grid[row, 0].ToString())}; expected two names, as in the other rows.";
            Require.That(ends.Count <= 2, grid.Place(row, 0), message);
            split.Add(ends.ElementAtOrDefault(0));
            split.Add(ends.ElementAtOrDefault(1));
            split.Add(grid[row, 1], grid.KindOf(row, 1));
            split.EndRow(grid.NumberOf(row));
        }

        import.Note($"Cut each pair such as {Require.Quote(pairs[0])} into two columns.");
        import.Reading.Show(split);
        return split;
    }

    private static List<string> EndsOf(ReadOnlySpan<char> pair, string glue) => MemberText.Split(MemberText.Unwrap(pair), glue);
}
