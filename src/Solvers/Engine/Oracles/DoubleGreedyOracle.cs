namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>The deterministic double greedy of Buchbinder, Feldman, Naor and Schwartz (2012): ρ = 3 (Corollaries 2.3 and 2.6).</summary>
internal class DoubleGreedyOracle(GameModel model) : GreedyOracle(model)
{
    public override string Name => Oracle.DoubleGreedy.WireName();

    public override UpperProof Proof => UpperProof.FromStructure(Oracle.DoubleGreedy.WireName());

    public override Guarantee? Guarantee => new(3);

    protected override Pass Maximise(double[] prices, Budget budget)
    {
        (Coalition set, double forgone) = Sweep(prices, (add, drop) => add >= drop, budget);
        return new Pass([set], Score(set, prices) + forgone);
    }

    /// <summary>
    /// Grows X from ∅ and shrinks Y from N until they meet. Making an optimal set agree with one decision costs it at most the gain
    /// of the move not taken, so the maximum is at most the final score plus the sum of those gains. Under the greedy rule that sum
    /// is at most twice the final score, which is the factor 3; the sum itself is the tighter bound.
    /// </summary>
    protected (Coalition Set, double Forgone) Sweep(double[] prices, Func<double, double, bool> adds, Budget budget)
    {
        IMarginals growing = Model.Marginals(grand: false);
        IMarginals shrinking = Model.Marginals(grand: true);
        bool[] isMember = new bool[prices.Length];
        var forgone = default(CompensatedSum);
        for (int player = 0; player < prices.Length; player++)
        {
            budget.Check();
            double add = prices[player] - growing.Cost(player);
            double drop = shrinking.Cost(player) - prices[player];
            isMember[player] = adds(add, drop);
            (isMember[player] ? growing : shrinking).Toggle(player);
            forgone.Add(Math.Max(0, isMember[player] ? drop : add));
        }

        budget.CountEvaluations(2L * prices.Length);
        return (Coalition.FromFlags(isMember), forgone.Value);
    }
}

/// <summary>The randomized double greedy: ρ = 2, but only on average, so the proven bound comes from a deterministic pass.</summary>
internal sealed class RandomizedDoubleGreedyOracle(GameModel model, long seed) : DoubleGreedyOracle(model)
{
    private readonly Random _random = Seeds.Random(seed);

    public override string Name => Oracle.RandomizedDoubleGreedy.WireName();

    public override Guarantee? Guarantee => new(2, InExpectation: true);

    protected override Pass Maximise(double[] prices, Budget budget)
    {
        (Coalition set, _) = Sweep(prices, AddsAtRandom, budget);
        Pass proof = base.Maximise(prices, budget);
        return new Pass([set, .. proof.Sets], proof.UpperBound, Estimate: 2 * Score(set, prices));
    }

    /// <summary>Each move is taken with a chance in proportion to its gain.</summary>
    private bool AddsAtRandom(double add, double drop) => drop <= 0 || _random.NextDouble() * (Math.Max(0, add) + drop) < add;
}
