namespace LeastCore.Domain.Games;

/// <summary>
/// Jobs by falling weight per unit of time, compared exactly: the optimal order on one machine (Smith, 1956).
/// Every array but <see cref="PositionOf"/> is indexed by position in that order.
/// </summary>
internal sealed class SmithOrder
{
    /// <summary>Floating-point ratios further apart than this are in the order of the true ones.</summary>
    private const double SafeGap = 8 * Floats.Epsilon;

    /// <summary>If a scaled time and weight have at most so many bits together, unequal ratios differ by more than the gap.</summary>
    private const int MostBitsWithoutNearTies = 46;

    public SmithOrder(double[] times, double[] weights)
    {
        int n = times.Length;
        double[] keys = new double[n];
        for (int i = 0; i < n; i++)
            keys[i] = -weights[i] / times[i];
        JobAt = [.. Enumerable.Range(0, n)];
        Array.Sort(keys, JobAt);
        var p = new ScaledIntegers(times);
        var w = new ScaledIntegers(weights);
        for (int start = 0, end = 1; start < n; start = end++)
        {
            while (end < n && keys[end] - keys[end - 1] <= -SafeGap * keys[end - 1])
                end++;
            if (end - start > 1 && p.Bits + w.Bits > MostBitsWithoutNearTies)
                SettleNearTies(JobAt.AsSpan(start..end), p, w);
        }

        PositionOf = new int[n];
        for (int position = 0; position < n; position++)
            PositionOf[JobAt[position]] = position;
        Times = Array.ConvertAll(JobAt, job => times[job]);
        Weights = Array.ConvertAll(JobAt, job => weights[job]);
        ScaledTimes = new ScaledIntegers(Times);
        ScaledWeights = new ScaledIntegers(Weights);
    }

    public int[] JobAt { get; }

    public int[] PositionOf { get; }

    public double[] Times { get; }

    public double[] Weights { get; }

    public ScaledIntegers ScaledTimes { get; }

    public ScaledIntegers ScaledWeights { get; }

    public int Count => JobAt.Length;

    /// <summary>Costs in scaled numbers are this many times the true ones.</summary>
    public BigInteger CostUnit => ScaledTimes.Unit * ScaledWeights.Unit;

    /// <summary>Every scaled sum of times is below 2^LoadBits.</summary>
    public int LoadBits => ScaledTimes.Bits + CountBits;

    /// <summary>Every scaled cost is below 2^CostBits.</summary>
    public int CostBits => LoadBits + ScaledWeights.Bits + CountBits;

    private int CountBits => BitOperations.Log2((uint)Count) + 1;

    /// <summary>The same jobs, numbered by position.</summary>
    public Coalition PositionsOf(Coalition jobs) => Renumber(jobs, PositionOf);

    public Coalition JobsAt(Coalition positions) => Renumber(positions, JobAt);

    private static Coalition Renumber(Coalition coalition, int[] number)
    {
        if (coalition.Count == number.Length)
            return coalition;
        if (coalition.Members is [int alone])
            return Coalition.Single(number[alone]);
        if (coalition.Count < number.Length / 64)
            return Coalition.Of(coalition.Members.ToArray().Select(member => number[member]));
        bool[] isMember = new bool[number.Length];
        foreach (int member in coalition.Members)
            isMember[number[member]] = true;
        return Coalition.FromFlags(isMember);
    }

    private static void SettleNearTies(Span<int> jobs, ScaledIntegers p, ScaledIntegers w)
    {
        Comparison<int> byRatio = p.Bits + w.Bits < 127 ? (a, b) => Compare<Int128>(a, b) : (a, b) => Compare<BigInteger>(a, b);
        for (int i = 1; i < jobs.Length; i++)
        {
            if (byRatio(jobs[i - 1], jobs[i]) > 0)
            {
                jobs.Sort(byRatio);
                return;
            }
        }

        int Compare<T>(int a, int b)
            where T : IBinaryInteger<T> => (w.At<T>(b) * p.At<T>(a)).CompareTo(w.At<T>(a) * p.At<T>(b));
    }
}
