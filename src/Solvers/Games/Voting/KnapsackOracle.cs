namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// The exact oracle of a voting game, over the proper coalitions or over those outside a span.
/// The best coalition is either the best by prices alone, or the best winning one.
/// </summary>
internal sealed class KnapsackOracle : IExactOracle
{
    private const int MostWinning = 12;

    private readonly VotingGame _game;

    /// <summary>Both are null if every proper coalition counts.</summary>
    private readonly BigInteger[]? _exactLabels;
    private readonly ulong[]? _quickLabels;

    /// <summary>Whether the exact labels are short enough to be the quick ones too.</summary>
    private readonly bool _quickLabelsAreExact = true;

    public KnapsackOracle(VotingGame game, CoalitionSpan? span = null)
    {
        _game = game;
        if (span is null || span.HoldsNoProperCoalition)
            return;
        _exactLabels = span.ExactLabels();
        _quickLabelsAreExact = SumBits(_exactLabels) < 64;
        _quickLabels = _quickLabelsAreExact ? Array.ConvertAll(_exactLabels, ulong.CreateTruncating) : span.RandomLabels(Seeds.Random(0));
    }

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Direct("knapsack");

    public Guarantee? Guarantee => new(1);

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored[] found =
        [
            .. Candidates(query.Prices, _quickLabels, budget)
                .Select(set => new Scored(set, Floats.Sum(query.Prices, set) + (query.CostFactor * _game.Value(set))))
                .OrderByDescending(scored => scored.Score),
        ];
        if (!_quickLabelsAreExact)
            return new OracleAnswer(found, double.PositiveInfinity);

        // Rounded addition keeps order, so the coalition found is the best in rounded sums, and both its sum and the true best are near.
        // Under a negative factor no coalition scores more than its prices, whose best is among those found.
        double best = query.CostFactor >= 0 ? found[0].Score : found.Max(scored => Floats.Sum(query.Prices, scored.Coalition));
        double size = Floats.SumOfSizes(query.Prices) + Math.Abs(query.CostFactor);
        return new OracleAnswer(found, best + Floats.Error(_game.PlayerCount + 4, size));
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        IEnumerable<Coalition> candidates = SumBits(query.Prices) switch
        {
            < 63 => ExactCandidates(Array.ConvertAll(query.Prices, long.CreateChecked), budget),
            < 127 => ExactCandidates(Array.ConvertAll(query.Prices, Int128.CreateChecked), budget),
            _ => ExactCandidates(query.Prices, budget),
        };
        var prices = new ExactVector(query.Prices, 1);
        return [.. candidates.Where(set => Score(set) > query.Threshold).OrderByDescending(Score)];

        BigInteger Score(Coalition set) => prices.NumeratorSum(set) + (query.CostFactor * (int)_game.Value(set));
    }

    /// <summary>Every sum of some of the numbers is below 2 to this power in size.</summary>
    private static long SumBits(BigInteger[] numbers) =>
        numbers.Aggregate(BigInteger.Zero, (sum, number) => sum + BigInteger.Abs(number)).GetBitLength();

    private IEnumerable<Coalition> ExactCandidates<TPrice>(TPrice[] prices, Budget budget)
        where TPrice : INumber<TPrice> =>
        _quickLabelsAreExact ? Candidates(prices, _quickLabels, budget) : Candidates(prices, _exactLabels, budget);

    private IEnumerable<Coalition> Candidates<TPrice, TLabel>(TPrice[] prices, TLabel[]? labels, Budget budget)
        where TPrice : INumber<TPrice>
        where TLabel : IBinaryInteger<TLabel>
    {
        IEnumerable<Coalition> winning = labels is null
            ? WinningSearch.Proper(_game, prices, MostWinning, budget)
            : WinningSearch.Labelled(_game, prices, labels, MostWinning, budget);
        return winning.Append(BestByPrices(prices)).Distinct();
    }

    /// <summary>The players with a positive price; if they do not count, with the cheapest change that makes them count.</summary>
    private Coalition BestByPrices<TPrice>(TPrice[] prices)
        where TPrice : INumber<TPrice>
    {
        bool[] isMember = Array.ConvertAll(prices, price => price > TPrice.Zero);
        Coalition positive = Coalition.FromFlags(isMember);
        if (Counts(positive))
            return positive;
        int changed = Enumerable.Range(0, prices.Length)
            .Where(player => _exactLabels is null || !_exactLabels[player].IsZero)
            .MinBy(player => TPrice.Abs(prices[player]));
        isMember[changed] = !isMember[changed];
        return Coalition.FromFlags(isMember);
    }

    private bool Counts(Coalition set) =>
        _exactLabels is null ? set.IsProper(_game.PlayerCount) : !new ExactVector(_exactLabels, 1).NumeratorSum(set).IsZero;
}
