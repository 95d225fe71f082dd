using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Tells the row of column titles from the titles above it and the data below it.</summary>
internal static partial class HeaderSearch
{
    /// <summary>Of the rows that have titles above the <paramref name="numeric"/> columns, the one with the most known ones, and then the fullest.</summary>
    public static int? Find(Grid grid, Role[] roles, int[] numeric, int leastTitles, bool namesInHeader, Import import)
    {
        (int Row, (int Known, int Filled) Score)? best = null;
        bool isBelowNumbers = false;
        for (int row = 0; row < Math.Min(grid.RowCount, Layout.MostRowsAbove); row++)
        {
            string[] titles = [.. grid.Texts(row)];
            int known = titles.Count(title => roles.Any(role => role.IsMentionedIn(title) || title.Equals(import.Query.Peek(role.Field), StringComparison.OrdinalIgnoreCase)));
            bool hasNumbers = numeric.Any(column => grid.IsNumber(row, column));
            bool hasWords = numeric.Length == 0 ? known > 1 : numeric.Any(column => IsWord(grid, row, column));

            // A data frame leaves the title of its row counter blank.
            bool isWideEnough = titles.Length >= leastTitles || (known > 0 && numeric is [0, .., int last] && grid.Width(row) == last + 1);
            bool excusesNumbers = known > 1 || (namesInHeader && (best is null || known > 0));

            // Above the header, a row such as "Year, 2026" looks like data. Only a plain header outweighs it.
            bool outweighsRowsAbove = !isBelowNumbers || (known > 1 && best is not { Score.Known: > 1 })
                || (best is null && !hasNumbers && titles.Length > grid.FilledColumns(0).Count());
            bool isHeader = isWideEnough && outweighsRowsAbove && (hasWords ? !hasNumbers || excusesNumbers : HeadsYears(titles, roles[0]));
            if (isHeader && (best is null || (known, titles.Length).CompareTo(best.Value.Score) > 0))
                best = (row, (known, titles.Length));
            isBelowNumbers |= hasNumbers && !isHeader;
        }

        if (best is { Score.Known: 0, Row: int guessed })
            import.Note($"Took row {grid.NumberOf(guessed)} for the header: {Import.Listed(grid.Texts(guessed))}. If it is data, set headerRow=0.");
        return best?.Row;
    }

    /// <summary>Text that could be a title, unlike n/a, #DIV/0! or 12 kg, which are data gone wrong.</summary>
    public static bool IsWord(Grid grid, int row, int column) => grid.IsText(row, column) && !MissingValue().IsMatch(grid[row, column]);

    /// <summary>A header such as "party, 2020, 2024".</summary>
    private static bool HeadsYears(string[] titles, Role label) => titles.Count(title => title.Length > 1 && label.Rank(title) is not null) == 1
        && titles.Count(title => NameBook.WholeNumber(title) is >= 1900 and < 2200) == titles.Length - 1;

    [GeneratedRegex(@"^(?:n/?a|nan|null|none|-?inf(?:inity)?|tbd|[-–?]+|#\w.*|[-+]?[0-9.,]+\s*\S{1,4})$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex MissingValue();
}
