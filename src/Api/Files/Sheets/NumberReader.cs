using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Reads a file's numbers under one decimal mark. Any cell that only one mark can read settles it for the others.</summary>
internal sealed class NumberReader
{
    private readonly Grid _grid;
    private readonly char _mark;
    private readonly string _reason = "as the field decimal says";
    private readonly Dictionary<int, char> _currencyOfColumn = [];

    /// <summary>Settles the mark from all the cells that will be read.</summary>
    public NumberReader(Grid grid, IEnumerable<(int Row, int Column)> cells, Import import)
    {
        _grid = grid;
        if (import.Query.OneOf("decimal", "point", "comma") is { } given)
        {
            _mark = given == "point" ? '.' : ',';
            return;
        }

        (int Row, int Column)? doubtful = null;
        foreach ((int row, int column) in cells)
        {
            ReadOnlySpan<char> text = grid[row, column];
            if (!text.ContainsAny('.', ',') || grid.IsTyped(row, column))
                continue;
            (double? byPoint, double? byComma) = (NumberText.Parse(text, '.'), NumberText.Parse(text, ','));
            if (byPoint is null != byComma is null)
            {
                (_mark, _reason) = (byPoint is null ? ',' : '.', $"as in {Require.Quote(text.ToString())} at {grid.Place(row, column)}");
                if (_mark == ',' || doubtful is not null)
                    import.Note($"The decimal mark is a {MarkName}, {_reason}.");
                return;
            }

            doubtful ??= byPoint is null ? null : (row, column);
        }

        _mark = doubtful is { } cell ? ByCustom(cell.Row, cell.Column, import) : '.';
        _reason = "as in the other cells";
    }

    private string MarkName => _mark == '.' ? "point" : "comma";

    /// <summary>A cell's number. <paramref name="fault"/> says what is wrong with one that is out of range.</summary>
    public double Read(int row, int column, Func<double, string?> fault)
    {
        ReadOnlySpan<char> text = _grid[row, column];
        if (NumberText.Parse(text, _grid.IsTyped(row, column) ? '.' : _mark) is not { } number)
        {
            throw new InvalidInputException(
                _grid.Place(row, column),
                text.IsEmpty ? "Found an empty cell; expected a number."
                : NumberText.IsNumber(text) ? $"Found {Require.Quote(text.ToString())}, but the decimal mark is a {MarkName}, {_reason}; use one mark throughout."
                : $"Found {Require.Quote(text.ToString())}; expected a number, without a unit.");
        }

        if (NumberText.CurrencyOf(text) is not '\0' and char currency && !_currencyOfColumn.TryAdd(column, currency) && _currencyOfColumn[column] != currency)
            throw new InvalidInputException(_grid.Place(row, column), $"Found {currency} below amounts in {_currencyOfColumn[column]}; use one currency.");
        return fault(number) is { } message ? throw new InvalidInputException(_grid.Place(row, column), message) : number;
    }

    /// <summary>For a file whose every mark stands before three digits. Commas between cells go with decimal points, and semicolons with decimal commas.</summary>
    private char ByCustom(int row, int column, Import import)
    {
        string text = _grid[row, column].ToString();
        char? mark = (text.Contains(','), _grid.Separator == Separator.Semicolon) switch
        {
            (true, true) => ',',
            (false, false) => '.',
            (true, false) when _grid.Separator == Separator.Comma => '.',
            _ => null,
        };
        string found = $"{Require.Quote(text)} at {_grid.Place(row, column)}";
        if (mark is null)
            throw Import.Unsettled("decimal", $"{found} can mean {NumberText.Parse(text, '.')} or {NumberText.Parse(text, ',')}. Set decimal=point for the first, or decimal=comma for the second.");
        import.Note($"Read {found} as {NumberText.Parse(text, mark.Value)}. If that is wrong, set decimal={(mark == '.' ? "comma" : "point")}.");
        return mark.Value;
    }
}
