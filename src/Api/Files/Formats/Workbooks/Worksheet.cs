using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>A rectangle of cells. Rows and columns count from 0.</summary>
internal readonly record struct Area(int Row, int Column, int Rows, int Columns);

/// <summary>Gathers a sheet's filled cells, which cannot go into a grid until its merged areas are known.</summary>
internal sealed class Worksheet(string format, CopyAllowance copies, Import import)
{
    private readonly List<(int Row, int Column, Cell Cell)> _cells = [];
    private readonly Dictionary<(int Row, int Column), Area> _merged = [];
    private readonly List<(int First, int Count)> _hiddenRows = [];
    private readonly List<(int First, int Count)> _hiddenColumns = [];
    private bool _isInOrder = true;

    public void Add(int row, int column, Cell cell)
    {
        if (cell.IsEmpty)
            return;
        import.Cancellation.ThrowIfCancellationRequested();
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(row, column));
        _isInOrder &= _cells is not [.., var last] || (last.Row, last.Column).CompareTo((row, column)) < 0;
        _cells.Add((row, column, cell));
    }

    public void Merge(Area area) => _merged[(area.Row, area.Column)] = area;

    public void HideRows(int first, int count) => _hiddenRows.Add((first, count));

    public void HideColumns(int first, int count) => _hiddenColumns.Add((first, count));

    public Grid ToGrid()
    {
        if (_merged.Count > 0 && _cells.Count > 0)
            FillMergedAreas();
        var grid = new Grid(format, import);
        int current = 0;
        foreach ((int row, int column, Cell cell) in CellsInOrder())
        {
            if (row != current)
                grid.EndRow(current + 1);
            current = row;
            bool isMergedTitle = _merged.TryGetValue((row, column), out Area area) && cell.Kind == CellKind.Text;
            grid.SkipTo(column);
            grid.Add(cell.Text, cell.Kind, isMergedTitle ? area.Columns : 1);
        }

        grid.EndRow(current + 1);
        return grid;
    }

    /// <summary>Hidden cells are read, as a spreadsheet's own sums read them. Whoever sends the file may not know of them.</summary>
    public void NoteHiddenCells()
    {
        NoteHidden("row", _hiddenRows, _cells.Select(cell => cell.Row));
        NoteHidden("column", _hiddenColumns, _cells.Select(cell => cell.Column));
    }

    private void NoteHidden(string line, List<(int First, int Count)> ranges, IEnumerable<int> filledLines)
    {
        if (ranges.Count == 0)
            return;
        var pending = new Queue<(int First, int Count)>(ranges.Order());
        List<int> hidden = [];
        foreach (int filled in filledLines.Distinct().Order())
        {
            while (pending.Count > 0 && (long)pending.Peek().First + pending.Peek().Count <= filled)
                pending.Dequeue();
            if (pending.Count > 0 && pending.Peek().First <= filled)
                hidden.Add(filled + 1);
        }

        if (hidden is [int only])
            import.Note($"The {line} {only} is hidden in the sheet, and was read like the others.");
        if (hidden is [int first, .., int last])
            import.Note($"{hidden.Count} {line}s, from {first} to {last}, are hidden in the sheet, and were read like the others.");
    }

    /// <summary>Of two cells in one place, the one that was added first.</summary>
    private IEnumerable<(int Row, int Column, Cell Cell)> CellsInOrder() =>
        _isInOrder ? _cells : _cells.DistinctBy(cell => (cell.Row, cell.Column)).OrderBy(cell => (cell.Row, cell.Column));

    /// <summary>
    /// A label merged downwards holds for each row beside it. A merged number may be meant for each cell or for all together,
    /// so the cells under it have no value; left empty, a matrix would read them as 0.
    /// </summary>
    private void FillMergedAreas()
    {
        HashSet<int> filledRows = [.. _cells.Select(cell => cell.Row)];
        int lastRow = filledRows.Max();
        foreach ((int top, int left, Cell cell) in _cells.FindAll(cell => _merged.ContainsKey((cell.Row, cell.Column))))
        {
            Area area = _merged[(top, left)];
            bool isNumber = cell.Kind == CellKind.Number;
            int rows = Math.Clamp(area.Rows, 1, lastRow - top + 1);
            int columns = isNumber ? Math.Max(area.Columns, 1) : 1;
            copies.Spend((long)rows * columns);
            foreach (int row in Enumerable.Range(top, rows).Where(filledRows.Contains))
            {
                for (int column = row == top ? 1 : 0; column < columns; column++)
                    Add(row, left + column, isNumber ? Cell.Error("#merged with another number") : cell);
            }
        }
    }
}
