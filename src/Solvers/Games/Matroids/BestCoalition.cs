namespace LeastCore.Solvers.Games.Matroids;

/// <summary>A change to the best coalition: the players that join or leave, and the most that its score falls, in scaled weights.</summary>
internal readonly record struct Move(BigInteger Loss, int[] Toggled);

/// <summary>
/// The coalition with the highest score, prices(S) + factor · v(S), be it proper or not. Its members are those with a positive price,
/// and those used: the heaviest independent set by <see cref="Gains"/>.
/// </summary>
internal sealed class BestCoalition
{
    private readonly MatroidGame _game;
    private readonly BigInteger[] _prices;
    private readonly int[] _gainers;
    private readonly int[] _paidToJoin;

    public BestCoalition(MatroidGame game, BigInteger[] prices, BigInteger factor, Budget budget)
    {
        _game = game;
        _prices = prices;
        ScaledIntegers weights = game.ScaledWeights;
        Gains = [.. prices.Zip(weights.As<BigInteger>(), (price, weight) => (factor * weight) + (BigInteger.Min(price, 0) * weights.Unit))];
        _gainers = MatroidGame.PositiveByFalling(Gains);
        _paidToJoin = [.. Enumerable.Range(0, prices.Length).Where(IsPaidToJoin)];
        Used = game.Matroid.Greedy(_gainers, budget.Token);
        budget.CountEvaluations(1);

        Members = Coalition.Of(Used.Concat(_paidToJoin));
        BigInteger gained = Used.Aggregate(BigInteger.Zero, (sum, player) => sum + Gains[player]);
        Score = new Fraction(gained, weights.Unit) + _paidToJoin.Aggregate(BigInteger.Zero, (sum, player) => sum + prices[player]);
    }

    /// <summary>What using a player adds to the score, in scaled weights. A price of 0 or less is part of it.</summary>
    public BigInteger[] Gains { get; }

    public List<int> Used { get; }

    public Coalition Members { get; }

    public Fraction Score { get; }

    public bool IsPaidToJoin(int player) => _prices[player].Sign > 0;

    /// <summary>What it costs, in scaled weights, if a player who is not used joins or leaves against its price.</summary>
    public BigInteger LossOfToggling(int player) => BigInteger.Abs(_prices[player]) * _game.ScaledWeights.Unit;

    public Coalition After(Move move)
    {
        bool[] isMember = Members.ToFlags(_prices.Length);
        foreach (int player in move.Toggled)
            isMember[player] = !isMember[player];
        return Coalition.FromFlags(isMember);
    }

    /// <summary>The best coalition that does not use a player.</summary>
    public Coalition Without(int barred, Budget budget) =>
        Coalition.Of(_game.Matroid.Greedy(Array.FindAll(_gainers, player => player != barred), budget.Token).Concat(_paidToJoin));
}
