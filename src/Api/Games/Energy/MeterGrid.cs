using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Files.Totals;
using LeastCore.Api.Games.Energy.Times;

namespace LeastCore.Api.Games.Energy;

/// <summary>What a meter export needs before it is read as a sheet.</summary>
internal static class MeterGrid
{
    /// <summary>The times and the member stand in so many first columns.</summary>
    private const int LabelColumns = 4;

    private const int MostColumnsCompared = 8;

    /// <summary>A total may be off by this part of the sizes of its terms, through rounding.</summary>
    private const double Rounding = 0.002;

    public static Grid Prepare(Grid grid, Import import) =>
        WithoutTotals(HasTimesAcross(grid, import) ? GridChoice.Transpose(grid, import) : MeterHeader.Settle(grid, import), import);

    private static bool HasTimesAcross(Grid grid, Import import) =>
        import.Query.Peek("transpose") is null
        && grid.RowCount > 1
        && grid.Width(0) > 2
        && grid.FilledColumns(0).Where(column => column > 0).All(column => IsTime(grid, 0, column));

    private static bool IsTime(Grid grid, int row, int column) =>
        !grid.IsNumber(row, column) && Stamp.Parse(grid[row, column].ToString()) is not null;

    /// <summary>
    /// Prices do not add up, and a total for each period may stand far from its parts, so the general search would only ask about these
    /// rows. Here the rows labelled as totals are left out if together they repeat a column's sum, once for each level of totals.
    /// </summary>
    private static Grid WithoutTotals(Grid grid, Import import)
    {
        RowNumbers kept = import.Query.Rows("keepRows");
        IEnumerable<int> rows = Enumerable.Range(0, grid.RowCount).Skip(1);
        HashSet<int> totals = [.. rows.Where(row => IsTotal(grid, row) && !kept.Contains(grid.NumberOf(row)))];
        if (totals.Count == 0 || import.Query.Peek("totalRow") is not null)
            return grid;
        int first = totals.Min();
        int[] amounts = [.. grid.FilledColumns(first).Where(column => grid.IsNumber(first, column)).TakeLast(MostColumnsCompared)];
        if (2 * amounts.Count(column => AddsUp(grid, column, totals, import)) < Math.Max(1, amounts.Length - 2))
            return grid;
        foreach (int row in totals)
            import.LeaveOutRow(grid.NumberOf(row), $"as totals: {Import.Listed(grid.Texts(row).Take(3))}");
        return grid.Without(totals.Contains);
    }

    private static bool IsTotal(Grid grid, int row)
    {
        for (int column = 0; column < LabelColumns; column++)
        {
            ReadOnlySpan<char> cell = grid[row, column];
            TotalLabel label = TotalLabel.MayBeIn(cell) ? TotalLabel.Of(cell.ToString(), new HashSet<string>()) : default;
            if (label is { Wording: >= Wording.Mention, Statistic: Statistic.Sum })
                return grid.FilledColumns(row).Any(other => other > column && grid.IsNumber(row, other));
        }

        return false;
    }

    private static bool AddsUp(Grid grid, int column, HashSet<int> totals, Import import)
    {
        double[] numbers = TotalRows.NumbersOf(grid, column, [.. Enumerable.Range(0, grid.RowCount)], import);
        double[] parts = [.. numbers.Where((number, row) => !double.IsNaN(number) && !totals.Contains(row))];
        double stated = totals.Select(row => numbers[row]).Where(number => !double.IsNaN(number)).Sum();
        return Enumerable.Range(1, 3).Any(levels => Math.Abs(stated - (levels * parts.Sum())) < Rounding * Floats.SumOfSizes(parts));
    }
}
