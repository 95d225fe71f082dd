using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Domain.Networks;

namespace LeastCore.Api.Games.Networks;

/// <summary>A row for each place: its name, its two coordinates and perhaps its demand.</summary>
internal static class PlaceRows
{
    public static Role Latitude { get; } = new("latitude", "latitudes", "latitude lat latitud latitudine breitengrad | breite");

    public static Role Longitude { get; } =
        new("longitude", "longitudes", "longitude lon lng long longitud longitudine längengrad | länge");

    public static Role X { get; } = new("x", "x coordinates", "x xcoord xcoordinate coordx posx xkm xm easting | east");

    public static Role Y { get; } = new("y", "y coordinates", "y ycoord ycoordinate coordy posy ykm ym northing | north");

    public static Role Demand { get; } = new(
        "demand",
        "demands",
        "demand load bedarf nachfrage demanda demande | pallet parcel crate quantity qty menge | weight volume kg tonne")
    {
        Need = Need.IfTitled,
    };

    public static Places Read(Grid grid, bool isGeographic, bool readsDemands, Import import)
    {
        Role[] axes = isGeographic ? [Latitude, Longitude] : [X, Y];
        Role[] loads = readsDemands ? [Demand] : [];
        Sheet sheet = Sheet.Read(grid, new SheetShape([Roles.Name, .. axes, .. loads]) { TotalsNeedLabel = true }, import);
        import.Note(isGeographic ? "Distances are great circles in km, which are shorter than roads." : "Distances are straight lines.");
        PointMetric metric = isGeographic ? PointMetric.GreatCircle : PointMetric.Euclidean;
        double[] firsts = sheet.Numbers(axes[0], number => PointSet.CoordinateFault(number, 0, NetworkSpec.MetricOf(metric)));
        double[] seconds = sheet.Numbers(axes[1], number => PointSet.CoordinateFault(number, 1, NetworkSpec.MetricOf(metric)));
        string[] names = sheet.Players() ?? [.. PlayerList.For(null, sheet.Count, "file")];
        return new Places(names)
        {
            Points = [.. firsts.Zip(seconds, (first, second) => new[] { first, second })],
            Metric = metric,
            Demands = sheet.Has(Demand) ? sheet.Numbers(Demand, Places.DemandFault(import), blank: double.NaN) : null,
            Depot = MarkedDepot(sheet, import),
        };
    }

    /// <summary>The one place that a spare column, such as "Type", calls the depot.</summary>
    private static int? MarkedDepot(Sheet sheet, Import import)
    {
        foreach (Column column in sheet.LeftOut.Where(column => !column.IsNumeric && import.Query.Peek("depot") is null))
        {
            int[] marked = [.. Enumerable.Range(0, sheet.Count).Where(i => Places.DepotNames.Contains(sheet.Text(i, column).ToString()))];
            if (marked is not [int depot])
                continue;
            import.Note($"Took the place that {sheet.Place(depot, column)} calls the depot as the one that is not a player.");
            return depot;
        }

        return null;
    }
}
