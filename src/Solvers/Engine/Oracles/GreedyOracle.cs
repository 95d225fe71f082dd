namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// What the double greedy oracles share. For a structured game the score is submodular; a subclass maximises it approximately
/// over all sets, and this class scales the query, widens the bound for rounding, and improves the set to a proper local optimum.
/// </summary>
internal abstract class GreedyOracle(GameModel model) : IOracle
{
    private const int MostSweeps = 8;
    private const int MostSingletonsOffered = 8;

    public abstract string Name { get; }

    public virtual UpperProof Proof => UpperProof.FromStructure(Name);

    public abstract Guarantee? Guarantee { get; }

    protected GameModel Model => model;

    public OracleAnswer Search(Query query, Budget budget)
    {
        int n = model.PlayerCount;
        double factor = query.CostFactor;

        // A proportional penalty of 1 or more on profits turns the score supermodular, and then nothing here bounds it.
        if (factor <= 0)
            return new OracleAnswer([.. RankedSingletons(query).Take(MostSingletonsOffered)], double.PositiveInfinity);

        double[] prices = Array.ConvertAll(query.Prices, price => price / factor);
        Pass pass = Maximise(prices, budget);

        // Each of the n steps of the proof compares marginals, each off by rounding and by n tolerated violations of (1.2).
        Precision precision = model.Game.Precision;
        double rounding = (2 * precision.RoundingError) + Floats.Error(4, Floats.SumOfSizes(prices) + precision.Magnitude);
        double marginalError = rounding + (n * model.Structure.Defect);
        double bound = pass.UpperBound + (ErrorsPerStep * (n + 1) * marginalError);

        Scored[] found =
        [
            .. pass.Sets.SelectMany(set => new[] { set, Improve(set, prices, marginalError, budget) })
                .Select(set => set.IsProper(n) ? set : BestSingleton(prices))
                .Distinct()
                .Select(set => new Scored(set, factor * Score(set, prices)))
                .OrderByDescending(scored => scored.Score),
        ];

        // Structure that was only assumed may have been contradicted by the values just seen.
        return model.Structure.Holds == true
            ? new OracleAnswer(found, (factor * bound) + Floats.Error(2, Math.Abs(factor * bound)), factor * pass.Estimate)
            : new OracleAnswer(found, double.PositiveInfinity);
    }

    /// <summary>How many marginal errors one step of the subclass's proof can lose.</summary>
    protected virtual int ErrorsPerStep => 1;

    /// <summary>The sets found, and a bound on every set's score that would hold in exact arithmetic.</summary>
    protected abstract Pass Maximise(double[] prices, Budget budget);

    protected double Score(Coalition set, double[] prices) => Floats.Sum(prices, set) - model.Game.Cost(set);

    private IEnumerable<Scored> RankedSingletons(Query query) => Enumerable.Range(0, model.PlayerCount)
        .Select(player => new Scored(Coalition.Single(player), query.Prices[player] - (query.CostFactor * model.SingletonCosts[player])))
        .OrderByDescending(scored => scored.Score);

    /// <summary>Under an efficient allocation some singleton has a dissatisfaction of 0 or more (footnote 7).</summary>
    private Coalition BestSingleton(double[] prices) =>
        Coalition.Single(Enumerable.Range(0, prices.Length).MaxBy(i => prices[i] - model.SingletonCosts[i]));

    private Coalition Improve(Coalition set, double[] prices, double leastGain, Budget budget)
    {
        bool[] isMember = set.ToFlags(prices.Length);
        IMarginals marginals = model.Marginals(grand: false);
        foreach (int player in set.Members)
            marginals.Toggle(player);
        bool moved = true;
        for (int sweep = 0; moved && sweep < MostSweeps; sweep++)
        {
            moved = false;
            for (int player = 0; player < prices.Length; player++)
            {
                budget.Check();
                double gainOfJoining = prices[player] - marginals.Cost(player);
                if ((isMember[player] ? -gainOfJoining : gainOfJoining) <= leastGain)
                    continue;
                marginals.Toggle(player);
                isMember[player] = !isMember[player];
                moved = true;
            }

            budget.CountEvaluations(prices.Length);
        }

        return Coalition.FromFlags(isMember);
    }

    protected sealed record Pass(IReadOnlyList<Coalition> Sets, double UpperBound, double? Estimate = null);
}
