using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Recognises a table with a column for each coalition, whose members are written in one row or ticked in several.</summary>
internal static class CoalitionsAcross
{
    private const int MostCompared = 2000;

    public static bool IsSo(Grid grid, Import import)
    {
        int last = grid.RowCount - 1;
        if (!Orientation.MayTurn(grid, import) || last == 0 || grid.Width(last) < 3)
            return false;
        int top = Enumerable.Range(0, last).FirstOrDefault(row => grid.FilledColumns(row).Skip(1).Any(), last);
        if (top == last || grid.Width(top) != grid.Width(last) || CoalitionRows.HasCoalitions(grid))
            return false;
        if (grid.FilledColumns(last).Skip(1).Any(column => grid.IsWord(last, column)))
            return false;
        bool hasRoomForTicks = last - top > 1 && grid.Width(last) > grid.RowCount;
        if (hasRoomForTicks && TickColumns.FillTable(grid.Without(row => row < top).Transposed()))
            return true;
        string[] cells = [.. Cells.Spread(0, grid.Width(top), MostCompared).Select(column => grid[top, column].ToString())];
        bool areNumbers = top == last - 1 && cells.Length > 3 && cells.Skip(1).All(cell => NumberText.Whole(cell) is not null);
        return Orientation.HasTitlesDown(grid, CoalitionRows.Shape, import)
            || (areNumbers ? AreMasksOrDigits(cells, grid.Width(top), import) : WrittenCoalitions.AreCoalitions(cells));
    }

    /// <summary>Two rows of numbers are a wrapped list if an order is given and their count fits; else the first is coalitions.</summary>
    private static bool AreMasksOrDigits(string[] cells, int width, Import import)
    {
        bool isTitled = !NumberText.IsNumber(cells[0]);
        bool mayBeList = !isTitled && import.Query.Peek("order") is not null && ValueList.IsTableSize(2L * width);
        return !mayBeList && cells.Distinct().Count() == cells.Length && ValueList.IsTableSize(isTitled ? width - 1 : width);
    }
}
