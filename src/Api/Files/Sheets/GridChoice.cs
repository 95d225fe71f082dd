namespace LeastCore.Api.Files.Sheets;

/// <summary>The part of a grid that is read, and its direction.</summary>
internal static class GridChoice
{
    /// <summary>The grid as the fields transpose and ignoreRows leave it.</summary>
    public static Grid Apply(Grid grid, Import import)
    {
        if (grid.RowCount == 0)
            throw Import.Unreadable("The file is empty.");
        import.Reading.Show(grid);
        return import.Query.Flag("transpose") == true ? Transpose(grid, import) : WithoutIgnoredRows(grid, import);
    }

    /// <summary>Makes each column a row. The lines of one cell above the data are titles, and stay behind.</summary>
    public static Grid Transpose(Grid grid, Import import)
    {
        int[] rows = [.. Enumerable.Range(0, grid.RowCount).SkipWhile(row => IsTitle(grid, row))];
        for (int title = 0; title < rows[0]; title++)
            import.LeaveOutRow(grid.NumberOf(title), $"as a title: {Import.Listed(grid.Texts(title))}");
        var turned = new Grid(grid.Format, import)
        {
            Separator = grid.Separator,
            Places = (number, column) => grid.Place(rows[Math.Min(column, rows.Length - 1)], number - 1),
        };
        int width = rows.Max(grid.Width);
        for (int column = 0; column < width; column++)
        {
            foreach (int row in rows)
                turned.Add(grid[row, column], grid.KindOf(row, column));
            turned.EndRow(column + 1);
        }

        import.Note("Read the sheet across, so a row in these notes is a column of the file. If that is wrong, set transpose=false.");
        import.Reading.Show(turned);
        return WithoutIgnoredRows(turned, import);
    }

    /// <summary>A copy without some rows. The others keep their numbers.</summary>
    public static Grid Without(Grid grid, Func<int, bool> isDropped, Import import)
    {
        var rest = new Grid(grid.Format, import)
        {
            Separator = grid.Separator,
            IsJson = grid.IsJson,
            HasTitles = grid.HasTitles,
            Places = grid.Places,
        };
        foreach (int row in Enumerable.Range(0, grid.RowCount).Where(row => !isDropped(row)))
        {
            for (int column = 0; column < grid.Width(row); column++)
                rest.Add(grid[row, column], grid.KindOf(row, column), grid.SpanOf(row, column));
            rest.EndRow(grid.NumberOf(row));
        }

        return rest;
    }

    private static bool IsTitle(Grid grid, int row) =>
        row < grid.RowCount - 1 && grid.FilledColumns(row).Take(2).ToArray() is [int only] && grid.IsText(row, only);

    private static Grid WithoutIgnoredRows(Grid grid, Import import)
    {
        RowNumbers numbers = import.Query.Rows("ignoreRows");
        if (numbers.IsEmpty)
            return grid;
        HashSet<int> ignored = [.. Enumerable.Range(0, grid.RowCount).Where(row => numbers.Contains(grid.NumberOf(row)))];
        Require.That(ignored.Count < grid.RowCount, "ignoreRows", "No row is left to read.");
        foreach (int row in ignored)
            import.LeaveOutRow(grid.NumberOf(row), "as the field ignoreRows says");
        return Without(grid, ignored.Contains, import);
    }
}
