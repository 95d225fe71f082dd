namespace LeastCore.Solvers.Engine.Methods;

/// <summary>Allocations, in cost form, that are efficient and keep a restriction.</summary>
internal static class FeasiblePoints
{
    /// <summary>
    /// Each player's own cost plus an equal or, under a proportional penalty, a proportional part of the rest.
    /// It keeps every restriction on single players that any allocation keeps.
    /// </summary>
    public static ExactVector FromSingletons(Rules rules, ExactVector alone)
    {
        Game game = rules.Game;
        ExactVector x = rules.Penalty == Penalty.Proportional ? InProportion(game.GrandCost, alone) : WithEqualRest(game.GrandCost, alone);
        bool hasNegativeShare = x.Numerators.Any(share => game.Sign * share.Sign < 0);
        if (rules.Allocations == Allocations.NonNegative && hasNegativeShare)
            return WithEqualRest(game.GrandCost, new ExactVector(new BigInteger[alone.Count], BigInteger.One));
        return x;
    }

    /// <summary>
    /// The mean of the greedy vertex of B_v and the one of the reverse order (Edmonds, 1970). For a structured game it lies in B_v,
    /// and for a game of pairwise terms it is the Shapley value.
    /// </summary>
    public static double[] InBasePolytope(GameModel model, Budget budget)
    {
        double[] x = new double[model.PlayerCount];
        MeanOfGreedyVertices(model, [.. Enumerable.Range(0, x.Length)], x, budget);
        return Polish(new Rules(model.Game), model, x, out _);
    }

    /// <summary>Sets each player's entry to the mean of its marginal costs in the order and in its reverse.</summary>
    public static void MeanOfGreedyVertices(GameModel model, int[] order, double[] into, Budget budget)
    {
        IMarginals growing = model.Marginals(grand: false);
        IMarginals shrinking = model.Marginals(grand: true);
        foreach (int player in order)
        {
            budget.Check();
            into[player] = (growing.Cost(player) + shrinking.Cost(player)) / 2;
            growing.Toggle(player);
            shrinking.Toggle(player);
        }

        budget.CountEvaluations(2L * order.Length);
    }

    /// <summary>Takes the rounding out of a solver's point. It counts as feasible if it then keeps the rules to within rounding.</summary>
    public static double[] Polish(Rules rules, GameModel model, double[] point, out bool isFeasible)
    {
        Game game = rules.Game;
        double grand = Exact.Nearest(game.GrandCost);
        double shift = (grand - Floats.Sum(point)) / point.Length;
        double[] x = new double[point.Length];
        for (int player = 0; player < x.Length; player++)
        {
            x[player] = rules.Allocations switch
            {
                Allocations.NonNegative => game.Sign * Math.Max(0, game.Sign * (point[player] + shift)),
                Allocations.IndividuallyRational => Math.Min(model.SingletonCosts[player], point[player] + shift),
                _ => point[player] + shift,
            };
        }

        isFeasible = rules.Allocations != Allocations.BasePolytope
            && Math.Abs(Floats.Sum(x) - grand) <= (1e-13 * Math.Abs(grand)) + Floats.Error(2, Floats.SumOfSizes(x));
        return x;
    }

    private static ExactVector InProportion(Fraction total, ExactVector amounts)
    {
        BigInteger sum = amounts.NumeratorSum(Coalition.Grand(amounts.Count));
        BigInteger[] shares = Array.ConvertAll(amounts.Numerators, amount => amount * total.Numerator * sum.Sign);
        return new ExactVector(shares, total.Denominator * BigInteger.Abs(sum));
    }

    private static ExactVector WithEqualRest(Fraction total, ExactVector amounts)
    {
        int n = amounts.Count;
        BigInteger rest = (total.Numerator * amounts.Denominator) - (amounts.NumeratorSum(Coalition.Grand(n)) * total.Denominator);
        BigInteger[] shares = Array.ConvertAll(amounts.Numerators, amount => (amount * total.Denominator * n) + rest);
        return new ExactVector(shares, amounts.Denominator * total.Denominator * n);
    }
}
