namespace LeastCore.Api.Files.Sheets;

/// <summary>Where the data lies in a grid: below any titles and the header, and above a row of totals. Every row left out gets a note.</summary>
/// <param name="Header">The row of column titles, if there is one.</param>
/// <param name="First">The first row of data.</param>
/// <param name="End">The row after the last one of data.</param>
internal sealed record Layout(int? Header, int First, int End)
{
    public const int MostRowsAbove = 40;
    private const int SampleRows = 200;

    /// <summary>Finds the data. <paramref name="namesInHeader"/> says that the titles may be players' names, and so numbers.</summary>
    public static Layout Of(Grid grid, Role[] roles, bool namesInHeader, Import import, int? knownHeader = null)
    {
        if (grid.RowCount == 0)
            throw Import.Unreadable("The file is empty.");
        int[] body = [.. Spread(grid.RowCount / 2, grid.RowCount)];
        int[] numeric = [.. Enumerable.Range(0, body.Max(grid.Width)).Where(column => body.Count(row => grid.IsNumber(row, column)) is > 0 and int count && count >= body.Count(row => grid.IsText(row, column)))];
        bool isOneColumn = body.All(row => grid.FilledColumns(row).Count() == 1) && numeric.Length == 1 && !namesInHeader;
        int? header = grid.IsJson ? 0 : import.Query["headerRow"] is { } given ? Given(grid, given) : knownHeader ?? HeaderSearch.Find(grid, roles, numeric, isOneColumn ? 1 : 2, namesInHeader, import);

        int first = header + 1 ?? Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => !IsTitle(grid, row, numeric));
        foreach (int title in Enumerable.Range(0, Math.Min(header ?? first, MostRowsAbove)))
            import.Note($"Skipped row {grid.NumberOf(title)} as a title: {Import.Listed(grid.Texts(title))}.");
        if (header is not null && first < grid.RowCount - 1 && HoldsUnits(grid, first, numeric))
            import.Note($"Skipped row {grid.NumberOf(first)} as units: {Import.Listed(grid.Texts(first++))}.");
        if (first >= grid.RowCount || (grid.RowCount == 1 && numeric.Length == 0))
            throw Import.Unreadable("Found no rows of data; the file needs a row for each player or coalition, with its numbers.");
        if (header is null)
            import.Note($"There is no header; the data starts in row {grid.NumberOf(first)}. If a row holds titles, set headerRow to its number.");
        return new Layout(header, first, grid.RowCount - (EndsInTotals(grid, first, numeric, import) ? 1 : 0));
    }

    /// <summary>Rows evenly spread over a range; all of a short one.</summary>
    public static IEnumerable<int> Spread(int first, int end, int most = SampleRows) => end - first <= most
        ? Enumerable.Range(first, end - first)
        : Enumerable.Range(0, most).Select(i => first + (int)((end - 1L - first) * i / (most - 1)));

    private static int? Given(Grid grid, string given) => given == "0"
        ? null
        : Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => $"{grid.NumberOf(row)}" == given, -1) is >= 0 and int header
            ? header
            : throw new InvalidInputException("headerRow", $"Found {Require.Quote(given)}; expected the number of a row that is not empty, or 0 for no header.");

    /// <summary>Above data without a header, a title is one cell of text, or words that were cut at their spaces.</summary>
    private static bool IsTitle(Grid grid, int row, int[] numeric) => grid.IsText(row, grid.FilledColumns(row).First())
        && (grid.FilledColumns(row).Count() == 1 || (grid.Separator == Formats.Separator.Space && numeric.Contains(0) && HeaderSearch.IsWord(grid, row, 0)));

    private static bool HoldsUnits(Grid grid, int row, int[] numeric) => grid.FilledColumns(row).All(column => numeric.Contains(column) && grid.IsText(row, column))
        && grid.FilledColumns(row + 1).Except(numeric).Any();

    private static bool EndsInTotals(Grid grid, int first, int[] numeric, Import import)
    {
        int last = grid.RowCount - 1;
        if (import.Query.Flag("totalRow") is { } given)
            return given && last > first;
        if (last == first || grid.Texts(last).FirstOrDefault(text => Role.Total.Rank(text) is not null) is not { } label)
            return false;
        if (!numeric.Any(column => AddsUp(column, '.') || AddsUp(column, ',')))
            throw Import.Unsettled("totalRow", $"Row {grid.NumberOf(last)} is named {Require.Quote(label)}, but is not the sum of the rows above. Set totalRow=true to skip it, or totalRow=false to read it.");
        import.Note($"Skipped row {grid.NumberOf(last)}, which holds totals.");
        return true;

        bool AddsUp(int column, char mark) => NumberText.Parse(grid[last, column], mark) is { } total
            && Math.Abs(total - Enumerable.Range(first, last - first).Sum(row => NumberText.Parse(grid[row, column], mark) ?? 0)) <= 1e-6 * Math.Abs(total);
    }
}
