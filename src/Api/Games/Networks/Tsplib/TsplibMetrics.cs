namespace LeastCore.Api.Games.Networks.Tsplib;

/// <summary>The distance functions of TSPLIB, with the rounding on which its published optima rest.</summary>
internal static class TsplibMetrics
{
    /// <summary>The library's own values, which are not the best known ones.</summary>
    private const double Pi = 3.141592;

    private const double EarthRadius = 6378.388;

    public static IReadOnlyDictionary<string, Func<double[], double[], double>> ByName { get; } =
        new Dictionary<string, Func<double[], double[], double>>
        {
            ["EUC_2D"] = (a, b) => Nearest(Math.Sqrt(Squares(a, b))),
            ["EUC_3D"] = (a, b) => Nearest(Math.Sqrt(Squares(a, b))),
            ["CEIL_2D"] = (a, b) => Math.Ceiling(Math.Sqrt(Squares(a, b))),
            ["FLOOR_2D"] = (a, b) => Math.Floor(Math.Sqrt(Squares(a, b))),
            ["EXACT_2D"] = (a, b) => Math.Sqrt(Squares(a, b)),
            ["MAN_2D"] = (a, b) => Nearest(Gaps(a, b).Sum()),
            ["MAN_3D"] = (a, b) => Nearest(Gaps(a, b).Sum()),
            ["MAX_2D"] = (a, b) => Nearest(Gaps(a, b).Max()),
            ["MAX_3D"] = (a, b) => Nearest(Gaps(a, b).Max()),
            ["ATT"] = (a, b) => Math.Ceiling(Math.Sqrt(Squares(a, b) / 10)),
            ["GEO"] = Geographic,
        };

    /// <summary>GEO writes 38° 24′ as 38.24.</summary>
    public static double Degrees(double coordinate) => Math.Truncate(coordinate) + (5 * (coordinate - Math.Truncate(coordinate)) / 3);

    private static double Nearest(double length) => Math.Floor(length + 0.5);

    private static IEnumerable<double> Gaps(double[] a, double[] b) => a.Select((coordinate, axis) => Math.Abs(coordinate - b[axis]));

    private static double Squares(double[] a, double[] b)
    {
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        return sum;
    }

    private static double Radians(double coordinate) => Pi * Degrees(coordinate) / 180;

    private static double Geographic(double[] a, double[] b)
    {
        double across = Math.Cos(Radians(a[1]) - Radians(b[1]));
        double difference = Math.Cos(Radians(a[0]) - Radians(b[0]));
        double sum = Math.Cos(Radians(a[0]) + Radians(b[0]));
        double cosine = (((1 + across) * difference) - ((1 - across) * sum)) / 2;
        return Math.Floor((EarthRadius * Math.Acos(Math.Clamp(cosine, -1, 1))) + 1);
    }
}
