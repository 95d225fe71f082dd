using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A column a player, and a row for each thing that they serve or use. An empty cell is 0.</summary>
internal static class PlayerMatrix
{
    private static readonly SheetShape Shape = NamedMatrix.Shape with
    {
        DoubtfulPlayers = "kind coefficient exponent capacity breakpoint slope cost weight demand price quantity".Split(' ').ToHashSet(),
    };

    /// <summary>Any titles may be players' names, so such a file is never more than possible.</summary>
    public static Likeness LikenessOf(FileGlance file) => file.Width > 2 ? Likeness.Possible : Likeness.None;

    public static NamedMatrix Read(Grid grid, string rowsAre, Import import)
    {
        NamedMatrix matrix = NamedMatrix.Read(grid, NamedAmounts.NotNegative, blank: 0, import, Shape);
        string players = Import.Listed(matrix.ColumnNames);
        import.Note($"Read {matrix.Values.Length} rows as {rowsAre}, and {matrix.ColumnNames.Length} columns as the players: {players}.");
        return matrix;
    }
}
