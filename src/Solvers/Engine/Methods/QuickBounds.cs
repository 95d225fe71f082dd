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
        (Rules rules, int n) = (run.Rules, run.PlayerCount);
        ExactVector alone = OfferSingletons(run), x = FeasiblePoints.FromSingletons(rules, alone);
        if (rules.Allocations == Allocations.BasePolytope)
        {
            OfferBasePoint(run, x);
            return;
        }

        BigInteger unit = x.Denominator * alone.Denominator;
        BigInteger[] excess = [.. x.Numerators.Select((share, i) => (share * alone.Denominator) - (alone.Numerators[i] * x.Denominator))];
        BigInteger most = excess.Max();
        Fraction doubt = Exact.Binary((2 * run.Game.Precision.Uncertainty) + (n * run.Model.Structure.Defect));
        Fraction upper = rules.Penalty switch
        {
            Penalty.PerCapita => new Fraction(most, unit) + doubt,
            Penalty.Proportional => Enumerable.Range(0, n).Max(i => (new Fraction(excess[i], unit) + doubt) / (alone[i].Abs() - Exact.Binary(run.Game.Precision.Uncertainty))),
            _ => new Fraction(excess.Where(amount => amount.Sign > 0).Aggregate(BigInteger.Zero, BigInteger.Add), unit) + (n * doubt),
        };

        // For profits the argument scales each player's own value by 1 − z, which must not be negative.
        bool holds = run.Model.Structure.Holds == true && (rules.Penalty != Penalty.Proportional || run.Game.Sense == Sense.Cost || upper <= 1);
        run.OfferUpper(new Candidate(x.ToDoubles(), holds ? upper : null, holds ? UpperProof.Singletons : null, Coalition.Single(Array.IndexOf(excess, most))) { ExactShares = x });
    }

    /// <summary>For a game with an oracle that is quick whatever the prices.</summary>
    public static void FromOneSearch(Run run, IOracle oracle)
    {
        ExactVector start = FeasiblePoints.FromSingletons(run.Rules, OfferSingletons(run));
        if (run.Rules.Allocations == Allocations.BasePolytope)
        {
            OfferBasePoint(run, start);
            return;
        }

        (double[] x, double z) = (start.ToDoubles(), Exact.Nearest(run.Lower!.Value));
        var separator = new Separator(run.Rules, run.Model, oracle, run.Budget.Unstoppable);
        OracleAnswer answer = separator.Search(x, z);
        run.OfferUpper(CandidateOf(x, separator.UpperBound(answer, x, z), oracle, answer));
    }

    public static Candidate CandidateOf(double[] x, double upper, IOracle oracle, OracleAnswer answer) => double.IsFinite(upper)
        ? new Candidate(x, Exact.Binary(upper), oracle.Proof, answer.Found[0].Coalition) { Estimate = answer.Estimate }
        : new Candidate(x, null, null, answer.Found[0].Coalition);

    private static ExactVector OfferSingletons(Run run)
    {
        run.HasQuickBounds = true;
        run.OfferLower(Certificate.Singletons(run.Rules));
        return ExactVector.Of([.. Enumerable.Range(0, run.PlayerCount).Select(player => run.Game.ExactCost(Coalition.Single(player)))]);
    }

    /// <summary>
    /// A point that is inside the base polytope if the game is structured. Nothing here proves that it is, so it comes without a bound,
    /// and a game too large for the n marginals gets the plain start.
    /// </summary>
    private static void OfferBasePoint(Run run, ExactVector start)
    {
        double[] x = run.Model.CanTabulate ? FeasiblePoints.InBasePolytope(run.Model, run.Budget.Unstoppable) : start.ToDoubles();
        run.OfferUpper(new Candidate(x, null, null));
        run.Notes.Add("The solve was stopped before any allocation was proven to lie in the base polytope.");
    }
}
