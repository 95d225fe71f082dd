using System.Buffers;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Coalitions;

/// <summary>Recognises a sheet or a text that is nothing but a table's values: one a row, all in one row, or wrapped over several.</summary>
internal static partial class ValueList
{
    private static readonly SearchValues<char> NumberMarks = SearchValues.Create("0123456789+-.eE, \t\r\n");

    public static bool IsTableSize(long count) => count >= 3 && (BitOperations.IsPow2(count) || BitOperations.IsPow2(count + 1));

    /// <summary>The numbers of a vector as MATLAB, R or Python write it, such as <c>v = [1 2 3];</c> or <c>c(1, 2, 3)</c>; any other text as it is.</summary>
    public static string WithoutVectorSyntax(string text) => VectorStart().Match(text) is { Success: true } start
        && text.AsSpan(start.Length).TrimEnd().TrimEnd(';') is [.. var numbers, ']' or ')'] && !numbers.ContainsAnyExcept(NumberMarks)
        ? numbers.ToString().ReplaceLineEndings(" ").Replace(',', ' ')
        : text;

    /// <summary>Null unless the grid holds nothing but numbers below its titles, and those are a plain list.</summary>
    public static GameSpec? TryRead(Grid grid, Import import)
    {
        int first = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.FilledColumns(row).All(column => grid.IsNumber(row, column)), grid.RowCount);
        int rows = grid.RowCount - first;
        bool isOneColumn = rows > 0 && Layout.Spread(first, grid.RowCount).All(row => grid.Width(row) == grid.Width(first) && grid.FilledColumns(row).Count() == 1);
        bool takeAll = "all".Equals(import.Query.Peek("valueColumn"), StringComparison.OrdinalIgnoreCase) && import.Query["valueColumn"] is not null;
        bool isListing = Enumerable.Range(0, first).Any(row => grid.Texts(row).Skip(1).Any() && grid.Texts(row).Any(title => Role.Value.Rank(title) is not null) && isOneColumn);
        if (rows == 0 || first > Math.Max(rows, 3) || isListing || (!takeAll && !isOneColumn && !IsWrappedList(grid, first, import)))
            return null;

        IEnumerable<(int Row, int Column)> cells = Enumerable.Range(first, rows).SelectMany(row =>
            Enumerable.Range(0, grid.Width(row)).SkipWhile(column => grid[row, column].IsEmpty).Select(column => (row, column)));
        for (int title = 0; title < first; title++)
            import.Note($"Skipped row {grid.NumberOf(title)} as a title: {Import.Listed(grid.Texts(title))}.");
        var numbers = new NumberReader(grid, cells, import);
        if (isOneColumn && Enumerable.Range(first, rows).FirstOrDefault(row => grid.Width(row) != grid.Width(first), -1) is >= 0 and int uneven)
            throw new InvalidInputException(grid.Place(uneven, grid.Width(uneven) - 1), "Found a cell beside the column of values; give one value a row.");
        return BareValues.Of([.. cells.Select(cell => numbers.Read(cell.Row, cell.Column, Require.ValueFault))], import);
    }

    /// <summary>One line of values, or several whose number rules out a row for each coalition.</summary>
    private static bool IsWrappedList(Grid grid, int first, Import import)
    {
        int rows = grid.RowCount - first;
        if (import.Query.Peek("valueColumn") is not null || import.Query.Peek("coalitionColumn") is not null || import.Query.Peek("members") is not null)
            return false;
        if (rows == 1)
            return grid.Width(first) > 2 && (first == 0 || grid.FilledColumns(first - 1).Count() <= 3 || grid.Width(first - 1) != grid.Width(first) || import.Query.Peek("order") is not null);
        IEnumerable<int> all = Enumerable.Range(first, rows);
        return import.Query.Peek("order") is not null && !IsTableSize(rows) && grid.Width(first) > 2 && (first == 0 || grid.Width(first - 1) != grid.Width(first))
            && IsTableSize(all.Sum(row => (long)grid.FilledColumns(row).Count())) && all.All(row => grid.FilledColumns(row).All(column => grid.IsNumber(row, column)));
    }

    [GeneratedRegex(@"^\s*(?:\w+\s*(?:=|<-)\s*)?(?:c\(|\[)")]
    private static partial Regex VectorStart();
}
