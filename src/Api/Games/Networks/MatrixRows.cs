using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>A matrix of distances, or one triangle of it, with names on either side or none, and perhaps a column of demands.</summary>
internal sealed class MatrixRows(Grid grid, MatrixFrame frame, Import import)
{
    private readonly int[] _rows = [.. Enumerable.Range(frame.FirstRow, grid.RowCount - frame.FirstRow)];
    private int? _demandColumn;

    public Places Read()
    {
        AccountForRowsAbove();
        string[] names = ReadNames();
        var matrix = new DistanceMatrix(names);
        int[] columns = frame.IsMatchedByName ? MatchColumns(names) : [.. Enumerable.Range(frame.FirstColumn, names.Length)];
        var numbers = new NumberReader(grid, _rows.SelectMany(_ => columns, (row, column) => (row, column)), import);
        foreach ((int to, int column) in columns.Index())
        {
            import.Cancellation.ThrowIfCancellationRequested();
            import.Reading.SetRole(column, names[to], PairRows.Distance.Name);
            foreach ((int from, int row) in _rows.Index().Where(entry => !MatrixFrame.IsBlank(grid, entry.Item, column)))
                matrix[from, to] = numbers.Read(row, column, distance => DistanceMatrix.Fault(distance, from == to));
        }

        BlankTriangleOfZeros(matrix);
        return new Places(names)
        {
            Distances = matrix.Complete((from, to) => grid.Place(_rows[from], columns[to]), import),
            Demands = _demandColumn is { } demands ? Array.ConvertAll(_rows, row => ReadDemand(numbers, row, demands)) : null,
        };
    }

    private double ReadDemand(NumberReader numbers, int row, int column) =>
        grid[row, column].IsEmpty ? double.NaN : numbers.Read(row, column, Places.DemandFault(import));

    private void AccountForRowsAbove()
    {
        for (int row = 0; row < (frame.Header ?? frame.FirstRow); row++)
            import.LeaveOutRow(grid.NumberOf(row), $"as a title: {Import.Listed(grid.Texts(row))}");
        import.Reading.HeaderRow = frame.Header is { } header ? grid.NumberOf(header) : null;
        import.Note("Read a matrix in which each row has the distances from its place.");
    }

    private string[] ReadNames()
    {
        (int Row, int Column)[] cells = frame switch
        {
            { Labels: { } labels } => Array.ConvertAll(_rows, row => (row, labels)),
            { Header: { } header } => [.. Enumerable.Range(0, _rows.Length).Select(column => (header, column))],
            _ => [],
        };
        if (cells.Length == 0)
        {
            import.Note("The places are numbered from 1, in the order of the rows.");
            return [.. PlayerList.For(null, _rows.Length, "file")];
        }

        if (frame.Labels is { } column)
            import.Reading.SetRole(column, frame.Header is { } row ? grid[row, column].ToString() : "", Roles.Name.Name);
        string[] names = Array.ConvertAll(cells, cell => NameBook.Read(grid, cell.Row, cell.Column, import.Limits).ToString());
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, (int Row, int Column) cell) in names.Zip(cells))
            Require.That(seen.Add(name), grid.Place(cell.Row, cell.Column), $"Found {Require.Quote(name)} twice; names must be unique.");
        return names;
    }

    /// <summary>Each place's column. R leaves out the corner of the header, so that each title stands one column early.</summary>
    private int[] MatchColumns(string[] names)
    {
        int header = frame.Header!.Value;
        int shift = grid.Width(header) == names.Length && _rows.Max(grid.Width) > names.Length && IsName(TitleOf(0)) ? 1 : 0;
        var columnOf = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int column = frame.FirstColumn; column < Math.Max(grid.Width(header), _rows.Max(grid.Width)); column++)
        {
            string title = TitleOf(column - shift);
            if (IsName(title) && columnOf.TryAdd(title, column))
                continue;
            TakeOtherColumn(column, title);
        }

        int unmatched = Array.FindIndex(names, name => !columnOf.ContainsKey(name));
        if (unmatched < 0)
            return Array.ConvertAll(names, name => columnOf[name]);
        throw new InvalidInputException(
            grid.Place(_rows[unmatched], frame.Labels!.Value),
            $"Found a row for {Require.Quote(names[unmatched])}, but no column. Add one, or name the row in ignoreRows.");

        string TitleOf(int column) => NameBook.WithoutFraction(grid[header, column]).ToString();

        bool IsName(string title) => names.Contains(title, StringComparer.OrdinalIgnoreCase);
    }

    private void TakeOtherColumn(int column, string title)
    {
        bool isDemand = _demandColumn is null && PlaceRows.Demand.IsNamedBy(new Title(title));
        bool isIgnored = import.Query.List("ignoreColumns")?.Contains(title, StringComparer.OrdinalIgnoreCase) == true;
        if (isIgnored || (isDemand && import.Query[PlaceRows.Demand.Field] == "none"))
        {
            import.Reading.LeaveOutColumn(column, title, "Left out as the query says.");
        }
        else if (isDemand)
        {
            _demandColumn = column;
            import.Reading.SetRole(column, title, PlaceRows.Demand.Name);
        }
        else if (title.Length > 0 || _rows.Any(row => !grid[row, column].IsEmpty))
        {
            throw new InvalidInputException(
                grid.Place(frame.Header!.Value, column),
                $"Found a column {Require.Quote(title)} without a row of its own. Add one, or name the column in ignoreColumns.");
        }
    }

    /// <summary>Programs that keep one triangle often fill the other with zeros.</summary>
    private void BlankTriangleOfZeros(DistanceMatrix matrix)
    {
        IEnumerable<(int From, int To)> lower = Enumerable.Range(0, _rows.Length).SelectMany(Before, (from, to) => (from, to));
        IEnumerable<(int From, int To)> upper = lower.Select(pair => (pair.To, pair.From));
        foreach (IEnumerable<(int From, int To)> triangle in new[] { lower, upper })
        {
            if (!triangle.All(pair => matrix[pair.From, pair.To] == 0) || !triangle.Any(pair => matrix[pair.To, pair.From] > 0))
                continue;
            import.Note("One triangle of the matrix holds only zeros, and was read as empty.");
            foreach ((int from, int to) in triangle)
                matrix[from, to] = double.NaN;
        }

        static IEnumerable<int> Before(int place) => Enumerable.Range(0, place);
    }
}
