namespace LeastCore.Domain.Networks;

/// <summary>Checked points and the distances between them. Short decimals are held as whole numbers, so differences are exact.</summary>
internal sealed class PointSet
{
    private const string Path = "game.points";
    private const double EarthRadius = 6371.0088;

    /// <summary>Below this length, the squares of whole coordinates' differences add up without rounding.</summary>
    private const double LongestExactLength = 1 << 26;

    private readonly Metric _metric;
    private readonly double[] _coordinates;
    private readonly double _unit;

    public PointSet(IReadOnlyList<IReadOnlyList<double>> points, Metric metric)
    {
        for (int place = 0; place < points.Count; place++)
            Validate(points[place], metric, $"{Path}[{place}]");
        double[] given = [.. points.SelectMany(point => point)];
        _metric = metric;
        Decimals = DecimalGrid.Find(given);
        _unit = DecimalGrid.Unit(Decimals ?? 0);
        _coordinates = Decimals is null ? given : Array.ConvertAll(given, coordinate => Math.Round(coordinate * _unit));

        double lengthOfUnit = metric == Metric.GreatCircle ? EarthRadius * Math.PI / 180 : 1;
        CoordinateError = Decimals is null ? Floats.Error(4, Floats.LargestSize(given) * lengthOfUnit) : 0;
    }

    public int Count => _coordinates.Length / 2;

    /// <summary>The decimals of the coordinates, if they have at most six.</summary>
    public int? Decimals { get; }

    /// <summary>What holding long coordinates as doubles can add to a distance or take from it.</summary>
    public double CoordinateError { get; }

    /// <summary>A distance is off by at most this many roundings, beside <see cref="CoordinateError"/>.</summary>
    public int Roundings => _metric == Metric.GreatCircle ? 8 : 2;

    /// <summary>What is wrong with a number as a point's first (0) or second (1) coordinate, or null.</summary>
    public static string? CoordinateFault(double number, int axis, Metric metric)
    {
        if (metric == Metric.Euclidean)
            return Require.FactorFault(Math.Abs(number), allowZero: true);
        (string name, int limit) = axis == 0 ? ("latitude", 90) : ("longitude", 180);
        return Math.Abs(number) <= limit ? null : $"Found {number}; a {name} lies between -{limit} and {limit} degrees.";
    }

    public double Distance(int from, int to) => _metric == Metric.GreatCircle ? GreatCircle(from, to) : ScaledLine(from, to) / _unit;

    /// <summary>Whether the distance has no more decimals than the coordinates, as along a street or across a 3-4-5 triangle.</summary>
    public bool IsExact(int from, int to)
    {
        if (_metric != Metric.Euclidean || Decimals is null)
            return false;
        double length = ScaledLine(from, to);
        return length < LongestExactLength && double.IsInteger(length);
    }

    private static void Validate(IReadOnlyList<double> point, Metric metric, string path)
    {
        string form = metric == Metric.GreatCircle ? "[latitude, longitude]" : "[x, y]";
        Require.That(point.Count == 2, path, $"Found {point.Count} numbers; a point is {form}.");
        for (int axis = 0; axis < 2; axis++)
        {
            if (CoordinateFault(point[axis], axis, metric) is { } fault)
                throw new InvalidInputException($"{path}[{axis}]", fault);
        }
    }

    private double ScaledLine(int from, int to)
    {
        double across = _coordinates[2 * from] - _coordinates[2 * to];
        double along = _coordinates[(2 * from) + 1] - _coordinates[(2 * to) + 1];
        return Math.Sqrt((across * across) + (along * along));
    }

    /// <summary>The haversine formula, with 1 − h summed from its own positive terms, which keeps its digits at any distance.</summary>
    private double GreatCircle(int from, int to)
    {
        double first = _coordinates[2 * Math.Min(from, to)];
        double second = _coordinates[2 * Math.Max(from, to)];
        double halfTurn = 180 * _unit;
        double eastward = Math.Abs(_coordinates[(2 * from) + 1] - _coordinates[(2 * to) + 1]);
        eastward = Math.Min(eastward, (2 * halfTurn) - eastward);

        double cosines = Sine((halfTurn / 2) - Math.Abs(first)) * Sine((halfTurn / 2) - Math.Abs(second));
        double near = Haversine(first - second) + (cosines * Haversine(eastward));
        double far = Haversine(first + second) + (cosines * Haversine(halfTurn - eastward));
        return 2 * EarthRadius * Math.Atan2(Math.Sqrt(near), Math.Sqrt(far));
    }

    private double Sine(double angle) => double.SinPi(angle / (180 * _unit));

    private double Haversine(double angle)
    {
        double sine = Sine(angle / 2);
        return sine * sine;
    }
}
