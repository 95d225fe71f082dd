using System.Runtime.InteropServices;
using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files.Sheets;

/// <summary>The trimmed cells of a sheet or a text file, without its empty rows. All text lies in one buffer, since there may be millions of rows.</summary>
internal sealed class Grid(Separator? separator, Import import)
{
    private readonly List<char> _text = [];
    private readonly List<int> _cellStarts = [0];
    private readonly List<bool> _isTyped = [];
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _rowNumbers = [];
    private int _pendingBlanks;

    /// <summary>Null unless the cells were cut from text.</summary>
    public Separator? Separator => separator;

    /// <summary>The rows are JSON objects, and the first one lists their fields.</summary>
    public bool IsJson { get; init; }

    public int RowCount => _rowNumbers.Count;

    /// <summary>A cell's text; empty past the end of its row.</summary>
    public ReadOnlySpan<char> this[int row, int column] => column < Width(row) && _rowStarts[row] + column is int cell
        ? CollectionsMarshal.AsSpan(_text)[_cellStarts[cell].._cellStarts[cell + 1]]
        : [];

    /// <summary>The number of cells up to the row's last filled one.</summary>
    public int Width(int row) => _rowStarts[row + 1] - _rowStarts[row];

    /// <summary>Whether the file stores the cell as a number, whose text then has a decimal point and no other mark.</summary>
    public bool IsTyped(int row, int column) => column < Width(row) && _isTyped[_rowStarts[row] + column];

    public bool IsNumber(int row, int column) => NumberText.IsNumber(this[row, column]);

    /// <summary>Filled, but not with a number.</summary>
    public bool IsText(int row, int column) => !this[row, column].IsEmpty && !IsNumber(row, column);

    public IEnumerable<int> FilledColumns(int row) => Enumerable.Range(0, Width(row)).Where(column => !this[row, column].IsEmpty);

    public IEnumerable<string> Texts(int row) => FilledColumns(row).Select(column => this[row, column].ToString());

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => _rowNumbers[row];

    public string Place(int row, int column) => IsJson
        ? $"[{NumberOf(row) - 1}].{Require.Quote(this[0, column].ToString())[1..^1]}"
        : $"row {NumberOf(row)}, column {column + 1}";

    /// <summary>More numbers than a sheet of remarks has.</summary>
    public bool HoldsNumbers() => Enumerable.Range(0, RowCount).SelectMany(row => FilledColumns(row).Where(column => IsNumber(row, column))).Skip(1).Any();

    public void Add(ReadOnlySpan<char> cell, bool isTyped = false)
    {
        cell = cell.Trim().Trim('\uFEFF');
        if (cell.IsEmpty)
        {
            _pendingBlanks++;
            return;
        }

        // A workbook can repeat one long text in every cell at no cost to its own size.
        long size = (long)_text.Count + cell.Length + _isTyped.Count + _pendingBlanks;
        if (size > import.Limits.JsonBytes)
            throw new TooLargeException("file", "characters in the cells", size, import.Limits.JsonBytes, atLeast: true);
        for (; _pendingBlanks > 0; _pendingBlanks--)
            EndCell(false);
        _text.AddRange(cell);
        EndCell(isTyped);
    }

    public void EndRow(int number)
    {
        import.Cancellation.ThrowIfCancellationRequested();
        _pendingBlanks = 0;
        if (_isTyped.Count == _rowStarts[^1])
            return;
        _rowStarts.Add(_isTyped.Count);
        _rowNumbers.Add(number);
    }

    public void AddRow(int number, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            Add(cell);
        EndRow(number);
    }

    private void EndCell(bool isTyped)
    {
        _cellStarts.Add(_text.Count);
        _isTyped.Add(isTyped);
    }
}
