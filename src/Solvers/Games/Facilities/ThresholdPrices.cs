namespace LeastCore.Solvers.Games.Facilities;

/// <summary>
/// Gives each customer a threshold, and pays each player its profits above the thresholds; no coalition then gains more than their sum
/// by leaving. With P_j the sum of the customers' j-th best profits, thresholds between the k-th and the next best pay out v(N) = P_1
/// when they add up to (P_2 + … + P_k) / k, at the k for which that is greatest. All of it is exact.
/// </summary>
internal sealed class ThresholdPrices
{
    private readonly SparseRows _ranking;

    /// <summary>Entry j − 1 is P_j, in scaled profits. It ends with zeros.</summary>
    private readonly BigInteger[] _byRank;

    /// <summary>Entry j is about P_1 + … + P_j.</summary>
    private readonly double[] _topSums;

    /// <summary>P_2 + … + P_k.</summary>
    private readonly BigInteger _runnersUp;

    public ThresholdPrices(FacilityGame game)
    {
        _ranking = game.ByCustomer;
        int ranks = Enumerable.Range(0, _ranking.RowCount).Select(customer => _ranking.ValuesOf(customer).Length).DefaultIfEmpty().Max();
        var sums = new ScaledSum[ranks + 2];
        ScaledIntegers scaled = _ranking.Scaled;
        for (int customer = 0; customer < _ranking.RowCount; customer++)
        {
            for (int entry = _ranking.Start(customer), rank = 0; entry < _ranking.End(customer); entry++, rank++)
                sums[rank] = sums[rank].Plus(scaled, entry);
        }

        _byRank = Array.ConvertAll(sums, sum => sum.Value);
        _topSums = new double[sums.Length + 1];
        for (int rank = 0; rank < sums.Length; rank++)
            _topSums[rank + 1] = _topSums[rank] + Exact.Nearest(_byRank[rank], scaled.Unit);
        for (; _byRank[Depth] * Depth > _runnersUp; Depth++)
            _runnersUp += _byRank[Depth];
    }

    /// <summary>The best k.</summary>
    public int Depth { get; } = 1;

    public Fraction Upper => new(_runnersUp, Depth * _ranking.Scaled.Unit);

    /// <summary>At a cover of t, each of a customer's best 1/t players serves it for at most t of the weight.</summary>
    public double Ceiling(double t)
    {
        double depth = Math.Min(1 / t, _topSums.Length - 2);
        int whole = (int)depth;
        return t * (_topSums[whole] + ((depth - whole) * (_topSums[whole + 1] - _topSums[whole])) - _topSums[1]);
    }

    /// <summary>The shares in cost form. Every threshold lies the same part of the way up from the next best profit to the k-th.</summary>
    public ExactVector Allocate()
    {
        ScaledIntegers scaled = _ranking.Scaled;
        var aboveNext = new BigInteger[_ranking.ColumnCount];
        var rises = new BigInteger[_ranking.ColumnCount];
        for (int customer = 0; customer < _ranking.RowCount; customer++)
        {
            int start = _ranking.Start(customer);
            int end = _ranking.End(customer);
            BigInteger next = ProfitAt(start + Depth, end);
            BigInteger rise = ProfitAt(start + Depth - 1, end) - next;
            for (int entry = start; entry < Math.Min(end, start + Depth); entry++)
            {
                aboveNext[_ranking.Columns[entry]] += ProfitAt(entry, end) - next;
                rises[_ranking.Columns[entry]] += rise;
            }
        }

        BigInteger way = _runnersUp - (Depth * _byRank[Depth]);
        BigInteger whole = BigInteger.Max(1, Depth * (_byRank[Depth - 1] - _byRank[Depth]));
        return new ExactVector([.. aboveNext.Zip(rises, (above, rise) => (way * rise) - (whole * above))], whole * scaled.Unit);

        BigInteger ProfitAt(int entry, int end) => entry < end ? scaled.At<BigInteger>(entry) : BigInteger.Zero;
    }
}
