namespace LeastCore.Solvers.Games.Facilities;

/// <summary>
/// The exact oracle of a facility game, over the proper coalitions or over those outside a span. Its problem is uncapacitated facility
/// location, which <see cref="SiteSearch{T}"/> solves in whole numbers. Floating-point queries are rounded up onto a fine grid.
/// </summary>
internal sealed class FacilityOracle(FacilityGame game, CoalitionSpan? span = null) : IExactOracle
{
    private const int MostFound = 32;

    /// <summary>On the grid, the sizes of all prices and profits add up to about 2 to this power.</summary>
    private const int GridBits = 58;

    /// <summary>Scores on the grid that are this close count as tied, or the rounding of ties would keep every branch open.</summary>
    private const long GridSlack = 1 << 16;

    /// <summary>Exact scores are whole. Finer thresholds let a bound come within 1 of them.</summary>
    private const int FinerBits = 12;

    private readonly SparseRows _ranking = game.ByCustomer;
    private readonly BigInteger[]? _labels = span is { HoldsNoProperCoalition: false } ? span.ExactLabels() : null;

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Direct("integerProgram");

    public Guarantee? Guarantee => new(1);

    /// <summary>Whether the deepest stack of nodes, each with its thresholds and surpluses, fits in memory.</summary>
    public static bool Fits(FacilityGame game) =>
        (double)game.PlayerCount * (game.PlayerCount + game.ByCustomer.RowCount) * 2 * sizeof(long) <= Budget.WorkingBytes;

    public OracleAnswer Search(Query query, Budget budget) => Search(query, double.NegativeInfinity, long.MaxValue, budget);

    /// <summary>
    /// Looks only for scores above a target, which is far quicker. The bound is the target or the best score above it, and higher
    /// if the nodes or the budget run out. Under a finite target the answer may have no coalition.
    /// </summary>
    public OracleAnswer Search(Query query, double target, long mostNodes, Budget budget)
    {
        double factor = Math.Max(0, query.CostFactor);
        double size = Floats.SumOfSizes(query.Prices) + (factor * Floats.SumOfSizes(_ranking.Values));
        int shift = GridBits - Math.ILogB(Math.Max(size, double.Epsilon));
        long[] profits = Array.ConvertAll(_ranking.Values, profit => OnGrid(factor * profit));
        var search = new SiteSearch<long>(_ranking, profits, Array.ConvertAll(query.Prices, OnGrid), budget)
        {
            Labels = _labels,
            Threshold = OnGrid(query.Threshold) + GridSlack,
            StopAtFirstCut = query.StopAtFirstCut,
            Slack = GridSlack,
            Floor = OnGrid(target),
        };
        long gridBound = search.Run(mostNodes);

        Scored[] found = [.. search.Found.Take(MostFound).Select(set => new Scored(set, ScoreOf(set)))];
        if (found.Length == 0)
            budget.Check();
        return new OracleAnswer(found, Math.ScaleB(gridBound, -shift) + Floats.Error(4, size));

        double ScoreOf(Coalition set) => Floats.Sum(query.Prices, set) + (query.CostFactor * game.Value(set));

        // A number beyond every score is moved to just beyond them.
        long OnGrid(double number) => (long)Math.Ceiling(Math.Clamp(Math.ScaleB(number, shift), -4L << GridBits, 4L << GridBits));
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        if (query.CostFactor.Sign < 0)
            throw new SolveStoppedException(StopCause.Method);
        BigInteger scale = _ranking.Scaled.Unit << FinerBits;
        BigInteger[] prices = Array.ConvertAll(query.Prices, price => price * scale);
        BigInteger[] profits = Array.ConvertAll(_ranking.Scaled.As<BigInteger>(), profit => (query.CostFactor * profit) << FinerBits);
        BigInteger threshold = query.Threshold * scale;
        BigInteger size = prices.Concat(profits).Aggregate(BigInteger.Abs(threshold), (sum, number) => sum + BigInteger.Abs(number));
        return size.GetBitLength() switch
        {
            <= 60 => Over<long>(),
            <= 124 => Over<Int128>(),
            _ => Over<BigInteger>(),
        };

        Coalition[] Over<T>()
            where T : IBinaryInteger<T>
        {
            T[] narrowPrices = Array.ConvertAll(prices, T.CreateChecked);
            var search = new SiteSearch<T>(_ranking, Array.ConvertAll(profits, T.CreateChecked), narrowPrices, budget)
            {
                Labels = _labels,
                Threshold = T.CreateChecked(threshold),
                StopAtFirstCut = true,
                Slack = (T.One << FinerBits) - T.One,
                Floor = T.CreateChecked(threshold),
            };
            search.Run();
            budget.Check();
            return [.. search.Found.Take(MostFound)];
        }
    }
}
