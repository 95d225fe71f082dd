using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>
/// One oracle call at a point x of B_v (Theorems 2.1 and 2.2). There no dissatisfaction is negative, so the coalition found and its
/// complement prove z* ≥ e(x, S̄) / 2, while the oracle proves z* ≤ ρ · e(x, S̄).
/// </summary>
internal static class FixedAllocationMethod
{
    private const int SplitsTried = 8;

    public static void Solve(Run run)
    {
        IOracle oracle = OracleChoice.For(run);
        run.Promise = oracle.Guarantee is { } promise ? promise with { Ratio = 2 * promise.Ratio } : null;
        (double[] x, double distance) = Point(run);
        OracleAnswer answer = oracle.Search(new Query(x), run.Budget);
        run.Budget.CountIteration();
        foreach (Scored found in answer.Found.Take(SplitsTried))
            run.OfferLower(Certificate.Split(run.Rules, found.Coalition));
        double upper = new Separator(new Rules(run.Game), run.Model, oracle, run.Budget).UpperBound(answer, x, 0);
        run.OfferUpper(QuickBounds.CandidateOf(x, upper + distance, oracle, answer));
    }

    /// <summary>The point, and how far it is in all from one that keeps the restriction, for which the bound must hold too.</summary>
    private static (double[] X, double Distance) Point(Run run)
    {
        bool isRestricted = run.Rules.Allocations == Allocations.BasePolytope;
        if (isRestricted && run.Model.Structure.Basis == StructureBasis.Checked)
        {
            double[] inside = BasePoints.Find(run.Rules, run.Model, run.Budget)!.ToDoubles();
            return (inside, Floats.Error(2, Floats.SumOfSizes(inside)));
        }

        double[] x = FeasiblePoints.InBasePolytope(run.Model, run.Budget);
        double rounding = (4 * run.PlayerCount * run.Game.Precision.RoundingError) + Floats.Error(2, Floats.SumOfSizes(x));
        double defect = (double)run.PlayerCount * run.PlayerCount * run.Model.Structure.Defect;
        return (x, isRestricted ? rounding + defect : 0);
    }
}
