namespace LeastCore.Api.Files.Sheets;

/// <summary>
/// A grid in which every row and column is accounted for: its rows of data, and the role of each column that is used.
/// The rows of data are indexed from 0.
/// </summary>
internal sealed class Sheet
{
    private readonly Header _header;
    private readonly IReadOnlyList<int> _rows;
    private readonly Dictionary<string, Column> _columnOf;
    private readonly IReadOnlyList<Column> _leftOut;
    private readonly Import _import;
    private readonly Lazy<NumberReader> _numbers;
    private readonly Lazy<NameBook> _names;

    public Sheet(
        Grid grid,
        Header header,
        IReadOnlyList<int> rows,
        IReadOnlyList<(Role Role, Column Column)> roles,
        IReadOnlyList<Column> playerColumns,
        IReadOnlyList<Column> leftOut,
        Import import)
    {
        Grid = grid;
        PlayerColumns = playerColumns;
        _header = header;
        _rows = rows;
        _columnOf = roles.ToDictionary(entry => entry.Role.Name, entry => entry.Column);
        _leftOut = leftOut;
        _import = import;
        Column[] amounts = [.. roles.Where(entry => !entry.Role.HoldsLabels).Select(entry => entry.Column), .. playerColumns];
        _numbers = new(() => new NumberReader(grid, rows.SelectMany(_ => amounts, (row, column) => (row, column.Index)), import));
        _names = new(() => new NameBook(import));
    }

    public Grid Grid { get; }

    /// <summary>The number of rows of data.</summary>
    public int Count => _rows.Count;

    public bool HasHeader => _header.Row is not null;

    /// <summary>The columns that each stand for a player, from left to right unless the query lists them.</summary>
    public IReadOnlyList<Column> PlayerColumns { get; }

    /// <summary>The columns that have no use.</summary>
    public IReadOnlyList<Column> LeftOut => _leftOut;

    public Column this[Role role] => _columnOf[role.Name];

    /// <summary>Works out the whole reading, or asks the question that settles it.</summary>
    public static Sheet Read(Grid grid, SheetShape shape, Import import)
    {
        var draft = new SheetDraft(shape.MayRunAcross ? Orientation.Upright(grid, shape, import) : grid, shape, import);
        RoleMatching.AssignAll(draft);
        return draft.Finish();
    }

    public bool Has(Role role) => _columnOf.ContainsKey(role.Name);

    /// <summary>The grid's row for a row of data.</summary>
    public int RowAt(int index) => _rows[index];

    public ReadOnlySpan<char> Text(int index, Column column) => Grid[_rows[index], column.Index];

    /// <summary>A cell's place, as the key of an error.</summary>
    public string Place(int index, Column column) => Grid.Place(_rows[index], column.Index);

    /// <summary>A cell's number. The fault says what is wrong with one out of range. An empty cell is the blank, or refused.</summary>
    public double Number(int index, Column column, Func<double, string?> fault, double? blank = null) =>
        blank is { } number && Text(index, column).IsEmpty ? number : _numbers.Value.Read(_rows[index], column.Index, fault);

    public double[] Numbers(Column column, Func<double, string?> fault, double? blank = null)
    {
        double[] numbers = new double[Count];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = Number(i, column, fault, blank);
        return numbers;
    }

    /// <summary>A number a row; the role's default in each if it has no column.</summary>
    public double[] Numbers(Role role, Func<double, string?> fault, double? blank = null) =>
        Has(role) ? Numbers(this[role], fault, blank) : [.. Enumerable.Repeat(role.Default!.Value, Count)];

    /// <summary>Whether the numbers that were read from the column were written as percentages.</summary>
    public bool HasPercentages(Column column) => _numbers.Value.HasPercentages(column.Index);

    /// <summary>A name a row, where names may repeat. Spellings that differ only in letter case are one string, in all columns.</summary>
    public string[] Labels(Role role)
    {
        int column = this[role].Index;
        return [.. _rows.Select(row => _names.Value.Spelling(NameBook.Read(Grid, row, column, _import.Limits)))];
    }

    /// <summary>A unique name a row; null without a column of names.</summary>
    public string[]? Players() => PlayerNames.OfRows(this, _import);

    /// <summary>A unique name for each of the players' columns: its title, or else a name from the query, or its number.</summary>
    public string[] PlayersOfColumns() => PlayerNames.OfColumns(this, _header, _import);

    /// <summary>Call this on finding a key twice. If an unused column tells several games apart, it asks which one is meant.</summary>
    public void RequireOneGame(Func<int, object> keyAt) => SeveralGames.RequireOne(this, _leftOut, keyAt, _import);
}
