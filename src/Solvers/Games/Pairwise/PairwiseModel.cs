using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>A game of pairwise costs, whose Shapley value is its prenucleolus and lies in B_v (Deng and Papadimitriou, 1994).</summary>
internal sealed class PairwiseModel(PairwiseGame game) : GameModel(game, StructureReport.ByConstruction)
{
    public override bool ShapleyIsPrenucleolus => true;

    public override bool IsMonotoneByConstruction => SingletonCosts.Min() >= 0;

    public override double[] SingletonCosts => field ??= [.. Enumerable.Range(0, PlayerCount).Select(Marginals(grand: false).Cost)];

    /// <summary>The Shapley value, rounded once from its exact sums; so each share has its true sign.</summary>
    private double[] Shapley => field ??= [.. Enumerable.Range(0, PlayerCount).Select(ShapleyShare)];

    public override double[] ShapleyByFormula(Budget budget) => [.. Shapley];

    /// <summary>Any other player is in half of the coalitions, as it comes first in half of the orders.</summary>
    public override double[] BanzhafByFormula(Budget budget) => [.. Shapley];

    public override IMarginals Marginals(bool grand) => new PairwiseMarginals(game.Costs, [.. Enumerable.Repeat(grand, PlayerCount)]);

    public override bool OwnMethodsMeet(Allocations restriction) =>
        restriction == Allocations.BasePolytope || (restriction == Allocations.NonNegative && Shapley.Min() >= 0);

    public override void SolveAuto(Run run)
    {
        run.Method = MaxCutMethod.Name;
        new MaxCutMethod(run, game, Shapley).Tighten();
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.AdmitsOwnAllocation())
            _ = new MaxCutMethod(run, game, Shapley);
        else
            base.OfferQuickBounds(run);
    }

    /// <summary>A coalition costs what it does without its last member, plus that member's marginal, which is a subset sum.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        double[] values = new double[1 << PlayerCount];
        for (int player = 0; player < PlayerCount; player++)
        {
            budget.Check();
            var costs = new CompensatedSum[PlayerCount];
            for (int entry = game.Costs.Start(player); entry < game.Costs.End(player); entry++)
                costs[game.Costs.Columns[entry]].Add(game.Costs.Values[entry]);
            Span<double> with = values.AsSpan(1 << player, 1 << player);
            with[0] = costs[player].Value;
            for (int mask = 1; mask < with.Length; mask++)
                with[mask] = with[mask & (mask - 1)] + costs[BitOperations.TrailingZeroCount(mask)].Value;
            for (int mask = 0; mask < with.Length; mask++)
                with[mask] += values[mask];
        }

        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>The player's own cost, and half of each of its pairs.</summary>
    private double ShapleyShare(int player)
    {
        SparseRows costs = game.Costs;
        var twice = default(ScaledSum);
        for (int entry = costs.Start(player); entry < costs.End(player); entry++)
        {
            twice = twice.Plus(costs.Scaled, entry);
            if (costs.Columns[entry] == player)
                twice = twice.Plus(costs.Scaled, entry);
        }

        return Exact.Nearest(twice.Value, 2 * costs.Scaled.Unit);
    }

    private sealed class PairwiseMarginals(SparseRows costs, bool[] isMember) : IMarginals
    {
        public double Cost(int player)
        {
            var sum = default(CompensatedSum);
            for (int entry = costs.Start(player), end = costs.End(player); entry < end; entry++)
            {
                if (costs.Columns[entry] == player || isMember[costs.Columns[entry]])
                    sum.Add(costs.Values[entry]);
            }

            return sum.Value;
        }

        public void Toggle(int player) => isMember[player] = !isMember[player];

        public IMarginals Clone() => new PairwiseMarginals(costs, [.. isMember]);
    }
}
