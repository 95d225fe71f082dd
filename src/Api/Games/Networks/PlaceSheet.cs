using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>How a sheet gives its places.</summary>
internal enum PlaceLayout
{
    /// <summary>A row a place, with latitude and longitude.</summary>
    Degrees,

    /// <summary>A row a place, with x and y.</summary>
    Points,

    Pairs,

    Matrix,
}

/// <summary>Tells which layout a sheet has, and reads it.</summary>
internal static class PlaceSheet
{
    private const int MostTitles = 200;

    private static readonly (PlaceLayout Layout, Role First, Role Second)[] Titled =
    [
        (PlaceLayout.Pairs, Roles.From, Roles.To),
        (PlaceLayout.Degrees, PlaceRows.Latitude, PlaceRows.Longitude),
        (PlaceLayout.Points, PlaceRows.X, PlaceRows.Y),
    ];

    public static QueryField Field { get; } = QueryField.OneOf(
        "placeLayout",
        "A row a place with latitude and longitude (degrees) or with x and y (points), a row a pair (pairs), or a matrix.",
        [.. Enum.GetValues<PlaceLayout>().Select(layout => layout.WireName())]);

    public static Places Read(Grid grid, bool readsDemands, Import import) =>
        (import.Query.Choice<PlaceLayout>(Field.Name) ?? Guess(grid, import)) switch
        {
            PlaceLayout.Degrees => PlaceRows.Read(grid, isGeographic: true, readsDemands, import),
            PlaceLayout.Points => PlaceRows.Read(grid, isGeographic: false, readsDemands, import),
            PlaceLayout.Pairs => PairRows.Read(grid, import),
            _ => MatrixRows.Read(grid, import),
        };

    private static PlaceLayout Guess(Grid grid, Import import)
    {
        foreach ((PlaceLayout layout, Role first, Role second) in Titled)
        {
            if (import.Query.Peek(first.Field) is not null || import.Query.Peek(second.Field) is not null)
                return layout;
        }

        if (MatrixRows.IsNamedBothWays(grid))
            return PlaceLayout.Matrix;
        bool isSquare = NamedMatrix.IsSquare(grid, import);
        if (ByTitles(grid, namesMayMislead: isSquare) is { } titled)
            return titled;
        if (isSquare)
            return PlaceLayout.Matrix;
        int last = grid.RowCount - 1;
        if (grid.Width(last) == 3 && grid.IsText(last, 0) && grid.IsText(last, 1) && grid.IsNumber(last, 2))
            return PlaceLayout.Pairs;
        throw Import.Unsettled(
            Field.Name,
            "Found no square matrix of distances, and no titles such as latitude and longitude, x and y, or from, to and distance. "
                + $"Add them, or set {Field.Name} to one of {string.Join(", ", Field.Choices)}.",
            Field.Choices);
    }

    /// <summary>The layout whose two titles fit best. Above a matrix, places called A and B, or X and Y, are not titles.</summary>
    private static PlaceLayout? ByTitles(Grid grid, bool namesMayMislead)
    {
        PlaceLayout? best = null;
        int bestFit = 0;
        for (int row = 0; row < Math.Min(grid.RowCount, HeaderSearch.MostRowsAbove); row++)
        {
            string[] cells = [.. grid.Texts(row).Take(MostTitles)];
            if (cells.Any(cell => NumberText.IsNumber(cell)))
                continue;
            Title[] titles = [.. cells.Where(cell => cell.Length > 1 || !namesMayMislead).Select(cell => new Title(cell))];
            foreach ((PlaceLayout layout, Role first, Role second) in Titled)
            {
                int fit = titles.Length < 2 ? 0 : Math.Min(titles.Max(first.Fit), titles.Max(second.Fit));
                if (fit <= bestFit)
                    continue;
                best = layout;
                bestFit = fit;
            }
        }

        return best;
    }
}
