using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A column a player, and a row a customer or a resource. An empty cell is 0.</summary>
internal static class MatrixShape
{
    private static readonly string[] CostFields = ["kind", "coefficient", "exponent", "capacity", "breakpoints", "slopes"];
    private static readonly string[] TitlesOfNoPlayer = [.. CostFields, "cost", "weight", "demand", "price"];

    public static GameSpec Facility(Grid grid, Import import)
    {
        (string[] players, (string? Name, Dictionary<string, double> Amounts)[] rows) = Read(grid, "customers", import);
        return new FacilitySpec { Players = players, Customers = [.. rows.Select(row => new CustomerSpec { Name = row.Name, Profits = row.Amounts })] };
    }

    public static GameSpec Congestion(Grid grid, Import import)
    {
        if (import.Query.Peek("kind") is null)
            throw Import.Unsettled("kind", "The file has the loads, but not their cost. Set kind=power with coefficient and exponent, kind=piecewiseLinear with breakpoints and slopes, or kind=queue with coefficient and capacity.");
        CostSpec cost = import.Query.Bind<CostSpec>(import.Limits, CostFields);
        (string[] players, (string? Name, Dictionary<string, double> Amounts)[] rows) = Read(grid, "resources", import);
        return new CongestionSpec { Players = players, Resources = [.. rows.Select(row => new ResourceSpec { Name = row.Name, Loads = row.Amounts, Cost = cost })] };
    }

    /// <summary>The columns that the query lists as players, if it does and they have titles.</summary>
    public static int[]? PickedColumns(Records records, Import import) =>
        records.HasHeader ? import.Query.List("players")?.Select(name => records.Locate("players", name)).ToArray() : null;

    /// <summary>The players that these columns stand for: their titles, or else the names in the query, or numbers.</summary>
    public static string[] PlayersOf(Records records, int[] columns, Import import)
    {
        import.RequirePlayers(columns.Length);
        if (!records.HasHeader)
            return [.. PlayerList.For(import.Query.List("players"), columns.Length, "file")];
        var names = new HashSet<string>();
        foreach (int column in columns)
        {
            Require.That(records.Title(column).Length > 0, records.TitlePlace(column), "Found a column without a title; give it a player's name, or name it in ignoreColumns.");
            Require.That(names.Add(records.Title(column)), records.TitlePlace(column), $"Found the name {Require.Quote(records.Title(column))} twice; names must be unique.");
        }

        return [.. columns.Select(records.Title)];
    }

    private static (string[] Players, (string? Name, Dictionary<string, double> Amounts)[] Rows) Read(Grid grid, string rowsAre, Import import)
    {
        var records = new Records(grid, FindLayout(grid, import), import);
        int[]? picked = PickedColumns(records, import);
        records.Take(picked ?? []);
        int? labels = records.Given(Role.Name) ?? (records.IsDeclined(Role.Name) ? null : FindLabels(records, picked is not null));
        int[] columns = picked ?? [.. records.Free.Where(column => IsPlayer(records, column))];
        records.Take(columns);
        string[] players = PlayersOf(records, columns, import);
        NumberReader numbers = records.Numbers(columns);
        import.Note($"Read {records.Count} rows as {rowsAre}, and {players.Length} columns as the players: {Import.Listed(players)}.");
        if (records.Rows.Sum(row => (long)columns.Count(column => grid[row, column].IsEmpty)) is > 0 and long blanks)
            import.Note($"Read {blanks} empty cell{(blanks == 1 ? "" : "s")} as 0.");
        return (players, [.. records.Rows.Select(row => (labels is { } column && !grid[row, column].IsEmpty ? grid[row, column].ToString() : null, AmountsIn(row)))]);

        Dictionary<string, double> AmountsIn(int row) => columns
            .Select((column, player) => (Name: players[player], Amount: grid[row, column].IsEmpty ? 0 : numbers.Read(row, column, NamedAmounts.NotNegative)))
            .Where(entry => entry.Amount != 0)
            .ToDictionary();
    }

    /// <summary>Players may be numbered, and then only the corner cell, or the user, can tell the header from a row of data.</summary>
    private static Layout FindLayout(Grid grid, Import import)
    {
        int top = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.FilledColumns(row).Count() > 1, -1);
        string[] cells = top < 0 || import.Query.Peek("headerRow") is not null ? [] : [.. grid.Texts(top)];
        long?[] numbers = [.. cells.Skip(cells.Length > 0 && !NumberText.IsNumber(cells[0]) ? 1 : 0).Select(cell => NameBook.WholeNumber(cell))];
        if (numbers.Length < 2 || numbers.Contains(null) || top == grid.RowCount - 1)
            return Layout.Of(grid, [Role.Name], namesInHeader: true, import);
        bool hasLabel = numbers.Length < cells.Length;
        bool isCorner = hasLabel
            ? Role.Name.Rank(cells[0]) is not null || Role.Spare.Rank(cells[0]) is not null
            : grid.FilledColumns(top).First() > grid.FilledColumns(top + 1).First() && grid.IsText(top + 1, grid.FilledColumns(top + 1).First());
        if (!isCorner && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1) && numbers[0] <= 1)
            throw Import.Unsettled("headerRow", $"Row {grid.NumberOf(top)} can number the players or hold data. Set headerRow={grid.NumberOf(top)} for the first, or headerRow=0 for the second.");
        return Layout.Of(grid, [Role.Name], namesInHeader: true, import, isCorner ? top : null);
    }

    private static int? FindLabels(Records records, bool arePlayersPicked)
    {
        int[] texts = [.. records.Free.Where(column => !records.IsNumeric(column) && records.Sample.Any(row => records.Grid.IsText(row, column)))];
        int[] titled = [.. records.Free.Where(column => Role.Name.Rank(records.Title(column)) is not null)];
        if (records.Free is not [int first, ..])
            return null;
        if (texts.Intersect(titled).Concat(texts.Where(column => !IsRemark(records, column))).Concat(titled).FirstOrDefault(-1) is >= 0 and int found)
            return records.Take(Role.Name, found);
        if (records.HasHeader && (records.Title(first).Length == 0 || Role.Spare.Rank(records.Title(first)) is not null) && records.Title(first).Length != 1)
            return records.Take(Role.Name, first);
        return records.Count >= 3 && records.IsCounter(first) && !arePlayersPicked
            ? throw Import.Unsettled("nameColumn", $"Column {first + 1} can number the rows or be a player. Set nameColumn={first + 1} for the first, or nameColumn=none for the second.")
            : null;
    }

    private static bool IsPlayer(Records records, int column) => TitlesOfNoPlayer.Contains(records.Title(column), StringComparer.OrdinalIgnoreCase)
        ? throw Import.Unsettled("ignoreColumns", $"The column {records.Describe([column])} would be read as a player. Name it in ignoreColumns to leave it out, or list the columns to read in players.")
        : Role.Total.Rank(records.Title(column)) is null && !IsRemark(records, column);

    private static bool IsRemark(Records records, int column) => records.Title(column).Length > 1 && Role.Spare.Rank(records.Title(column)) is not null;
}
