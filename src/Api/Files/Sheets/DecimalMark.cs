using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files.Sheets;

/// <summary>A file's decimal mark, and why it was taken. Any cell that only one mark can read settles it for the others.</summary>
internal sealed record DecimalMark(char Mark, string Reason)
{
    private const string AsElsewhere = "as in the other cells";

    public string Name => Mark == '.' ? "point" : "comma";

    /// <summary>Settles the mark from all the cells that will be read.</summary>
    public static DecimalMark Of(Grid grid, IEnumerable<(int Row, int Column)> cells, Import import)
    {
        if (Given(import) is { } given)
            return new DecimalMark(given, "as the field decimal says");
        (int Row, int Column)? doubtful = null;
        foreach ((int row, int column) in cells)
        {
            if (!grid[row, column].ContainsAny('.', ',') || grid.IsTyped(row, column))
                continue;
            if (OnlyMarkOf(grid[row, column]) is { } mark)
            {
                var shown = new DecimalMark(mark, $"as in {Describe(grid, row, column)}");
                if (mark == ',' || doubtful is not null)
                    import.Note($"The decimal mark is a {shown.Name}, {shown.Reason}.");
                return shown;
            }

            if (doubtful is null && grid.IsNumber(row, column))
                doubtful = (row, column);
        }

        return new DecimalMark(doubtful is { } cell ? ByCustom(grid, cell.Row, cell.Column, import) : '.', AsElsewhere);
    }

    /// <summary>The likelier mark of one column, for a look at its numbers before it is known whether they will be read.</summary>
    public static char Guess(Grid grid, int column, int[] rows, Import import) => Given(import)
        ?? rows.Select(row => OnlyMarkOf(grid[row, column])).FirstOrDefault(mark => mark is not null)
        ?? (grid.Separator == Separator.Semicolon ? ',' : '.');

    private static char? Given(Import import) => import.Query.OneOf("decimal", "point", "comma") switch
    {
        "point" => '.',
        "comma" => ',',
        _ => null,
    };

    private static char? OnlyMarkOf(ReadOnlySpan<char> text) => (NumberText.Parse(text, '.'), NumberText.Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private static string Describe(Grid grid, int row, int column) =>
        $"{Require.Quote(grid[row, column].ToString())} at {grid.Place(row, column)}";

    /// <summary>For a file whose every mark stands before three digits. Semicolons between cells go with decimal commas.</summary>
    private static char ByCustom(Grid grid, int row, int column, Import import)
    {
        string text = grid[row, column].ToString();
        string found = Describe(grid, row, column);
        char mark = (HasComma: text.Contains(','), HasSemicolons: grid.Separator == Separator.Semicolon) switch
        {
            (true, true) => ',',
            (false, false) => '.',
            (true, false) when grid.Separator == Separator.Comma => '.',
            _ => throw Import.Unsettled(
                "decimal",
                $"{found} can mean {NumberText.Parse(text, '.')} or {NumberText.Parse(text, ',')}. "
                    + "Set decimal=point for the first, or decimal=comma for the second.",
                "point",
                "comma"),
        };
        import.Note($"Read {found} as {NumberText.Parse(text, mark)}. If that is wrong, set decimal={(mark == '.' ? "comma" : "point")}.");
        return mark;
    }
}
