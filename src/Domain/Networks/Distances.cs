namespace LeastCore.Domain.Networks;

/// <summary>The distances between places. Place 0 is the depot or source, and place i + 1 is player i.</summary>
public sealed class Distances
{
    /// <summary>Up to so many points, every distance is worked out once and kept.</summary>
    private const int MostPointsKept = 1100;

    /// <summary>Two links a place add up to less than 2 to this power, in steps.</summary>
    private const int SumBits = 60;

    private readonly Func<int, int, double> _measure;
    private readonly double _stepsPerUnit;
    private readonly long[]? _kept;

    private Distances(int count, Func<int, int, double> measure, double longest, int? decimals, PointSet? points)
    {
        PlaceCount = count;
        Path = points is null ? "game.distances" : "game.points";
        _measure = measure;

        int finestScale = SumBits - 1 - Math.ILogB(2 * count * (longest > 0 ? longest : 1));
        double finest = Math.ScaleB(1, finestScale);
        Decimals = decimals is { } known && DecimalGrid.Unit(known) <= finest ? decimals : null;
        _stepsPerUnit = Decimals is { } exact ? DecimalGrid.Unit(exact) : finest;
        Step = Fraction.One / Exact.Binary(_stepsPerUnit);
        Longest = (long)Math.Ceiling(longest * _stepsPerUnit);
        if (Decimals is null)
            Error = 0.5 + Floats.Error(points?.Roundings ?? 0.5, Longest) + ((points?.CoordinateError ?? 0) * _stepsPerUnit);
        if (points is null || count <= MostPointsKept)
            _kept = KeepAll();
    }

    /// <summary>The number of places: one more than there are players.</summary>
    public int PlaceCount { get; }

    /// <summary>The field that gave the places.</summary>
    internal string Path { get; }

    /// <summary>The length of the step in which distances are counted, so that their sums are exact.</summary>
    internal Fraction Step { get; }

    /// <summary>Set if every distance is a whole number of steps of 10^-Decimals. Otherwise they are rounded to very fine steps.</summary>
    internal int? Decimals { get; }

    /// <summary>No distance has more steps.</summary>
    internal long Longest { get; }

    /// <summary>No distance is further than so many steps from the true one.</summary>
    internal double Error { get; }

    /// <summary>Two places whose distance differs by direction, if there are any.</summary>
    internal (int From, int To)? Asymmetry { get; private init; }

    /// <summary>Copies a square matrix, in which row i has the distances from place i. They are 0 or more, and 0 on the diagonal.</summary>
    public static Distances FromMatrix(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        int count = rows.Count;
        RequirePlaces(count, "game.distances");
        double[] flat = [.. rows.SelectMany((row, from) => CheckedRow(row, from, count))];
        return new Distances(count, (from, to) => flat[(from * count) + to], flat.Max(), DecimalGrid.Find(flat), null)
        {
            Asymmetry = FindPair(count, (from, to) => flat[(from * count) + to] != flat[(to * count) + from]),
        };
    }

    /// <summary>Measures between points, each given by two numbers.</summary>
    public static Distances FromPoints(IReadOnlyList<IReadOnlyList<double>> points, Metric metric = Metric.Euclidean)
    {
        ArgumentNullException.ThrowIfNull(points);
        RequirePlaces(points.Count, "game.points");
        var set = new PointSet(points, metric);
        bool areExact = set.Count <= MostPointsKept && FindPair(set.Count, (from, to) => !set.IsExact(from, to)) is null;

        // By the triangle inequality, with room for rounding.
        double longest = 2.001 * Enumerable.Range(1, set.Count - 1).Max(place => set.Distance(0, place));
        return new Distances(set.Count, set.Distance, longest, areExact ? set.Decimals : null, set);
    }

    /// <summary>The distance from one place to another.</summary>
    public double Between(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(from, to));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Math.Max(from, to), PlaceCount);
        return _measure(from, to);
    }

    /// <summary>The distance in whole steps.</summary>
    internal long Steps(int from, int to) => _kept is null ? MeasureSteps(from, to) : _kept[(from * PlaceCount) + to];

    private static void RequirePlaces(int count, string path) =>
        Require.That(count >= 3, path, $"Found {count} places; a game needs the depot or source, which comes first, and two players.");

    private static double[] CheckedRow(IReadOnlyList<double> given, int from, int count)
    {
        string path = $"game.distances[{from}]";
        double[] row = [.. given];
        Require.That(row.Length == count, path, $"Found {row.Length} distances in a matrix of {count} rows; give one for each place.");
        Require.Factors(row, path, allowZero: true);
        Require.That(row[from] == 0, $"{path}[{from}]", $"Found {row[from]} from a place to itself; it must be 0.");
        return row;
    }

    private static (int From, int To)? FindPair(int count, Func<int, int, bool> matches)
    {
        for (int from = 0; from < count; from++)
        {
            for (int to = from + 1; to < count; to++)
            {
                if (matches(from, to))
                    return (from, to);
            }
        }

        return null;
    }

    private long MeasureSteps(int from, int to) => (long)Math.Round(_measure(from, to) * _stepsPerUnit);

    private long[] KeepAll()
    {
        long[] steps = new long[PlaceCount * PlaceCount];
        for (int entry = 0; entry < steps.Length; entry++)
            steps[entry] = MeasureSteps(entry / PlaceCount, entry % PlaceCount);
        return steps;
    }
}
