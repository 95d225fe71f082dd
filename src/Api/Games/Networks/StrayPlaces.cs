using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>Asks about a row of coordinates that would give a bill for a trip that nobody makes.</summary>
internal static class StrayPlaces
{
    /// <summary>A place is far if it is so many times as far from the middle as half of the places are, and a degree at least.</summary>
    private const double FarRatio = 20;

    private const int FewestToTellFar = 4;

    public static void RequireNone(Sheet sheet, Places places, Import import)
    {
        RowNumbers kept = import.Query.Rows("keepRows");
        IEnumerable<(int Place, string Doubt)> strays = places.Metric == PointMetric.GreatCircle
            ? Returns(places).Concat(Misplaced(places.Points!))
            : Returns(places);
        foreach ((int place, string doubt) in strays)
        {
            int number = sheet.Grid.NumberOf(sheet.RowAt(place));
            if (!kept.Contains(number))
                throw AsideRows.Ask(sheet.Grid, $"Row {number} ({Require.Quote(places.Names[place])}) {doubt}.", [number], import);
        }
    }

    /// <summary>A list in the order of the tour often ends where it began.</summary>
    private static IEnumerable<(int, string)> Returns(Places places)
    {
        int last = places.Names.Length - 1;
        bool isAtStart = last > 0 && places.Points![last].SequenceEqual(places.Points[0]);
        if (isAtStart && new Title(places.Names[last]).Mentions(Places.DepotNames))
            yield return (last, "is where the first place is, so it may be the way back and no player");
    }

    /// <summary>A far place is doubted only if a usual slip explains it. A search for an address that fails often gives 0, 0.</summary>
    private static IEnumerable<(int, string)> Misplaced(double[][] points)
    {
        if (points.Length < FewestToTellFar)
            yield break;
        double middleLatitude = Median(points.Select(point => point[0]));
        double middleLongitude = Median(points.Select(point => point[1]));
        double reach = Math.Max(1, FarRatio * Median(points.Select(point => FromMiddle(point[0], point[1]))));
        foreach ((int place, double[] point) in points.Index())
        {
            (double latitude, double longitude) = (point[0], point[1]);
            if (IsNear(latitude, longitude))
                continue;
            if (latitude == 0 && longitude == 0)
                yield return (place, "lies at 0, 0, far from the others, so its address may not have been found");
            else if (IsNear(longitude, latitude))
                yield return (place, "lies far from the others, and its latitude and longitude may be swapped");
            else if (IsNear(-latitude, longitude) || IsNear(latitude, -longitude))
                yield return (place, "lies far from the others, and a minus sign may be wrong");
        }

        bool IsNear(double latitude, double longitude) => FromMiddle(latitude, longitude) <= reach;

        // In degrees, which is near enough for a doubt. Longitudes go round.
        double FromMiddle(double latitude, double longitude) =>
            double.Hypot(latitude - middleLatitude, Math.IEEERemainder(longitude - middleLongitude, 360));
    }

    private static double Median(IEnumerable<double> numbers)
    {
        double[] sorted = [.. numbers.Order()];
        return sorted[sorted.Length / 2];
    }
}
