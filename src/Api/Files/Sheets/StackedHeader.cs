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

        int first = row + 1;
        bool isKept = first < grid.RowCount && import.Query.Rows("keepRows").Contains(grid.NumberOf(first));
        if (first >= grid.RowCount - 1 || isKept)
            return new Header(row, titles, first);
        if (HoldsUnits(grid, first, numeric))
            import.LeaveOutRow(grid.NumberOf(first), $"as units: {Import.Listed(grid.Texts(first))}");
        else if (NamesTheIndex(grid, first, titles))
            import.LeaveOutRow(grid.NumberOf(first), $"as the title of the first column: {Import.Listed(grid.Texts(first))}");
        else
            return new Header(row, titles, first);
        return new Header(row, titles, first + 1);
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
        return isUpperBetter ? false : throw Import.Unsettled(
            "headerRow", $"The players' names can be in row {numbers[1]} or in row {numbers[0]}. Set headerRow to one of them.", numbers);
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
        bool areDashes = filled.All(column => NumberText.IsDash(grid[row, column]));
        return areBracketed || (!areDashes && overNumbers.Length == filled.Length && grid.FilledColumns(row + 1).Except(numeric).Any());
    }

    /// <summary>A data frame with two rows of titles gives its index a third.</summary>
    private static bool NamesTheIndex(Grid grid, int row, string[] titles) =>
        titles is ["", ..] && grid.Width(row) == 1 && Roles.Name.IsNamedBy(new Title(grid[row, 0].ToString())) && grid[row, 0].Length > 1;
}
