using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files;

/// <summary>Gathers the reading of a file as it is worked out, so that a question can show how far it got.</summary>
internal sealed class ReadingLog
{
    private const int MostColumns = 1000;
    private const int MostLeftOut = 200;
    private const int FirstRowsShown = 20;
    private const int LeftOutRowsShown = 10;
    private const int CellsShown = 60;
    private const int CharactersShown = 100;

    private readonly SortedDictionary<int, string> _rowsLeftOut = [];
    private readonly SortedDictionary<int, string> _columnsLeftOut = [];
    private readonly SortedDictionary<int, ColumnReading> _columns = [];
    private Grid? _shown;

    /// <summary>The name of a format that a type of game has told by itself, such as swf.</summary>
    public string? Format { get; set; }

    public int? HeaderRow { get; set; }

    /// <summary>Takes the grid that the numbers of rows and columns refer to.</summary>
    public void Show(Grid grid)
    {
        _shown = grid;
        if (grid.IsTransposed)
            _rowsLeftOut.Clear();
        foreach ((int number, string why) in grid.SetAside)
            LeaveOutRow(number, why);
    }

    public void LeaveOutRow(int number, string why)
    {
        if (_rowsLeftOut.Count < MostLeftOut)
            _rowsLeftOut[number] = why;
    }

    /// <summary>Takes a column by its index from 0.</summary>
    public void SetRole(int column, string title, string role)
    {
        if (column < MostColumns)
            _columns[column] = new ColumnReading(column + 1, Shortened(title), role);
    }

    public void LeaveOutColumn(int column, string title, string why)
    {
        SetRole(column, title, ColumnReading.Unused);
        if (_columnsLeftOut.Count < MostLeftOut)
            _columnsLeftOut[column + 1] = why;
    }

    public FileReading ToReading(string format)
    {
        int[] rows = _shown is null ? [] : [.. RowsToShow(_shown)];
        return new FileReading
        {
            Format = Format ?? format,
            Transposed = _shown?.IsTransposed == true,
            HeaderRow = HeaderRow,
            Columns = [.. _columns.Values],
            LeftOut =
            [
                .. _rowsLeftOut.Select(row => new LeftOut { Row = row.Key, Why = row.Value }),
                .. _columnsLeftOut.Select(column => new LeftOut { Column = column.Key, Why = column.Value }),
            ],
            Preview = [.. rows.Select(row => CellsOf(_shown!, row))],
            PreviewRows = [.. rows.Select(row => _shown!.NumberOf(row))],
        };
    }

    private static string[] CellsOf(Grid grid, int row) =>
        [.. Enumerable.Range(0, Math.Min(grid.Width(row), CellsShown)).Select(column => Shortened(grid[row, column]))];

    private static string Shortened(ReadOnlySpan<char> text)
    {
        if (text.Length <= CharactersShown)
            return text.ToString();
        int length = char.IsHighSurrogate(text[CharactersShown - 1]) ? CharactersShown - 1 : CharactersShown;
        return $"{text[..length]}…";
    }

    private IEnumerable<int> RowsToShow(Grid grid)
    {
        IEnumerable<int> rows = Enumerable.Range(0, grid.RowCount);
        IEnumerable<int> leftOut = rows.Skip(FirstRowsShown).Where(row => _rowsLeftOut.ContainsKey(grid.NumberOf(row)));
        return rows.Take(FirstRowsShown).Concat(leftOut.Take(LeftOutRowsShown));
    }
}
