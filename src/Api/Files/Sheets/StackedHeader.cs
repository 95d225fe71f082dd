namespace LeastCore.Api.Files.Sheets;

/// <summary>A header of several rows: a group's title over its members' titles, or titles over their units.</summary>
internal static class StackedHeader
{
    /// <summary>The header that the given row is part of.</summary>
    public static Header Of(Grid grid, int row, int[] numeric, SheetShape shape, Import import)
    {
        if (grid.HasTitles)
            return new Header(row, CellsOf(grid, row), row + 1);
        while (import.Query.Peek("headerRow") is null && IsAboveLowerTitles(grid, row, numeric, shape, import))
            row++;
        string[] titles = CellsOf(grid, row);
        if (row > 0)
            titles = WithTitlesAbove(titles, grid, row - 1, shape, import);

        int below = row + 1;
        if (WhyNoData(grid, below, titles, numeric) is not { } reason || import.Query.Rows("keepRows").Contains(grid.NumberOf(below)))
            return new Header(row, titles, below);
        import.LeaveOutRow(grid.NumberOf(below), $"{reason}: {Import.Listed(grid.Texts(below))}");
        return new Header(row, titles, below + 1);
    }

    private static string? WhyNoData(Grid grid, int row, string[] titles, int[] numeric)
    {
        if (row >= grid.RowCount - 1)
            return null;
        if (HoldsUnits(grid, row, numeric))
            return "as units";
        return NamesTheIndex(grid, row, titles) ? "as the title of the first column" : null;
    }

    private static string[] CellsOf(Grid grid, int row) =>
        [.. Enumerable.Range(0, grid.Width(row)).Select(column => grid[row, column].ToString())];

    /// <summary>Whether the next row holds the titles, because it fills the gaps of this one or tells its repeats apart.</summary>
    private static bool IsAboveLowerTitles(Grid grid, int row, int[] numeric, SheetShape shape, Import import)
    {
        int lower = row + 1;
        if (lower >= grid.RowCount - 1 || numeric.Any(column => grid.IsNumber(lower, column) || grid.IsError(lower, column)))
            return false;
        int[] titled = [.. numeric.Where(column => grid.IsWord(lower, column))];
        if (titled.Length == 0 || CountDistinct(grid, lower, titled) < titled.Length)
            return false;
        if (CountDistinct(grid, row, titled) < titled.Length)
            return true;
        if (!shape.HasPlayerColumns || titled.Length < numeric.Length || HoldsUnits(grid, lower, numeric))
            return false;

        string[] numbers = [$"{grid.NumberOf(lower)}", $"{grid.NumberOf(row)}"];
        bool isUpperBetter = HeaderSearch.CountKnownTitles(grid.Texts(row), shape, import)
            > HeaderSearch.CountKnownTitles(grid.Texts(lower), shape, import);
        if (isUpperBetter)
            return false;
        string message = $"The players' names can be in row {numbers[1]} or in row {numbers[0]}. Set headerRow to one of them.";
        throw Import.Unsettled("headerRow", message, numbers);
    }

    private static int CountDistinct(Grid grid, int row, int[] columns) =>
        columns.Select(column => grid[row, column].ToString()).Where(title => title.Length > 0).Distinct().Count();

    /// <summary>A column without a title takes the one above it, if that row has several and this is a known one.</summary>
    private static string[] WithTitlesAbove(string[] titles, Grid grid, int above, SheetShape shape, Import import)
    {
        if (grid.FilledColumns(above).Count() < 2 || grid.FilledColumns(above).Any(column => grid.IsNumber(above, column)))
            return titles;
        return [.. Enumerable.Range(0, Math.Max(titles.Length, grid.Width(above))).Select(TitleOf)];

        string TitleOf(int column)
        {
            if (column < titles.Length && titles[column].Length > 0)
                return titles[column];
            string upper = grid[above, column].ToString();
            return column > 0 || HeaderSearch.CountKnownTitles([upper], shape, import) > 0 ? upper : "";
        }
    }

    /// <summary>Text over numbers alone, while the rows below have more; or text in brackets alone.</summary>
    private static bool HoldsUnits(Grid grid, int row, int[] numeric)
    {
        int[] filled = [.. grid.FilledColumns(row)];
        if (!filled.All(column => grid.IsText(row, column) && !grid.IsError(row, column)))
            return false;
        int[] overNumbers = [.. filled.Intersect(numeric)];
        bool areBracketed = overNumbers.Length > 0 && overNumbers.All(column => grid[row, column] is ['(', .., ')'] or ['[', .., ']']);
        return areBracketed || (overNumbers.Length == filled.Length && grid.FilledColumns(row + 1).Except(numeric).Any());
    }

    /// <summary>A data frame with two rows of titles gives its index a third.</summary>
    private static bool NamesTheIndex(Grid grid, int row, string[] titles) =>
        titles is ["", ..] && grid.Width(row) == 1 && Roles.Name.IsNamedBy(new Title(grid[row, 0].ToString())) && grid[row, 0].Length > 1;
}
