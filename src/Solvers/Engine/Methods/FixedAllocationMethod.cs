using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>
/// One oracle call at a point x of B_v (Theorems 2.1 and 2.2). There no dissatisfaction is negative, so the coalition found and its
/// complement prove z* ≥ e(x, S̄) / 2, while the oracle proves z* ≤ ρ · e(x, S̄).
/// </summary>
internal static class FixedAllocationMethod
{
    public static void Solve(Run run)
    {
        IOracle oracle = OracleChoice.For(run);
        run.Promise = oracle.Guarantee is { } promise ? promise with { Ratio = 2 * promise.Ratio } : null;
        double[] x = FeasiblePoints.InBasePolytope(run.Model, run.Budget);
        OracleAnswer answer = oracle.Search(new Query(x), run.Budget);
        run.Budget.CountIteration();
        foreach (Scored found in answer.Found.Take(8))
            run.OfferLower(Certificate.Split(run.Rules, found.Coalition));

        // The true point of B_v is this close to x in all, and the bound must hold for it too.
        int n = run.PlayerCount;
        double offBase = run.Rules.Allocations == Allocations.BasePolytope
            ? (4 * n * run.Game.Precision.RoundingError) + Floats.Error(2, Floats.SumOfSizes(x)) + ((double)n * n * run.Model.Structure.Defect)
            : 0;
        double upper = new Separator(new Rules(run.Game), run.Model, oracle, run.Budget).UpperBound(answer, x, 0);
        run.OfferUpper(QuickBounds.CandidateOf(x, upper + offBase, oracle, answer));
    }
}
