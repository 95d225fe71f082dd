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

    /// <summary>Reads a matrix. An empty cell is the blank, which may be NaN; without a blank it is refused.</summary>
    public static NamedMatrix Read(Grid grid, Func<double, string?> fault, double? blank, Import import, SheetShape? shape = null)
    {
        Sheet sheet = Sheet.Read(grid, shape ?? Shape, import);
        string[] names = sheet.PlayersOfColumns();
        double[][] values = new double[sheet.Count][];
        long blanks = 0;
        for (int i = 0; i < values.Length; i++)
        {
            import.Cancellation.ThrowIfCancellationRequested();
            values[i] = [.. sheet.PlayerColumns.Select(column => sheet.Number(i, column, fault, blank))];
            blanks += sheet.PlayerColumns.Count(column => sheet.Text(i, column).IsEmpty);
        }

        if (blanks > 0 && blank is not double.NaN)
            import.Note($"Read {blanks} empty cell{(blanks == 1 ? "" : "s")} as {blank}.");
        return new NamedMatrix(sheet, names, values);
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

    /// <summary>Whether the grid is plainly a square matrix and no list: named alike both ways, or with nothing on its diagonal.</summary>
    public static bool IsSquare(Grid grid, Import import)
    {
        int width = Cells.Spread(0, grid.RowCount).Max(grid.Width);
        if (grid.RowCount < width - 2 || grid.RowCount > width + HeaderSearch.MostRowsAbove)
            return false;
        Import trial = import.Trial();
        try
        {
            Sheet sheet = Sheet.Read(grid, SquareShape, trial);
            return sheet.Count > 1 && sheet.Count == sheet.PlayerColumns.Count && (IsNamedAlike(sheet) || IsMirrored(sheet));
        }
        catch (InvalidInputException)
        {
            // The matrix's own question is the better one where the grid is too wide for a list and is about square.
            return width > 5 && Math.Abs(grid.RowCount - width) <= 1 && grid.IsNumber(grid.RowCount - 1, 1) && grid.IsNumber(0, 1);
        }
    }

    /// <summary>The sheet's row for each row of values, where they differ.</summary>
    private int[]? RowOrder { get; init; }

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

    private static bool IsNamedAlike(Sheet sheet)
    {
        if (!sheet.Has(Roles.Name))
            return false;
        IEnumerable<string> down = Enumerable.Range(0, sheet.Count).Select(i => sheet.Text(i, sheet[Roles.Name]).ToString());
        int shared = down.Intersect(sheet.PlayerColumns.Select(column => column.Title.Text), StringComparer.OrdinalIgnoreCase).Count();
        return 2 * shared > sheet.Count;
    }

    /// <summary>Nothing on the diagonal; and, where three columns could be a list, one triangle that is empty or mirrors the other.</summary>
    private static bool IsMirrored(Sheet sheet)
    {
        int[] all = [.. Enumerable.Range(0, sheet.Count)];
        if (!all.All(i => At(i, i) == 0))
            return false;
        (double Upper, double Lower)[] pairs = sheet.Count > 3 ? [] : [.. all.SelectMany(i => all.Skip(i + 1), (i, j) => (At(i, j), At(j, i)))];
        bool isSymmetric = pairs.All(pair => pair.Upper == pair.Lower);
        return isSymmetric || pairs.All(pair => pair.Lower == 0) || pairs.All(pair => pair.Upper == 0);

        double At(int row, int column)
        {
            ReadOnlySpan<char> text = sheet.Text(row, sheet.PlayerColumns[column]);
            return text.IsEmpty || NumberText.IsDash(text) ? 0 : NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',') ?? double.NaN;
        }
    }

    private static int[] RowsInOrderOfColumns(NamedMatrix matrix, string[] down)
    {
        StringComparer comparer = down.Distinct(StringComparer.OrdinalIgnoreCase).Count() == down.Length
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;
        HashSet<string> across = new(matrix.ColumnNames, comparer);
        foreach ((int row, string name) in down.Index().Where(entry => !across.Contains(entry.Item)))
        {
            string message = $"Found {Require.Quote(name)}, which heads no column; the columns are {Import.Listed(matrix.ColumnNames)}.";
            throw new InvalidInputException(matrix.Sheet.Place(row, matrix.Sheet[Roles.Name]), message);
        }

        Dictionary<string, int> rowOf = down.Index().ToDictionary(entry => entry.Item, entry => entry.Index, comparer);
        return [.. matrix.ColumnNames.Select(name => rowOf[name])];
    }
}
