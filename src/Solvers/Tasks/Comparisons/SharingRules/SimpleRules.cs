namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>The ways to share that look at no more than the players alone and the players joining last.</summary>
internal static class SimpleRules
{
    /// <summary>A proposal may miss v(N) by this part of it.</summary>
    private const double AllowedMiss = 1e-9;

    public static Sharing Equal(Game game) => new(ProRata.Share(game.GrandCost, ProRata.Ones(game.PlayerCount)));

    public static Sharing Proportional(OwnValues own)
    {
        int[] signs = [.. Enumerable.Range(0, own.Standalone.Count).Select(own.SignAlone)];
        int negative = Array.IndexOf(signs, -1);
        if (negative >= 0)
            throw Sharing.Undefined($"{own.DescribeAlone(negative)}, which is below 0");
        if (!signs.Contains(1))
            throw Sharing.Undefined("every stand-alone value is 0");
        return new Sharing(ProRata.Share(own.Game.GrandCost, own.Standalone));
    }

    public static Sharing EqualSurplus(OwnValues own) =>
        new(ProRata.ShareRest(own.Game.GrandCost, own.Standalone, ProRata.Ones(own.Game.PlayerCount)));

    /// <summary>The Tennessee Valley Authority's rule, which is also Gately's point (1974).</summary>
    public static Sharing AlternateCostAvoided(OwnValues own, Budget budget)
    {
        Sharing separable = own.Separable(budget);
        ExactVector avoided = own.Standalone.Minus(separable.X);
        if (avoided.Total().Abs() <= own.Noise + Exact.Binary(separable.Error))
            throw Sharing.Undefined("what the players add by joining last sums to the same as their stand-alone values");
        return separable with { X = ProRata.ShareRest(own.Game.GrandCost, separable.X, avoided) };
    }

    public static Sharing Key(Game game, IReadOnlyList<double> amounts) =>
        new(ProRata.Share(game.GrandCost, ExactVector.OfDecimals([.. amounts])));

    /// <summary>Shares mean their decimals. Those that fill a double's digits, or nearly miss v(N), were rounded by their giver.</summary>
    public static Sharing Proposal(OwnValues own, IReadOnlyList<double> shares)
    {
        const long fifteenDigits = 100_000_000_000_000;
        Game game = own.Game;
        double[] costs = Floats.Times(game.Sign, shares);
        ExactVector x = ExactVector.OfDecimals(costs);
        bool areRounded = costs.Any(share => !double.IsInteger(share) && Math.Abs(Exact.Split(share).Digits) >= fifteenDigits);
        double rounding = areRounded ? Floats.Error(4, Floats.SumOfSizes(costs)) : 0;

        double total = own.InOwnSense(game.GrandCost);
        double miss = own.InOwnSense(x.Total() - game.GrandCost);
        if (Math.Abs(miss) <= (AllowedMiss * Math.Abs(total)) + rounding + (game.Precision.SolverTolerance ?? 0))
            return new Sharing(x, Math.Abs(miss) + rounding);
        string side = miss > 0 ? "more" : "less";
        string reason = $"The shares add up to {own.InOwnSense(x.Total())}, which is {Math.Abs(miss)} {side} than the total of {total}.";
        throw new NotApplicableException("notEfficient", "proposals", reason);
    }
}
