using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>A matrix of distances, or one triangle of it, with names on either side or none, and perhaps a column of demands.</summary>
internal static class MatrixRows
{
    private const int FewestPlaces = 3;

    /// <summary>Only the plainest titles, since any other may be a place's name.</summary>
    private static readonly Role Demand = new(PlaceRows.Demand.Name, PlaceRows.Demand.Meaning, "demand bedarf") { Need = Need.IfTitled };

    /// <summary>Whether some row near the top mostly repeats the names that stand down the side.</summary>
    public static bool IsNamedBothWays(Grid grid) =>
        Enumerable.Range(0, Math.Clamp(grid.RowCount - FewestPlaces, 0, HeaderSearch.MostRowsAbove)).Any(row => RepeatsSide(grid, row));

    /// <summary>Whether the last rows of a matrix named both ways have 0 on the diagonal and more than 0 everywhere else.</summary>
    public static bool EndsLikeDistances(Grid grid)
    {
        int width = grid.Width(grid.RowCount - 1);
        return Enumerable.Range(1, FewestPlaces).All(fromEnd => Enumerable.Range(1, Math.Max(FewestPlaces, width - 1)).All(column =>
        {
            double? distance = NumberText.ParseEitherWay(grid[grid.RowCount - fromEnd, column]);
            return column == width - fromEnd ? distance == 0 : distance > 0;
        }));
    }

    public static Places Read(Grid grid, Import import)
    {
        var shape = new SheetShape(Roles.Name, Demand) { HasPlayerColumns = true, TotalsNeedLabel = true };
        NamedMatrix given = NamedMatrix.ReadSquare(grid, distance => DistanceMatrix.Fault(distance, isToItself: false), import, shape);
        Sheet sheet = given.Sheet;
        int[] places = [.. Enumerable.Range(0, given.ColumnNames.Length)];
        var matrix = new DistanceMatrix(given.ColumnNames);
        foreach (int from in places)
        {
            if (given.Values[from][from] > 0)
                throw new InvalidInputException(given.Place(from, from), DistanceMatrix.Fault(given.Values[from][from], isToItself: true)!);
            foreach (int to in places.Where(to => !NumberText.IsDash(sheet.Text(given.RowOf(from), sheet.PlayerColumns[to]))))
                matrix[from, to] = given.Values[from][to];
        }

        BlankTriangleOfZeros(matrix, places, import);
        double[]? demands = sheet.Has(Demand) ? sheet.Numbers(Demand, Places.DemandFault(import), blank: double.NaN) : null;
        var inOrderOfColumns = new Places(given.ColumnNames)
        {
            Distances = matrix.Complete(given.Place, import),
            Demands = demands is null ? null : Array.ConvertAll(places, place => demands[given.RowOf(place)]),
        };
        return inOrderOfColumns.StartingAt(places.MinBy(given.RowOf));
    }

    private static bool RepeatsSide(Grid grid, int header)
    {
        int column = grid.FilledColumns(header + 1).First();
        if (grid.IsNumber(header, column) || grid.RowCount - header > 2 * grid.Width(header))
            return false;
        IEnumerable<string> side = Enumerable.Range(header + 1, grid.RowCount - header - 1).Select(row => grid[row, column].ToString());
        int repeated = grid.Texts(header).Intersect(side, StringComparer.OrdinalIgnoreCase).Count();
        return repeated >= FewestPlaces && 2 * repeated > grid.Width(header);
    }

    /// <summary>Programs that keep one triangle often fill the other with zeros.</summary>
    private static void BlankTriangleOfZeros(DistanceMatrix matrix, int[] places, Import import)
    {
        IEnumerable<(int From, int To)> lower = places.SelectMany(places.Take, (from, to) => (from, to));
        IEnumerable<(int From, int To)> upper = lower.Select(pair => (pair.To, pair.From));
        foreach (IEnumerable<(int From, int To)> triangle in new[] { lower, upper })
        {
            if (!triangle.All(pair => matrix[pair.From, pair.To] == 0) || !triangle.Any(pair => matrix[pair.To, pair.From] > 0))
                continue;
            import.Note("One triangle of the matrix holds only zeros, and was read as empty.");
            foreach ((int from, int to) in triangle)
                matrix[from, to] = double.NaN;
        }
    }
}
