using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Pairwise;

/// <summary>A row a pair, or a square matrix.</summary>
internal sealed class PairwiseType : GameType
{
    private static readonly QueryField Layout =
        QueryField.OneOf("layout", "list for a row a pair, or matrix for a row and a column a player.", "list", "matrix");

    public override string Name => "pairwise";

    public override string Title => "The cost of getting in each other's way";

    public override string Description => "A row for each pair, with what the two cost each other when together; or a square matrix.";

    public override SampleFile Sample => new("stations-interfere.csv");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields =>
        [Layout, Roles.From.QueryField, Roles.To.QueryField, PairList.Cost.QueryField, .. PairMatrix.Fields, .. NamedMatrix.Fields];

    public override Likeness LikenessOf(FileGlance file)
    {
        // The last row of a triangle may be short.
        int width = file.Grid is { RowCount: > 0 } grid ? Cells.Spread(0, grid.RowCount).Max(grid.Width) : 0;
        bool isAboutSquare = width > 2 && file.Grid!.RowCount - width is >= -1 and <= 2;
        if (isAboutSquare || file.HasTitles(Roles.From, Roles.To))
            return Likeness.Likely;
        return file.Width == 3 ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        string? layout = import.Query.OneOf(Layout.Name, [.. Layout.Choices]);
        bool isMatrix = layout is null ? !HasEnds(grid, import) && NamedMatrix.IsSquare(grid, import) : layout == "matrix";
        return isMatrix ? PairMatrix.Read(grid, import) : PairList.Read(grid, import);
    }

    /// <summary>Whether the query or the header speaks of a list's columns. "Player 1" heads a matrix if it names a row too.</summary>
    private static bool HasEnds(Grid grid, Import import)
    {
        if ((import.Query.Peek(Roles.From.Field) ?? import.Query.Peek(PairList.Cost.Field)) is not null)
            return true;
        Title[] titles = [.. grid.Texts(0).Take(100).Select(text => new Title(text))];
        bool namesFirstRow = grid.RowCount > 1 && titles.Any(title => grid[1, 0].SequenceEqual(title.Text));
        return titles.Any(Roles.From.IsDefinedBy) && titles.Any(Roles.To.IsDefinedBy) && !namesFirstRow;
    }
}
