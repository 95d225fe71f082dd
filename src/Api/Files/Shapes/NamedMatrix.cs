using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A matrix of numbers, with names across its top, down its side, on both or on neither.</summary>
/// <param name="Sheet">The reading, whose players' columns are the matrix's columns.</param>
/// <param name="ColumnNames">Unique names; "1" to "n" without a header.</param>
/// <param name="Values">A list a row.</param>
internal sealed record NamedMatrix(Sheet Sheet, string[] ColumnNames, double[][] Values)
{
    private static readonly SheetShape SquareShape = Shape with { TotalsNeedLabel = true };

    public static SheetShape Shape => new(Roles.Name) { HasPlayerColumns = true };

    /// <summary>The fields of a type that reads a matrix.</summary>
    public static IEnumerable<QueryField> Fields =>
        [Roles.Name.QueryField, new("players", "The columns to read, or names for columns that have none.", FieldKind.List)];

    /// <summary>The sheet's row for each row of values, where they differ.</summary>
    private int[]? RowOrder { get; init; }

    /// <summary>Reads a matrix. An empty cell is the blank, which may be NaN; without a blank it is refused.</summary>
    public static NamedMatrix Read(Grid grid, Func<double, string?> fault, double? blank, Import import, SheetShape? shape = null)
    {
        Sheet sheet = Sheet.Read(grid, shape ?? Shape, import);
        bool hasLoneColumn = shape is { RowsArePlayersToo: true } && sheet is { HasHeader: false, PlayerColumns.Count: 1 };
        string[] names = hasLoneColumn ? ["1"] : sheet.PlayersOfColumns();
        double[][] values = new double[sheet.Count][];
        long blanks = 0;
        for (int i = 0; i < values.Length; i++)
        {
            import.Cancellation.ThrowIfCancellationRequested();
            values[i] = [.. sheet.PlayerColumns.Select((column, j) => NumberAt(i, j, column))];
            blanks += sheet.PlayerColumns.Count(column => sheet.Text(i, column).IsEmpty);
        }

        if (blanks > 0 && blank is not double.NaN)
            import.Note($"Read {blanks} empty cell{(blanks == 1 ? "" : "s")} as {blank}.");
        return new NamedMatrix(sheet, names, values);

        // People cross out the diagonal of a square.
        double NumberAt(int i, int j, Column column) =>
            blank is double.NaN && i == j && sheet.Text(i, column) is "x" or "X" ? double.NaN : sheet.Number(i, column, fault, blank);
    }

    /// <summary>
    /// Reads a matrix whose rows and columns stand for the same things. Names on one side serve for both, and rows that are named
    /// in another order than the columns are put in theirs. Empty cells are NaN. <see cref="Place"/> follows the new order.
    /// </summary>
    public static NamedMatrix ReadSquare(Grid grid, Func<double, string?> fault, Import import, SheetShape? shape = null)
    {
        NamedMatrix matrix = Read(grid, fault, double.NaN, import, shape ?? SquareShape);
        int size = matrix.ColumnNames.Length;
        string message = $"Found {matrix.Values.Length} rows for {size} columns; the matrix needs as many of each.";
        Require.That(matrix.Values.Length == size, "file", message);
        if (!matrix.Sheet.Has(Roles.Name))
            return matrix;
        string[] down = matrix.Sheet.Players()!;
        if (!matrix.Sheet.HasHeader || (DefaultHeader.Is(matrix.ColumnNames) && !AreSameNames(down, matrix.ColumnNames)))
            return matrix with { ColumnNames = down };
        if (DefaultHeader.Is(down) && !AreSameNames(down, matrix.ColumnNames))
            return matrix;
        int[] order = RowsInOrderOfColumns(matrix, down);
        return matrix with { Values = [.. order.Select(row => matrix.Values[row])], RowOrder = order };
    }

    /// <summary>Whether the grid is plainly a square matrix and no list.</summary>
    public static bool IsSquare(Grid grid, Import import) => SquareLook.Fits(grid, SquareShape, import);

    /// <summary>A unique name a row; null if the rows have none.</summary>
    public string[]? RowNames() => Sheet.Has(Roles.Name) ? Sheet.Players() : null;

    /// <summary>A row's label, which need not be unique; null if it has none.</summary>
    public string? LabelOf(int row, Limits limits) => Sheet.Has(Roles.Name) && !Sheet.Text(row, Sheet[Roles.Name]).IsEmpty
        ? NameBook.Read(Sheet.Grid, Sheet.RowAt(row), Sheet[Roles.Name].Index, limits).ToString()
        : null;

    /// <summary>A row's numbers other than 0, by the names of their columns.</summary>
    public Dictionary<string, double> AmountsOf(int row) => ColumnNames.Zip(Values[row]).Where(entry => entry.Second != 0).ToDictionary();

    /// <summary>The sheet's row for a row of values.</summary>
    public int RowOf(int row) => RowOrder?[row] ?? row;

    public string Place(int row, int column) => Sheet.Place(RowOf(row), Sheet.PlayerColumns[column]);

    private static bool AreSameNames(IEnumerable<string> some, IEnumerable<string> others) =>
        some.ToHashSet(StringComparer.OrdinalIgnoreCase).SetEquals(others);

    private static int[] RowsInOrderOfColumns(NamedMatrix matrix, string[] down)
    {
        StringComparer comparer = down.Distinct(StringComparer.OrdinalIgnoreCase).Count() == down.Length
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;
        HashSet<string> across = new(matrix.ColumnNames, comparer);
        int stray = Array.FindIndex(down, name => !across.Contains(name));
        if (stray >= 0)
        {
            string message = $"Found {Require.Quote(down[stray])}; the columns are named {Import.Listed(matrix.ColumnNames)}.";
            throw new InvalidInputException(matrix.Sheet.Place(stray, matrix.Sheet[Roles.Name]), message);
        }

        Dictionary<string, int> rowOf = down.Index().ToDictionary(entry => entry.Item, entry => entry.Index, comparer);
        return [.. matrix.ColumnNames.Select(name => rowOf[name])];
    }
}
