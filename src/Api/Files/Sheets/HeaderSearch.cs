namespace LeastCore.Api.Files.Sheets;

/// <summary>Tells the row of column titles from the labels above it and the data below it.</summary>
/// <param name="grid">The cells.</param>
/// <param name="shape">What is expected of them.</param>
/// <param name="numeric">The columns that hold numbers further down.</param>
/// <param name="import">The query and the notes.</param>
internal sealed class HeaderSearch(Grid grid, SheetShape shape, int[] numeric, Import import)
{
    public const int MostRowsAbove = 40;
    private const int MostTitlesCompared = 200;

    /// <summary>How many of a row's cells are titles of the shape's roles.</summary>
    public static int CountKnownTitles(IEnumerable<string> cells, SheetShape shape, Import import) => cells
        .Take(MostTitlesCompared)
        .Where(cell => !NumberText.IsNumber(cell) || shape.Roles.Any(role => cell == import.Query.Peek(role.Field)))
        .Select(cell => new Title(cell))
        .Count(title => shape.Roles.Any(role =>
            role.IsMentionedIn(title) || title.Text.Equals(import.Query.Peek(role.Field), StringComparison.OrdinalIgnoreCase)));

    /// <summary>Of the rows that could be the header, one with a title over every number; then by known titles and by width.</summary>
    public int? Find()
    {
        Candidate? best = null;
        bool isBelowNumbers = false;
        for (int row = 0; row < Math.Min(grid.RowCount, MostRowsAbove); row++)
        {
            Candidate candidate = Describe(row);
            bool isHeader = CouldBeHeader(candidate, best) && (!isBelowNumbers || OutweighsRowsAbove(candidate, best));
            if (isHeader && (best is null || candidate.Score.CompareTo(best.Score) > 0))
                best = candidate;
            isBelowNumbers |= candidate.HasNumbers && !isHeader;
        }

        if (best is { Known: 0, Row: int guessed })
        {
            string titles = Import.Listed(grid.Texts(guessed));
            import.Note($"Took row {grid.NumberOf(guessed)} for the header: {titles}. If it is data, set headerRow=0.");
        }

        return best?.Row;
    }

    private Candidate Describe(int row)
    {
        int known = CountKnownTitles(grid.Texts(row), shape, import);
        int words = numeric.Count(column => grid.IsWord(row, column));

        // A data frame leaves the title of its row numbers blank.
        int untitledIndex = numeric is [0, _, ..] && grid[row, 0].IsEmpty ? 1 : 0;
        return new Candidate(row, known, grid.FilledColumns(row).Count())
        {
            HasNumbers = numeric.Any(column => grid.IsNumber(row, column)),
            HasWords = numeric.Length == 0 ? known > 1 : words > 0,
            TitlesEveryNumber = numeric.Length > 0 && words == numeric.Length - untitledIndex,
        };
    }

    private bool CouldBeHeader(Candidate candidate, Candidate? best)
    {
        if (!IsWideEnough(candidate))
            return false;
        if (!candidate.HasWords)
            return HeadsYears(candidate.Row);
        bool mayHaveNumbers = candidate.Known > 1 || (shape.TitlesMayBeNames && (best is null || candidate.Known > 0));
        return !candidate.HasNumbers || mayHaveNumbers;
    }

    /// <summary>One cell is a title of the whole sheet, unless the data has one column, or one beside its row numbers.</summary>
    private bool IsWideEnough(Candidate candidate)
    {
        if (candidate.Filled > 1)
            return true;
        bool isOverLastColumn = numeric is [.., int last] && grid.Width(candidate.Row) == last + 1;
        bool isOneColumn = numeric.Length == 1 && !shape.TitlesMayBeNames && grid.FilledColumns(grid.RowCount - 1).Count() == 1;
        bool isAboveIndex = candidate.Row == 0 && grid.RowCount > 3 && grid[1, 0] is "1" && grid[3, 0] is "3";
        bool isBesideIndex = numeric is [0, 1] && isOverLastColumn && isAboveIndex;
        return isOneColumn || isBesideIndex || (isOverLastColumn && candidate.Known > 0 && (numeric[0] == 0 || numeric is [1]));
    }

    /// <summary>Above the header, a row such as "Year, 2026" looks like data. Only a plain header outweighs it.</summary>
    private bool OutweighsRowsAbove(Candidate candidate, Candidate? best)
    {
        if (candidate.Known > 1 && best is not { Known: > 1 })
            return true;
        if (candidate.HasNumbers || best is { TitlesEveryNumber: true })
            return false;
        bool isWiderThanFirstRow = candidate.Filled > grid.FilledColumns(0).Count();
        return isWiderThanFirstRow || (candidate.TitlesEveryNumber && (candidate.Known > 0 || numeric.Length > 1));
    }

    /// <summary>A header such as "party, 2020, 2024".</summary>
    private bool HeadsYears(int row)
    {
        string[] cells = [.. grid.Texts(row).Take(MostTitlesCompared)];
        return cells.Where(cell => NumberText.Whole(cell) is not (>= 1900 and < 2200)).ToArray() is [{ Length: > 1 } label]
            && shape.Roles.Any(role => role.HoldsLabels && role.IsNamedBy(new Title(label)));
    }

    private sealed record Candidate(int Row, int Known, int Filled)
    {
        public bool HasNumbers { get; init; }

        public bool HasWords { get; init; }

        public bool TitlesEveryNumber { get; init; }

        public (bool, int, int) Score => (TitlesEveryNumber || Known > 1, Known, Filled);
    }
}
