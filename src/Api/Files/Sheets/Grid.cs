using System.Runtime.InteropServices;
using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files.Sheets;

/// <summary>
/// The trimmed cells of a file, without its empty rows. Rows and columns count from 0.
/// All text lies in one buffer, since there may be millions of rows.
/// </summary>
internal sealed class Grid(string format, Import import)
{
    /// <summary>A cell may list a coalition of very many players, so it may be far longer than a name.</summary>
    private const int LongestCell = 1 << 22;

    private readonly List<char> _text = [];
    private readonly List<int> _cellStarts = [0];
    private readonly List<CellKind> _kinds = [];
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _rowNumbers = [];
    private readonly List<(int Row, int Column)> _errors = [];
    private readonly List<(int Number, string Why)> _setAside = [];
    private readonly Dictionary<(int Row, int Column), int> _spans = [];
    private Grid? _original;
    private int _pendingBlanks;
    private int _widest;

    /// <summary>The name of the file's format, such as csv or xlsx.</summary>
    public string Format => format;

    /// <summary>Null unless the cells were cut from text.</summary>
    public Separator? Separator { get; init; }

    /// <summary>The rows are JSON records, and the first one lists their fields.</summary>
    public bool IsJson { get; init; }

    /// <summary>The format itself says that the first row holds the column titles.</summary>
    public bool HasTitles { get => field || IsJson; init; }

    /// <summary>The rows are the file's columns, and carry their numbers.</summary>
    public bool IsTransposed => _original is not null;

    public int RowCount => _rowNumbers.Count;

    /// <summary>The cells of the kind <see cref="CellKind.Error"/>, row by row.</summary>
    public IReadOnlyList<(int Row, int Column)> Errors => _errors;

    /// <summary>The lines of the file that are no rows of the grid, such as comments, by their number in the file.</summary>
    public IReadOnlyList<(int Number, string Why)> SetAside => _setAside;

    /// <summary>The column that the next cell will get.</summary>
    private int NextColumn => _kinds.Count - _rowStarts[^1] + _pendingBlanks;

    /// <summary>A cell's text; empty past the end of its row.</summary>
    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            if (column >= Width(row))
                return [];
            int cell = _rowStarts[row] + column;
            return CollectionsMarshal.AsSpan(_text)[_cellStarts[cell].._cellStarts[cell + 1]];
        }
    }

    /// <summary>The number of cells up to the row's last filled one.</summary>
    public int Width(int row) => _rowStarts[row + 1] - _rowStarts[row];

    public CellKind KindOf(int row, int column) => column < Width(row) ? _kinds[_rowStarts[row] + column] : CellKind.Empty;

    /// <summary>Whether the file stores the cell as a number, whose text then has a decimal point and no other mark.</summary>
    public bool IsTyped(int row, int column) => KindOf(row, column) == CellKind.Number;

    public bool IsNumber(int row, int column) => NumberText.IsNumber(this[row, column]);

    /// <summary>Filled, but not with a number.</summary>
    public bool IsText(int row, int column) => !this[row, column].IsEmpty && !IsNumber(row, column);

    /// <summary>The number of columns that a merged title covers, its own among them; 1 for any other cell.</summary>
    public int SpanOf(int row, int column) => _spans.GetValueOrDefault((row, column), 1);

    public IEnumerable<int> FilledColumns(int row) => Enumerable.Range(0, Width(row)).Where(column => !this[row, column].IsEmpty);

    public IEnumerable<string> Texts(int row) => FilledColumns(row).Select(column => this[row, column].ToString());

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => _rowNumbers[row];

    /// <summary>Where the cell stands in the file.</summary>
    public string Place(int row, int column)
    {
        if (_original is not null)
            return _original.Place(Math.Min(column, _original.RowCount - 1), NumberOf(row) - 1);
        return IsJson
            ? $"[{NumberOf(row) - 1}].{Require.Quote(this[0, column].ToString())[1..^1]}"
            : $"row {NumberOf(row)}, column {column + 1}";
    }

    /// <summary>A copy whose rows are this grid's filled columns.</summary>
    public Grid Transposed()
    {
        var turned = new Grid(format, import) { Separator = Separator, _original = this };
        turned._setAside.AddRange(_setAside);
        for (int column = 0; column < _widest; column++)
        {
            for (int row = 0; row < RowCount; row++)
                turned.Add(this[row, column], KindOf(row, column));
            turned.EndRow(column + 1);
        }

        return turned;
    }

    /// <summary>A copy without some rows. The others keep their numbers.</summary>
    public Grid Without(Func<int, bool> isDropped)
    {
        var rest = new Grid(format, import) { Separator = Separator, IsJson = IsJson, HasTitles = HasTitles, _original = _original };
        foreach (int row in Enumerable.Range(0, RowCount).Where(row => !isDropped(row)))
        {
            for (int column = 0; column < Width(row); column++)
                rest.Add(this[row, column], KindOf(row, column), SpanOf(row, column));
            rest.EndRow(NumberOf(row));
        }

        return rest;
    }

    /// <summary>Refuses a cell whose value is unknown.</summary>
    public void RequireValue(int row, int column)
    {
        if (KindOf(row, column) != CellKind.Error)
            return;
        string found = Require.Quote(this[row, column].ToString());
        throw new InvalidInputException(
            Place(row, column), $"Found {found} in place of a value. Open the workbook in a spreadsheet, mend the cell and save it again.");
    }

    /// <summary>Adds a cell to the current row. <paramref name="span"/> is the number of columns that a merged title covers.</summary>
    public void Add(ReadOnlySpan<char> cell, CellKind kind = CellKind.Text, int span = 1)
    {
        cell = cell.Trim().Trim('\uFEFF');
        if (cell.IsEmpty)
        {
            _pendingBlanks++;
            return;
        }

        RequireRoom(cell.Length);
        if (kind == CellKind.Error)
            _errors.Add((RowCount, NextColumn));
        if (span > 1)
            _spans[(RowCount, NextColumn)] = span;
        for (; _pendingBlanks > 0; _pendingBlanks--)
            EndCell(CellKind.Empty);
        _text.AddRange(cell);
        EndCell(kind);
    }

    /// <summary>Leaves the current row empty up to a column.</summary>
    public void SkipTo(int column) => _pendingBlanks += column - NextColumn;

    public void EndRow(int number)
    {
        import.Cancellation.ThrowIfCancellationRequested();
        _pendingBlanks = 0;
        if (NextColumn == 0)
            return;
        _widest = Math.Max(_widest, NextColumn);
        _rowStarts.Add(_kinds.Count);
        _rowNumbers.Add(number);

        // Whoever reads the grid may walk all of it, however few cells are filled.
        long extent = (long)RowCount * _widest;
        if (extent > import.Limits.JsonBytes)
            throw new TooLargeException("file", "cells, filled or empty", extent, import.Limits.JsonBytes, atLeast: true);
    }

    public void AddRow(int number, IEnumerable<string> cells, CellKind kind = CellKind.Text)
    {
        foreach (string cell in cells)
            Add(cell, kind);
        EndRow(number);
    }

    public void SetLineAside(int number, string why) => _setAside.Add((number, why));

    private void RequireRoom(int length)
    {
        import.Limits.RequireColumns(NextColumn + 1L, "file", atLeast: true);
        if (length > LongestCell)
            throw new TooLargeException("file", "characters in a cell", length, LongestCell);

        // A workbook can repeat one long text in every cell at no cost to its own size.
        long size = (long)_text.Count + length + _kinds.Count + _pendingBlanks;
        if (size > import.Limits.JsonBytes)
            throw new TooLargeException("file", "characters in the cells", size, import.Limits.JsonBytes, atLeast: true);
    }

    private void EndCell(CellKind kind)
    {
        _cellStarts.Add(_text.Count);
        _kinds.Add(kind);
    }
}
