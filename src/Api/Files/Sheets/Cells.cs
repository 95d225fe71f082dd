using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>What cells look like, and which of them are looked at.</summary>
internal static partial class Cells
{
    private const int SampleSize = 200;
    private const int LongestFault = 100;

    /// <summary>A spreadsheet's error, such as #DIV/0!, whether a workbook stores it or a CSV export spells it.</summary>
    public static bool IsError(this Grid grid, int row, int column) =>
        grid.KindOf(row, column) == CellKind.Error || (grid[row, column] is ['#' or 'E', ..] && Error().IsMatch(grid[row, column]));

    /// <summary>Text that could be a title or a name, unlike n/a, #DIV/0! or 12 kg, which are numbers gone wrong.</summary>
    public static bool IsWord(this Grid grid, int row, int column)
    {
        ReadOnlySpan<char> text = grid[row, column];
        return grid.IsText(row, column) && !grid.IsError(row, column) && (text.Length > LongestFault || !FaultyNumber().IsMatch(text));
    }

    /// <summary>Whether a row is one cell of text, as a title is.</summary>
    public static bool IsLoneText(this Grid grid, int row) =>
        grid.FilledColumns(row).Take(2).ToArray() is [int only] && grid.IsText(row, only);

    /// <summary>Indices evenly spread over a range; all of a short one.</summary>
    public static IEnumerable<int> Spread(int first, int end, int most = SampleSize) => end - first <= most
        ? Enumerable.Range(first, end - first)
        : Enumerable.Range(0, most).Select(i => first + (int)((end - 1L - first) * i / (most - 1)));

    public static int[] SampleOf(IReadOnlyList<int> items, int most = SampleSize) =>
        [.. Spread(0, items.Count, most).Select(i => items[i])];

    /// <summary>Whether a column's cells in these rows are mostly numbers. An error counts as one, and a dash as nothing.</summary>
    public static bool HoldsNumbers(this Grid grid, int column, int[] rows)
    {
        int numbers = 0;
        int texts = 0;
        foreach (int row in rows)
        {
            ReadOnlySpan<char> text = grid[row, column];
            if (text.IsEmpty || NumberText.IsDash(text))
                continue;
            if (NumberText.IsNumber(text) || grid.IsError(row, column))
                numbers++;
            else if (text is ['(', .., ')'])
                return false; // Beside (1, 2), the cell (1) is a coalition and no negative amount.
            else
                texts++;
        }

        return numbers > 0 && numbers >= texts;
    }

    [GeneratedRegex(@"^(?:#(?:N/A|NV|[A-ZÄÖÜ¡¿][A-ZÄÖÜ/0_]*[!?]|#+)|Err:[0-9]+)$")]
    private static partial Regex Error();

    [GeneratedRegex(
        @"^(?:n/?a|nan|null|none|-?inf(?:inity)?|tbd|[-–—?]+|[-+]?[0-9.,]+\s*\S{1,4})$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex FaultyNumber();
}
