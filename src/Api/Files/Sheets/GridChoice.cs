namespace LeastCore.Api.Files.Sheets;

/// <summary>The part of a grid that is read, and its direction.</summary>
internal static class GridChoice
{
    /// <summary>The grid as the fields transpose and ignoreRows leave it. Only the query can make columns the rows to ignore.</summary>
    public static Grid Apply(Grid grid, Import import)
    {
        if (grid.RowCount == 0)
            throw Import.Unreadable("The file is empty.");
        import.Reading.Show(grid);
        return WithoutIgnoredRows(import.Query.Flag("transpose") == true ? Transpose(grid, import) : grid, import);
    }

    /// <summary>Makes each column a row. The lines of one cell above the data are titles, and stay behind.</summary>
    public static Grid Transpose(Grid grid, Import import)
    {
        int titles = Enumerable.Range(0, grid.RowCount).TakeWhile(row => IsTitle(grid, row)).Count();
        for (int title = 0; title < titles; title++)
            import.LeaveOutRow(grid.NumberOf(title), $"as a title: {Import.Listed(grid.Texts(title))}");
        Grid turned = grid.Without(row => row < titles).Transposed();
        import.Note("Read the sheet across, so a row in these notes is a column of the file. If that is wrong, set transpose=false.");
        import.Reading.Show(turned);
        return turned;
    }

    private static bool IsTitle(Grid grid, int row) => row < grid.RowCount - 1 && grid.IsLoneText(row);

    private static Grid WithoutIgnoredRows(Grid grid, Import import)
    {
        RowNumbers numbers = import.Query.Rows("ignoreRows");
        if (numbers.IsEmpty)
            return grid;
        HashSet<int> ignored = [.. Enumerable.Range(0, grid.RowCount).Where(row => numbers.Contains(grid.NumberOf(row)))];
        Require.That(ignored.Count < grid.RowCount, "ignoreRows", "No row is left to read.");
        foreach (int row in ignored)
            import.LeaveOutRow(grid.NumberOf(row), "as the field ignoreRows says");
        return grid.Without(ignored.Contains);
    }
}
