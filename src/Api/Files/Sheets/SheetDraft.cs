namespace LeastCore.Api.Files.Sheets;

/// <summary>A sheet whose header and rows are settled, while its columns are still being given their roles.</summary>
internal sealed class SheetDraft
{
    private readonly Column[] _columns;
    private readonly SortedSet<int> _open = [];
    private readonly OrderedDictionary<string, (Role Role, Column Column)> _roles = [];
    private readonly List<Column> _players = [];
    private readonly List<Column> _leftOut = [];

    public SheetDraft(Grid grid, SheetShape shape, Import import)
    {
        Grid = grid;
        Shape = shape;
        Import = import;
        Header = Header.Of(grid, shape, import);
        Rows = DataRows.Of(grid, Header, shape, import);
        Sample = Cells.SampleOf(Rows);
        int width = Math.Max(Header.Titles.Length, Rows.Max(grid.Width));
        _columns = [.. Enumerable.Range(0, width).Select(index => new Column(grid, index, Header.TitleOf(index), Rows, Sample))];
        foreach (Column column in _columns.Where(column => column.Title.Text.Length > 0 || !column.IsEmpty))
        {
            _open.Add(column.Index);
            import.Reading.SetRole(column.Index, column.Title.Text, ColumnReading.Undecided);
        }

        foreach (Column ignored in Listed("ignoreColumns") ?? [])
            LeaveOut(ignored, "as the field ignoreColumns says");
        foreach ((int column, _) in SeveralGames.Conditions(grid, Header, import).Where(condition => condition.Column < width))
            LeaveOut(_columns[column], "as it tells the games apart");
    }

    public Grid Grid { get; }

    public SheetShape Shape { get; }

    public Import Import { get; }

    public Header Header { get; }

    /// <summary>The rows of data.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>Some of them, evenly spread.</summary>
    public int[] Sample { get; }

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The columns that have neither a role nor a reason to be left out, from left to right.</summary>
    public IEnumerable<Column> Open => _open.Select(index => _columns[index]);

    public Column this[Role role] => _roles[role.Name].Column;

    public bool Has(Role role) => _roles.ContainsKey(role.Name);

    public bool IsOpen(Column column) => _open.Contains(column.Index);

    /// <summary>Whether the query says that the role has no column.</summary>
    public bool IsDeclined(Role role) => role.MayBeDeclined && "none".Equals(Import.Query[role.Field], StringComparison.OrdinalIgnoreCase);

    /// <summary>The column that a field's text names.</summary>
    public Column Locate(string field, string name) => _columns[ColumnNames.Locate(field, name, Header, _columns.Length)];

    /// <summary>The columns that a field lists; null without the field.</summary>
    public Column[]? Listed(string field) => Import.Query.List(field)?.Select(name => Locate(field, name)).ToArray();

    public void Assign(Role role, Column column, bool isGuess = true)
    {
        _roles[role.Name] = (role, column);
        Close(column, role.Name);
        if (isGuess)
            Import.Note($"Took the {role.Meaning} from column {column.Description}.");
    }

    /// <summary>Takes columns that belong together, such as a column for each player.</summary>
    public void AssignGroup(IEnumerable<Column> columns, string role = ColumnReading.Player)
    {
        foreach (Column column in columns)
        {
            _players.Add(column);
            Close(column, role);
        }
    }

    /// <summary>The reason completes "Left out the column 'x' …".</summary>
    public void LeaveOut(Column column, string reason)
    {
        if (!_open.Remove(column.Index))
            return;
        Import.Reading.LeaveOutColumn(column.Index, column.Title.Text, $"Left out {reason}.");
        Import.NoteOneOfMany($"Left out the column {column.Description} {reason}.");
    }

    /// <summary>Leaves out the columns that are still open, which settles the reading.</summary>
    public Sheet Finish()
    {
        _leftOut.AddRange(Open);
        foreach (Column column in _leftOut)
            LeaveOut(column, RowIdentifiers.Identifies(column, this) ? "as it numbers the rows" : "as the game has no use for it");
        var sheet = new Sheet(Grid, Header, Rows, [.. _roles.Values], _players, _leftOut, Import);
        SeveralGames.RequireNoScenarios(sheet, _leftOut.Concat(sheet.Has(Roles.Name) ? [sheet[Roles.Name]] : []), Import);
        MixedUnits.RequireNone(sheet, Import);
        return sheet;
    }

    private void Close(Column column, string role)
    {
        _open.Remove(column.Index);
        Import.Reading.SetRole(column.Index, column.Title.Text, role);
    }
}
