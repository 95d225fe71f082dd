namespace LeastCore.Api.Files.Sheets;

/// <summary>Reads a file's numbers under one decimal mark and in one currency, and each column's all or none in percent.</summary>
internal sealed class NumberReader(Grid grid, IEnumerable<(int Row, int Column)> cells, Import import)
{
    private const char Percent = '%';
    private const int MostRowsOffered = 50;

    private readonly DecimalMark _mark = DecimalMark.Of(grid, cells, import);
    private readonly Dictionary<int, bool> _hasPercentages = [];
    private string? _currency;

    /// <summary>Whether the column's numbers, of those read so far, were written as percentages.</summary>
    public bool HasPercentages(int column) => _hasPercentages.GetValueOrDefault(column);

    /// <summary>A cell's number. <paramref name="fault"/> says what is wrong with one that is out of range.</summary>
    public double Read(int row, int column, Func<double, string?> fault)
    {
        double number = NumberText.Parse(grid[row, column], grid.IsTyped(row, column) ? '.' : _mark.Mark) ?? ReadDash(row, column);
        if (number != 0 && !grid.IsTyped(row, column))
            RequireOneUnit(row, column);
        return fault(number) is { } message ? throw Refusal(row, column, message) : number;
    }

    private double ReadDash(int row, int column)
    {
        grid.RequireValue(row, column);
        string text = grid[row, column].ToString();
        if (text.Length == 0)
            throw RefusalOfEmpty(row, column);
        string found = Require.Quote(text);
        if (NumberText.IsNumber(text))
            throw Refusal(row, column, $"Found {found}, but the decimal mark is a {_mark.Name}, {_mark.Reason}; use one mark throughout.");
        if (!NumberText.IsDash(text))
            throw Refusal(row, column, $"Found {found}; expected a number, without a unit.");
        import.Note("Read a dash as 0.");
        return 0;
    }

    private void RequireOneUnit(int row, int column)
    {
        ReadOnlySpan<char> text = grid[row, column];
        if (Currency.Of(text) is { IsEmpty: false } currency)
        {
            _currency ??= currency.ToString();
            if (!currency.SequenceEqual(_currency))
                throw Refusal(row, column, $"Found {currency} after amounts in {_currency}; use one currency.");
        }

        bool isPercentage = NumberText.IsPercentage(text);
        bool isFirst = _hasPercentages.TryAdd(column, isPercentage);
        if (isFirst && isPercentage)
            import.Note($"Read percentages as fractions: 50{Percent} is 0.5.");
        if (!isFirst && _hasPercentages[column] != isPercentage)
            throw Refusal(row, column, $"Found {Require.Quote(text.ToString())}; write all of a column in {Percent}, or none of it.");
    }

    /// <summary>A row of one cell may head a section or lack its numbers. The choice offered skips all such rows.</summary>
    private InvalidInputException RefusalOfEmpty(int row, int column)
    {
        var refusal = Refusal(row, column, "Found an empty cell; expected a number. If the row is no data, name it in ignoreRows.");
        IEnumerable<int> alike = Enumerable.Range(row, grid.RowCount - row).Where(grid.IsLoneText).Take(MostRowsOffered);
        string numbers = string.Join(',', alike.Select(grid.NumberOf));
        bool canSkip = grid.IsLoneText(row) && !grid.IsTransposed;
        return canSkip ? refusal.Or("ignoreRows", import.Query.Adding("ignoreRows", numbers)) : refusal;
    }

    private InvalidInputException Refusal(int row, int column, string message) => new(grid.Place(row, column), message);
}
