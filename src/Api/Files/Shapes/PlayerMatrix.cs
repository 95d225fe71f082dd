using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A column a player, and a row for each thing that they serve or use. An empty cell is 0.</summary>
internal static class PlayerMatrix
{
    private const string Quantities = "kind coefficient exponent capacity breakpoint slope cost weight demand supply price reserveprice "
        + "quantity profit value load amount population inhabitant share percent percentage difference length distance";

    private static readonly HashSet<string> CostTitles = ["cost", "distance", "traveltime"];

    private static readonly HashSet<string> PlayerTitles = ["player", "facility"];

    /// <summary>Labels of a first or last row that says something of each player.</summary>
    private static readonly HashSet<string> AboutPlayers = ["capacity", "fixedcost", "openingcost", "setupcost"];

    public static SheetShape Shape { get; } = NamedMatrix.Shape with { DoubtfulPlayers = Quantities.Split(' ').ToHashSet() };

    /// <summary>Any titles may be players' names, so such a file is never more than possible.</summary>
    public static Likeness LikenessOf(FileGlance file) => file.Width > 2 ? Likeness.Possible : Likeness.None;

    public static NamedMatrix Read(Grid grid, string rowsAre, Import import)
    {
        NamedMatrix matrix = NamedMatrix.Read(grid, NamedAmounts.NotNegative, blank: 0, import, Shape);
        RequirePlayersAcross(matrix.Sheet, rowsAre, import);
        RequireNoPlayersData(matrix.Sheet, import);
        string players = Import.Listed(matrix.ColumnNames);
        import.Note($"Read {matrix.Values.Length} rows as {rowsAre}, and {matrix.ColumnNames.Length} columns as the players: {players}.");
        return matrix;
    }

    /// <summary>For a type that takes the largest numbers as the best. A title in the corner may say that they are the worst.</summary>
    public static void RequireProfits(Sheet sheet, Import import)
    {
        if (!sheet.Has(Roles.Name) || !sheet[Roles.Name].Title.Is(CostTitles) || import.Query.Flag("confirmType") == true)
            return;
        string message = $"The matrix is titled {sheet[Roles.Name].Description}, but this type of game reads profits. "
            + "Give what each cell would save instead, or set confirmType=true to read the numbers as profits.";
        throw Import.Unsettled("confirmType", message, "true");
    }

    private static void RequirePlayersAcross(Sheet sheet, string rowsAre, Import import)
    {
        bool arePlayersDown = sheet.Has(Roles.Name) && sheet[Roles.Name].Title.Is(PlayerTitles);
        bool areRowsAcross = sheet.PlayerColumns.All(column => column.Title.Words is [string first, _, ..] && $"{first}s" == rowsAre);
        if (!(arePlayersDown || areRowsAcross) || import.Query.Flag("transpose") is not null)
            return;
        Column telling = arePlayersDown ? sheet[Roles.Name] : sheet.PlayerColumns[0];
        string message = $"The title {telling.Description} suggests that each row is a player. "
            + "Set transpose=true if so, or transpose=false if each column is one.";
        throw Import.Unsettled("transpose", message, "true", "false");
    }

    private static void RequireNoPlayersData(Sheet sheet, Import import)
    {
        if (!sheet.Has(Roles.Name))
            return;
        foreach (int index in new[] { 0, sheet.Count - 1 })
        {
            var label = new Title(sheet.Text(index, sheet[Roles.Name]).ToString());
            int number = sheet.Grid.NumberOf(sheet.RowAt(index));
            string cause = $"Row {number} ({Require.Quote(label.Text)}) may describe the players.";
            if (label.Is(AboutPlayers) && !import.Query.Rows("keepRows").Contains(number))
                throw AsideRows.Ask(sheet.Grid, cause, [number], import);
        }
    }
}
