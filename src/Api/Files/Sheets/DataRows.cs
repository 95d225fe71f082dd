using System.Text.RegularExpressions;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Totals;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Picks the rows of data from those below the header. Each of the others is left out for a reason that was checked.</summary>
internal static partial class DataRows
{
    public static List<int> Of(Grid grid, Header header, SheetShape shape, Import import)
    {
        List<int> rows = [.. Enumerable.Range(header.FirstOfData, grid.RowCount - header.FirstOfData)];
        RowNumbers kept = import.Query.Rows("keepRows");
        while (rows.Count > 1 && IsFootnote(grid, rows[^1]) && !kept.Contains(grid.NumberOf(rows[^1])))
        {
            import.LeaveOutRow(grid.NumberOf(rows[^1]), $"as a footnote: {Import.Listed(grid.Texts(rows[^1]))}");
            rows.RemoveAt(rows.Count - 1);
        }

        if (header is { IsTelling: true, Row: int titles })
            LeaveOutRepeatedHeaders(grid, titles, rows, import);
        if (rows.Count == 0)
            throw Import.Unreadable("Found no rows of data; the file needs a row for each player or coalition, with its numbers.");
        RequireWidth(grid, header, rows, shape);
        SeveralGames.Select(grid, header, rows, import);
        AsideRows.RequireNone(grid, rows, shape, import);
        TotalRows.LeaveOut(grid, header, rows, shape, import);
        return rows;
    }

    /// <summary>A lone cell may be a name whose numbers are missing, so it must read like a note.</summary>
    private static bool IsFootnote(Grid grid, int row) =>
        grid.FilledColumns(row).Take(2).ToArray() is [int only] && Footnote().IsMatch(grid[row, only]);

    /// <summary>Files that were joined, and printed pages, repeat the header.</summary>
    private static void LeaveOutRepeatedHeaders(Grid grid, int header, List<int> rows, Import import)
    {
        HashSet<int> repeats = [.. rows.Where(row => HaveSameCells(grid, row, header))];
        if (repeats.Count > 0)
            SeveralGames.RequireNoSecondBlock(grid, header, repeats.Min(), import);
        foreach (int row in repeats)
            import.LeaveOutRow(grid.NumberOf(row), "as the header again");
        rows.RemoveAll(repeats.Contains);
    }

    private static bool HaveSameCells(Grid grid, int row, int other)
    {
        for (int column = 0; column < grid.Width(other); column++)
        {
            if (!grid[row, column].SequenceEqual(grid[other, column]))
                return false;
        }

        return grid.Width(row) == grid.Width(other);
    }

    /// <summary>A cell too many means that a separator stood inside a cell, and that the cells after it have moved.</summary>
    private static void RequireWidth(Grid grid, Header header, List<int> rows, SheetShape shape)
    {
        if (grid.Separator is not { } separator)
            return;
        int width = header.Row is null
            ? Cells.SampleOf(rows).CountBy(grid.Width).MaxBy(same => (same.Value, same.Key)).Key
            : header.Titles.Length;

        // A matrix may end in a column of totals without a title. If that column is anything else, it is refused for having none.
        if (shape.HasPlayerColumns && header.Row is not null && rows.All(row => grid.Width(row) == width + 1))
            return;
        foreach (int row in rows)
        {
            if (grid.Width(row) == width || (grid.Width(row) < width && separator != Separator.Space))
                continue;
            throw new InvalidInputException(
                grid.Place(row, Math.Min(width, grid.Width(row))),
                $"Found {grid.Width(row)} cells in this row, and {width} in {(header.Row is null ? "most others" : "the header")}. "
                    + $"Fill and title every column, and put quotes around a cell that has a {separator.Name} in it.");
        }
    }

    [GeneratedRegex(
        @"^(?:[*†]|(?:sources?|notes?|remarks?|nb|quelle|fuente|källa|updated|exported|generated|printed)\b\W+\w"
            + @"|[\w']+,?(?: [^ +|&]+){4,}\.$)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Footnote();
}
