using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Assignments;

/// <summary>A matrix of profits that is named both ways, or a row for each pair that could make a deal.</summary>
internal sealed class AssignmentType : GameType
{
    private const string ShortRows = "shortRows";
    private const string Zeros = "zeros";

    private static readonly SheetShape Shape = PlayerMatrix.Shape with { RowsArePlayersToo = true };
    private static readonly Role Seller = new("seller", "sellers", "seller vendor verkäufer");
    private static readonly Role Buyer = new("buyer", "buyers", "buyer bidder käufer");

    public override string Name => "assignment";

    public override string Title => "The gains in a market of sellers and buyers, matched one to one";

    public override string Description => "A row for each seller and a column for each buyer, with what the two would gain from a deal.";

    public override SampleFile Sample => new("growers-meet-restaurants.csv");

    public override Sense? Sense => Domain.Games.Sense.Profit;

    public override IEnumerable<QueryField> Fields =>
    [
        .. NamedMatrix.Fields,
        .. DealRows.Fields,
        QueryField.OneOf(ShortRows, "zeros if a row of the matrix that ends early earns nothing in its last columns.", Zeros),
    ];

    public override Likeness LikenessOf(FileGlance file) =>
        file.HasTitles(Seller) && file.HasTitles(Buyer) ? Likeness.Likely : PlayerMatrix.LikenessOf(file);

    public override GameSpec Read(Grid grid, Import import)
    {
        Market market = DealRows.Fits(grid, import) ? DealRows.Read(grid, import) : ReadMatrix(grid, import);
        import.RequirePlayers(market.Rows.Length + market.Columns.Length);
        import.Note($"One side is {Import.Listed(market.Rows)}; the other is {Import.Listed(market.Columns)}.");
        return new AssignmentSpec { Players = Players(market, import), Profits = market.Profits };
    }

    private static Market ReadMatrix(Grid grid, Import import)
    {
        NamedMatrix matrix = NamedMatrix.Read(grid, NamedAmounts.NotNegative, blank: 0, import, Shape);
        PlayerMatrix.RequireProfits(matrix.Sheet, import);
        if (import.Query.OneOf(ShortRows, Zeros) is null)
            RequireEvenRows(matrix);
        string[] rows = matrix.RowNames() ?? [.. Enumerable.Range(1, matrix.Values.Length).Select(row => $"{row}")];
        return new Market(rows, matrix.ColumnNames, matrix.Values);
    }

    /// <summary>Gaps within rows show that a file leaves zeros out. Without any, a short row has more likely lost a number.</summary>
    private static void RequireEvenRows(NamedMatrix matrix)
    {
        Sheet sheet = matrix.Sheet;
        int columns = matrix.ColumnNames.Length;
        int[] rows = [.. Enumerable.Range(0, sheet.Count)];
        int shortRow = Array.FindIndex(rows, row => IsEmpty(row, columns - 1));
        if (shortRow < 0 || rows.Any(HasGap))
            return;
        int found = Enumerable.Range(0, columns).Count(column => !IsEmpty(shortRow, column));
        string message = $"Found {found} profits in a matrix of {columns} columns. Fill the row, or set {ShortRows}={Zeros}.";
        throw new InvalidInputException(matrix.Place(shortRow, found), message, "ambiguousFile").Or(ShortRows, Zeros);

        bool IsEmpty(int row, int column) => sheet.Text(row, sheet.PlayerColumns[column]).IsEmpty;

        bool HasGap(int row) => Enumerable.Range(1, columns - 1).Any(column => IsEmpty(row, column - 1) && !IsEmpty(row, column));
    }

    private static string[] Players(Market market, Import import)
    {
        if (!market.Rows.Intersect(market.Columns).Any())
            return [.. market.Rows, .. market.Columns];
        import.Note("A name stands on both sides, and each side has players of its own, so all names start with 'row' or 'column'.");
        return [.. market.Rows.Select(name => $"row {name}"), .. market.Columns.Select(name => $"column {name}")];
    }
}

/// <summary>The two sides' names, each unique on its side, and a list of profits a row.</summary>
internal sealed record Market(string[] Rows, string[] Columns, double[][] Profits);
