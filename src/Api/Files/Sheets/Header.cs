namespace LeastCore.Api.Files.Sheets;

/// <summary>The titles of a grid's columns, and where its data starts.</summary>
/// <param name="Row">The row of titles, if there is one.</param>
/// <param name="Titles">A title a column; empty without a header.</param>
/// <param name="FirstOfData">The first row of data.</param>
internal sealed record Header(int? Row, string[] Titles, int FirstOfData)
{
    /// <summary>Whether the titles say what the columns hold. Without such titles, the columns are taken in their order.</summary>
    public bool IsTelling => Row is not null && !DefaultHeader.Is(Titles);

    public string TitleOf(int column) => column < Titles.Length ? Titles[column] : "";

    /// <summary>Finds the header, and accounts for every row above the data.</summary>
    public static Header Of(Grid grid, SheetShape shape, Import import)
    {
        int[] body = [.. Cells.Spread(grid.RowCount / 2, grid.RowCount)];
        int[] numeric = [.. Enumerable.Range(0, body.Max(grid.Width)).Where(column => grid.HoldsNumbers(column, body))];
        Header header = FindRow(grid, shape, numeric, import) is { } row
            ? StackedHeader.Of(grid, row, numeric, shape, import)
            : WithoutTitles(grid, numeric, import);
        if (header.FirstOfData >= grid.RowCount || (grid.RowCount == 1 && numeric.Length == 0))
            throw Import.Unreadable("Found no rows of data; the file needs a row for each player or coalition, with its numbers.");
        for (int above = 0; above < (header.Row ?? header.FirstOfData); above++)
            import.LeaveOutRow(grid.NumberOf(above), $"as a title: {Import.Listed(grid.Texts(above))}");
        import.Reading.HeaderRow = header.Row is { } found ? grid.NumberOf(found) : null;
        return header;
    }

    private static int? FindRow(Grid grid, SheetShape shape, int[] numeric, Import import)
    {
        if (grid.IsJson)
            return 0;
        if (import.Query["headerRow"] is { } given)
            return given == "0" ? null : RowNumbered(given, grid);
        if (grid.HasTitles)
            return 0;
        return DefaultHeader.Find(grid, shape, import) ?? new HeaderSearch(grid, shape, numeric, import).Find();
    }

    private static int RowNumbered(string given, Grid grid)
    {
        long? number = NumberText.Whole(given);
        int row = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.NumberOf(row) == number, -1);
        string message = $"Found {Require.Quote(given)}; expected the number of a row that is not empty, or 0 for no header.";
        Require.That(row >= 0, "headerRow", message);
        return row;
    }

    private static Header WithoutTitles(Grid grid, int[] numeric, Import import)
    {
        RowNumbers kept = import.Query.Rows("keepRows");
        int first = Enumerable.Range(0, grid.RowCount)
            .FirstOrDefault(row => kept.Contains(grid.NumberOf(row)) || !IsTitle(grid, row, numeric));
        import.Note($"There is no header; the data starts in row {grid.NumberOf(first)}. If a row holds titles, set headerRow to it.");
        return new Header(null, [], first);
    }

    /// <summary>Above data without a header, a title is one cell of text, or words that were cut at their spaces.</summary>
    private static bool IsTitle(Grid grid, int row, int[] numeric)
    {
        int first = grid.FilledColumns(row).First();
        bool isCutAtSpaces = grid.Separator == Formats.Separator.Space && numeric.Contains(0) && grid.IsWord(row, 0);
        return grid.IsText(row, first) && !grid.IsError(row, first) && (grid.FilledColumns(row).Count() == 1 || isCutAtSpaces);
    }
}
