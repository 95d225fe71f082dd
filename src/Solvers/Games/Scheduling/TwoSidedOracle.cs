using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// Finds the best coalition with each job and the best without it, so that one search gives a cutting plane about n different cuts.
/// A coalition costs what its prefix and its suffix do, plus the prefix's load times the suffix's weight; so each is one merge of two
/// <see cref="PrefixHulls"/>. It works in 64-bit integers on prices rounded up, and leaves what does not fit them to the exact oracle.
/// </summary>
internal sealed class TwoSidedOracle(SchedulingGame game) : IQuickOracle
{
    private const int GainBits = 59;

    /// <summary>Coalitions that matter hold about half of each prefix, so a beam this wide around the half finds most cuts.</summary>
    private const int BeamWidth = 40;

    /// <summary>Up to here a power of ten is a double.</summary>
    private const double LargestExactUnit = 1e22;

    private readonly SchedulingOracle _exact = new(game);
    private readonly SmithOrder _order = game.Order;
    private readonly int[] _jobFromEnd = [.. Enumerable.Reverse(game.Order.JobAt)];
    private readonly PrefixHulls _prefixes = new();
    private readonly PrefixHulls _suffixes = new();

    public string Name => _exact.Name;

    public UpperProof Proof => _exact.Proof;

    public Guarantee? Guarantee => _exact.Guarantee;

    public OracleAnswer Search(Query query, Budget budget) => TrySearch(query, int.MaxValue, budget) ?? _exact.Search(query, budget);

    public IReadOnlyList<Coalition> SomeExceeding(Query query, Budget budget)
    {
        OracleAnswer answer = TrySearch(query, BeamWidth, budget) ?? _exact.Search(query, budget);
        return [.. answer.Found.Where(found => found.Score > query.Threshold).Select(found => found.Coalition)];
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget) => _exact.Exceeding(query, budget);

    /// <summary>Null if the numbers or the hulls do not fit. The bound holds only if the beam cuts nothing off.</summary>
    private OracleAnswer? TrySearch(Query query, int beamWidth, Budget budget)
    {
        double unit = Exact.Nearest(_order.CostUnit, 1);
        double priceSize = Floats.SumOfSizes(query.Prices) * unit;
        if (query.CostFactor != 1 || unit > LargestExactUnit || _order.CostBits > GainBits || !(priceSize < 1L << GainBits))
            return null;
        int shift = GainBits - Math.Max(_order.CostBits, Math.ILogB(priceSize + 1) + 1);
        if (shift < 0)
            return null;
        double scale = Math.ScaleB(unit, shift);
        long[] prices = Array.ConvertAll(_order.JobAt, job => RoundUp(query.Prices[job] * scale));
        if (FindSplices(prices, shift, beamWidth, budget) is not { } splices)
            return null;

        Coalition best = CoalitionOf(splices[0]);
        if (!best.IsProper(_order.Count))
            return null;
        IEnumerable<Scored> others = splices
            .Where(splice => splice.HasJob != best.Contains(_order.JobAt[splice.Position]) && splice.Gain > query.Threshold * scale)
            .Select(splice => new Scored(CoalitionOf(splice), splice.Gain / scale))
            .Where(other => other.Coalition.IsProper(_order.Count))
            .DistinctBy(other => other.Coalition);
        double bound = Math.BitIncrement(Exact.Nearest(splices[0].Gain, _order.CostUnit << shift));
        return new OracleAnswer([new Scored(best, splices[0].Gain / scale), .. others], splices[0].Gain == 0 ? 0 : bound);
    }

    /// <summary>A whole number that is not below the true product, of which this is the rounding.</summary>
    private static long RoundUp(double product) => product == 0 ? 0 : (long)Math.Ceiling(Math.BitIncrement(product));

    /// <summary>Two splices for each position, the best first. Gains are scaled costs times 2^shift.</summary>
    private Splice[]? FindSplices(long[] prices, int shift, int beamWidth, Budget budget)
    {
        long[] times = _order.ScaledTimes.As<long>();
        long[] rates = Array.ConvertAll(_order.ScaledWeights.As<long>(), weight => weight << shift);
        bool fits = _prefixes.TryBuild(times, rates, prices, beamWidth, budget)
            && _suffixes.TryBuild(Reversed(rates), Reversed(times), Reversed(prices), beamWidth, budget);
        if (!fits)
            return null;
        budget.CountIteration();
        List<Splice> splices = [];
        for (int at = 0; at < times.Length; at++)
        {
            splices.Add(BestSplice(at, 0, 0, 0));
            splices.Add(BestSplice(at, times[at], rates[at], prices[at]) with { HasJob = true });
        }

        return [.. splices.OrderByDescending(splice => splice.Gain)];

        static long[] Reversed(long[] numbers) => [.. Enumerable.Reverse(numbers)];
    }

    /// <summary>The best prefix and suffix around a job, or around none if it is all 0. As the load rises, the best weight falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Splice BestSplice(int position, long time, long rate, long price)
    {
        ReadOnlySpan<HullState> prefixes = _prefixes.After(position), suffixes = _suffixes.After(_order.Count - 1 - position);
        var best = new Splice(position, 0, 0, long.MinValue);
        unchecked
        {
            int suffix = suffixes.Length - 1;
            for (int prefix = 0; prefix < prefixes.Length; prefix++)
            {
                long load = prefixes[prefix].Load + time;
                while (suffix > 0 && GainBehind(suffixes[suffix - 1], load) >= GainBehind(suffixes[suffix], load))
                    suffix--;
                long gain = prefixes[prefix].Gain + price - (rate * load) + GainBehind(suffixes[suffix], load);
                if (gain > best.Gain)
                    best = new Splice(position, prefix, suffix, gain);
            }
        }

        return best;

        static long GainBehind(HullState suffix, long load) => unchecked(suffix.Gain - (suffix.Load * load));
    }

    private Coalition CoalitionOf(Splice splice)
    {
        bool[] isMember = new bool[_order.Count];
        isMember[_order.JobAt[splice.Position]] = splice.HasJob;
        _prefixes.Mark(splice.Position, splice.Prefix, _order.JobAt, isMember);
        _suffixes.Mark(_order.Count - 1 - splice.Position, splice.Suffix, _jobFromEnd, isMember);
        return Coalition.FromFlags(isMember);
    }

    /// <summary>A coalition, as indices into the hulls on either side of a position.</summary>
    private readonly record struct Splice(int Position, int Prefix, int Suffix, long Gain, bool HasJob = false);
}
