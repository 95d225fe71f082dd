using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>A first valid answer under any rules, from the singletons and at most one search.</summary>
internal static class QuickBounds
{
    /// <summary>
    /// In a structured game no coalition does better than its members alone, so its dissatisfaction is at most the sum of theirs.
    /// Under a per-capita or proportional penalty that makes these bounds meet, unless a restriction moves the allocation.
    /// </summary>
    public static void FromSingletons(Run run)
    {
        ExactVector alone = OfferSingletons(run);
        if (Start(run, alone) is not { } x)
            return;
        ExactVector excesses = Subtract(x, alone);
        Coalition worst = Coalition.Single(Array.IndexOf(excesses.Numerators, excesses.Numerators.Max()));
        Fraction? upper = run.Model.Structure.Holds == true ? BoundByStructure(run, excesses, alone) : null;
        OfferUnlessWorse(run, Candidate.Of(x, upper, UpperProof.Singletons, worst));
    }

    /// <summary>For a game with an oracle that is quick whatever the prices.</summary>
    public static void FromOneSearch(Run run, IOracle oracle)
    {
        if (Start(run, OfferSingletons(run)) is not { } start)
            return;
        double[] x = start.ToDoubles();
        double z = Exact.Nearest(run.Lower!.Value);
        var separator = new Separator(run.Rules, run.Model, oracle, run.Budget.Unstoppable);
        OracleAnswer answer = separator.Search(x, z);
        OfferUnlessWorse(run, CandidateOf(x, separator.UpperBound(answer, x, z), oracle, answer));
    }

    public static Candidate CandidateOf(double[] x, double upper, IOracle oracle, OracleAnswer answer) => double.IsFinite(upper)
        ? new Candidate(x, Exact.Binary(upper), oracle.Proof, answer.Found[0].Coalition) { Estimate = answer.Estimate }
        : new Candidate(x, null, null, answer.Found[0].Coalition);

    private static ExactVector Subtract(ExactVector left, ExactVector right) => new(
        [.. left.Numerators.Select((entry, i) => (entry * right.Denominator) - (right.Numerators[i] * left.Denominator))],
        left.Denominator * right.Denominator);

    private static Fraction? BoundByStructure(Run run, ExactVector excesses, ExactVector alone)
    {
        int n = run.PlayerCount;
        double uncertainty = run.Game.Precision.Uncertainty;
        Fraction margin = Exact.Binary((2 * uncertainty) + (n * run.Model.Structure.Defect));
        if (run.Rules.Penalty == Penalty.PerCapita)
            return new Fraction(excesses.Numerators.Max(), excesses.Denominator) + margin;
        if (run.Rules.Penalty == Penalty.Uniform)
        {
            BigInteger positive = excesses.Numerators.Where(excess => excess.Sign > 0).Aggregate(BigInteger.Zero, BigInteger.Add);
            return new Fraction(positive, excesses.Denominator) + (n * margin);
        }

        // For profits the argument scales each player's own value by 1 − z, which must not be negative.
        Fraction upper = Enumerable.Range(0, n).Max(i => (excesses[i] + margin) / (alone[i].Abs() - Exact.Binary(uncertainty)));
        return run.Game.Sense == Sense.Cost || upper <= 1 ? upper : null;
    }

    /// <summary>Without a bound, a method's own allocation is likely the better one.</summary>
    private static void OfferUnlessWorse(Run run, Candidate candidate)
    {
        if (candidate.Upper is not null || run.Best is null)
            run.OfferUpper(candidate);
    }

    private static ExactVector OfferSingletons(Run run)
    {
        run.HasQuickBounds = true;
        run.OfferLower(Certificate.Singletons(run.Rules));
        return ExactVector.Of([.. run.Model.Singletons.Select(run.Game.ExactCost)]);
    }

    /// <summary>
    /// An allocation that keeps the rules. Where none is proven to, one is offered without a bound, and the start is null.
    /// </summary>
    private static ExactVector? Start(Run run, ExactVector alone)
    {
        ExactVector plain = FeasiblePoints.FromSingletons(run.Rules, alone);
        if (run.Rules.Allocations != Allocations.BasePolytope)
            return plain;
        if (BasePoints.Find(run.Rules, run.Model, run.Budget.Unstoppable) is { } inside)
            return inside;
        if (run.Best is null)
        {
            run.OfferUpper(Candidate.Of(plain, null, null));
            run.Notes.Add("The solve was stopped before any allocation was proven to lie in the base polytope.");
        }

        return null;
    }
}
