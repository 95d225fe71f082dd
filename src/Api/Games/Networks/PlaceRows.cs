using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Domain.Networks;

namespace LeastCore.Api.Games.Networks;

/// <summary>A row for each place: its name, its two coordinates and perhaps its demand.</summary>
internal static class PlaceRows
{
    private static readonly string[] Hemispheres = ["NS", "EW"];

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

    /// <summary>Mapping programs title a longitude X and a latitude Y.</summary>
    private static Role[] MapAxes => [OrTitled(Latitude, "y"), OrTitled(Longitude, "x")];

    public static Places Read(Grid grid, bool isGeographic, bool readsDemands, Import import)
    {
        Role[] axes = isGeographic ? MapAxes : [X, Y];
        Role[] loads = readsDemands ? [Demand] : [];
        var draft = new SheetDraft(grid, new SheetShape([Roles.Name, .. axes, .. loads]) { TotalsNeedLabel = true }, import);
        RoleMatching.AssignAll(draft);
        if (isGeographic)
        {
            Degrees.TakeHemispheres(draft, axes[0], Hemispheres[0]);
            Degrees.TakeHemispheres(draft, axes[1], Hemispheres[1]);
        }

        Sheet sheet = draft.Finish();
        import.Note(isGeographic ? "Distances are great circles in km, which are shorter than roads." : "Distances are straight lines.");
        PointMetric metric = isGeographic ? PointMetric.GreatCircle : PointMetric.Euclidean;
        double[] firsts = Coordinates(axis: 0);
        double[] seconds = Coordinates(axis: 1);
        if (!isGeographic)
            RequireNoDegrees(firsts, seconds, import);
        string[] names = sheet.Players() ?? [.. PlayerList.For(null, sheet.Count, "file")];
        var places = new Places(names)
        {
            Points = [.. firsts.Zip(seconds, (first, second) => new[] { first, second })],
            Metric = metric,
            Demands = sheet.Has(Demand) ? sheet.Numbers(Demand, Places.DemandFault(import), blank: double.NaN) : null,
            Depot = MarkedDepot(sheet, names, import),
        };
        StrayPlaces.RequireNone(sheet, places, import);
        return places;

        double[] Coordinates(int axis)
        {
            return isGeographic ? Degrees.Read(sheet, sheet[axes[axis]], Hemispheres[axis], Fault) : sheet.Numbers(axes[axis], Fault);

            string? Fault(double number) => PointSet.CoordinateFault(number, axis, NetworkSpec.MetricOf(metric));
        }
    }

    private static Role OrTitled(Role role, string title) => new(role.Name, role.Meaning, $"{role.Titles} | {title}");

    /// <summary>Places on a plane seldom huddle, with many decimals, far from its origin and within the range of degrees.</summary>
    private static void RequireNoDegrees(double[] xs, double[] ys, Import import)
    {
        const double LeastDistanceInSpreads = 10;
        double spread = Math.Max(xs.Max() - xs.Min(), ys.Max() - ys.Min());
        bool areInRange = xs.All(x => Math.Abs(x) <= 180) && ys.All(y => Math.Abs(y) <= 90);
        bool areHuddled = double.Hypot(xs[0], ys[0]) > LeastDistanceInSpreads * spread;
        bool haveDecimals = 2 * ys.Count(y => Math.Round(y, 2) != y) > ys.Length;
        if (!areInRange || !areHuddled || !haveDecimals || import.Query.Peek(PlaceSheet.Field.Name) is not null)
            return;
        const string Question = "The coordinates may be degrees. Set placeLayout=degrees if x is the longitude and y the latitude, "
            + "or placeLayout=points if they lie on a plane.";
        throw Import.Unsettled(PlaceSheet.Field.Name, Question, "degrees", "points");
    }

    /// <summary>The one place that a spare column, such as "Type", calls the depot.</summary>
    private static int? MarkedDepot(Sheet sheet, string[] names, Import import)
    {
        foreach (Column column in sheet.LeftOut.Where(column => !column.IsNumeric && import.Query.Peek("depot") is null))
        {
            int[] marked = [.. Enumerable.Range(0, sheet.Count).Where(i => Places.DepotNames.Contains(sheet.Text(i, column).ToString()))];
            if (marked.Length > 1)
                throw Places.AskWhichDepot([.. marked.Select(place => names[place])]);
            if (marked is not [int depot])
                continue;
            import.Note($"Took the place that {sheet.Place(depot, column)} calls the depot as the one that is not a player.");
            return depot;
        }

        return null;
    }
}
