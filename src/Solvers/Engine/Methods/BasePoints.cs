using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>Allocations that are proven to lie in the base polytope B_v.</summary>
internal static class BasePoints
{
    /// <summary>Each exact marginal may take a pass over the game.</summary>
    private const int MostPlayersWithExactMarginals = 500;

    /// <summary>
    /// A point of B_v, or null if none can be proven quickly; refuses a game whose B_v is empty. A table that passed the check of
    /// its structure may have an empty one, since that check allows for rounding noise.
    /// </summary>
    public static ExactVector? Find(Rules rules, GameModel model, Budget budget)
    {
        if (model.Structure is { Holds: true, Basis: not StructureBasis.Checked })
            return model.PlayerCount <= MostPlayersWithExactMarginals ? MeanOfGreedyVertices(model.Game) : null;
        if (!model.HasTable)
            return null;

        var polytope = new BasePolytope(rules, model, budget);
        ExactVector x = MeanOfGreedyVertices(model.Game);
        if (polytope.ExactCuts(x).Count == 0)
            return x;
        using FloatMaster master = CuttingPlaneMethod.Master(rules, model, budget);
        Preconditions.RefuseIfInfeasible(rules, () => x = CuttingPlaneLoop.Optimise(master, polytope, budget).X);
        return x;
    }

    /// <summary>The exact twin of <see cref="FeasiblePoints.InBasePolytope"/>.</summary>
    private static ExactVector MeanOfGreedyVertices(Game game)
    {
        int n = game.PlayerCount;
        Fraction[] heads = [.. Enumerable.Range(0, n + 1).Select(end => CostOfRange(0, end))];
        Fraction[] tails = [.. Enumerable.Range(0, n + 1).Select(start => CostOfRange(start, n))];
        return ExactVector.Of([.. Enumerable.Range(0, n).Select(i => (heads[i + 1] - heads[i] + tails[i] - tails[i + 1]) / 2)]);

        Fraction CostOfRange(int start, int end) =>
            start == end ? Fraction.Zero : game.ExactCost(Coalition.Of(Enumerable.Range(start, end - start)));
    }
}
