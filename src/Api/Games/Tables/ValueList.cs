using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Recognises a sheet that is nothing but a table's values: one a row, all in one row, or wrapped over several.</summary>
internal static class ValueList
{
    private const int MostTitleRows = 3;

    public static bool IsTableSize(long count) => count >= 3 && (BitOperations.IsPow2(count) || BitOperations.IsPow2(count + 1));

    /// <summary>Null unless the grid holds nothing but numbers below its titles, and those are a plain list.</summary>
    public static GameSpec? TryRead(Grid grid, Import import)
    {
        int first = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => HoldsOnlyNumbers(grid, row), grid.RowCount);
        int rows = grid.RowCount - first;
        if (rows == 0 || first > Math.Max(rows, MostTitleRows))
            return null;
        bool isOneColumn = Cells.Spread(first, grid.RowCount).All(row => grid.Width(row) == grid.Width(first) && IsOneCell(grid, row));
        bool takesAll = "all".Equals(import.Query.Peek("valueColumn"), StringComparison.OrdinalIgnoreCase);
        if (isOneColumn ? HasOtherTitledColumns(grid, first) : !takesAll && !IsWrapped(grid, first, import))
            return null;
        if (takesAll)
            _ = import.Query["valueColumn"];
        if (isOneColumn)
            RequireOneColumn(grid, first);
        if (isOneColumn && IsSeriesHeader(grid, first, import))
            first++;
        for (int title = 0; title < first; title++)
            import.LeaveOutRow(grid.NumberOf(title), $"as a title: {Import.Listed(grid.Texts(title))}");
        return Read(grid, first, import);
    }

    private static GameSpec Read(Grid grid, int first, Import import)
    {
        IEnumerable<(int Row, int Column)> cells = Enumerable.Range(first, grid.RowCount - first).SelectMany(
            row => Enumerable.Range(0, grid.Width(row)).SkipWhile(column => grid[row, column].IsEmpty),
            (row, column) => (row, column));
        foreach (int column in grid.FilledColumns(first))
            import.Reading.SetRole(column, "", CoalitionRows.Values.Name);
        var numbers = new NumberReader(grid, cells, import);
        return BareValues.Of([.. cells.Select(cell => numbers.Read(cell.Row, cell.Column, Require.ValueFault))], default, import);
    }

    /// <summary>A dash or an error in the first value's place is no title.</summary>
    private static bool HoldsOnlyNumbers(Grid grid, int row) => grid.FilledColumns(row)
        .All(column => grid.IsNumber(row, column) || NumberText.IsDash(grid[row, column]) || grid.IsError(row, column));

    private static bool IsOneCell(Grid grid, int row) => grid.FilledColumns(row).Count() == 1;

    /// <summary>A header such as "coalition, value" over one filled column means that the other is blank, and not absent.</summary>
    private static bool HasOtherTitledColumns(Grid grid, int first) => Enumerable.Range(0, first)
        .Any(row => !IsOneCell(grid, row) && grid.Texts(row).Any(title => CoalitionRows.Values.IsNamedBy(new Title(title))));

    /// <summary>pandas heads a series with 0. That is one value too many for a table that starts with the empty coalition.</summary>
    private static bool IsSeriesHeader(Grid grid, int first, Import import) => first == 0 && grid[0, 0] is "0"
        && !IsTableSize(grid.RowCount) && IsTableSize(grid.RowCount - 1) && import.Query.Peek("headerRow") != "0";

    private static void RequireOneColumn(Grid grid, int first)
    {
        int uneven = Enumerable.Range(first, grid.RowCount - first).FirstOrDefault(row => grid.Width(row) != grid.Width(first), -1);
        if (uneven >= 0)
            throw new InvalidInputException(grid.Place(uneven, grid.Width(uneven) - 1), "Found a second cell; give one value a row.");
    }

    /// <summary>One line of values, or several whose number rules out a row for each coalition.</summary>
    private static bool IsWrapped(Grid grid, int first, Import import)
    {
        FileQuery query = import.Query;
        if ((query.Peek("valueColumn") ?? query.Peek("coalitionColumn") ?? query.Peek("members")) is not null || grid.Width(first) <= 2)
            return false;
        bool hasOrder = query.Peek("order") is not null;
        bool hasHeader = first > 0 && grid.Width(first - 1) == grid.Width(first);
        int[] rows = [.. Enumerable.Range(first, grid.RowCount - first)];
        if (rows.Length == 1)
            return hasOrder || !hasHeader || grid.Width(first) == 3;
        return hasOrder && !hasHeader && !IsTableSize(rows.Length)
            && IsTableSize(rows.Sum(row => (long)grid.FilledColumns(row).Count()))
            && rows.All(row => HoldsOnlyNumbers(grid, row));
    }
}
