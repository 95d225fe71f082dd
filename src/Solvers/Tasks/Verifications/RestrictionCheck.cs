namespace LeastCore.Solvers.Tasks.Verifications;

/// <summary>Holds shares in cost form against the restriction on allocations, exactly.</summary>
internal sealed class RestrictionCheck(Rules rules, GameModel model, Budget budget)
{
    private readonly Game _game = model.Game;

    /// <summary>Null if the shares keep the restriction, to within their own rounding.</summary>
    public Finding? FindFault(double[] shares, ExactVector x)
    {
        if (rules.Allocations == Allocations.Free)
            return null;
        string name = rules.Allocations.WireName();
        bool isBase = rules.Allocations == Allocations.BasePolytope;

        // A point of the base polytope is made of differences of values, so each share carries the rounding of all.
        double common = Allowance.ForAmount(rules, 0) + (isBase ? Allowance.RoundingOf(shares) : 0);
        foreach (Coalition members in isBase && model.CanTabulate ? model.Singletons.Concat(BelowBase(x)) : model.Singletons)
        {
            Fraction violation = Violation(x, members);
            if (violation.IsPositive && violation > Exact.Binary(common + Allowance.ForCoalition(_game, shares, members)))
                return Finding.Refuted($"The allocation misses {name} for {_game.Names.Describe(members)} by {Exact.Nearest(violation)}.");
        }

        return isBase && !model.CanTabulate ? Finding.Unchecked($"The game is too large to check {name} for every coalition.") : null;
    }

    /// <summary>
    /// By how much in all the shares must rise on the way to an allocation that is exactly efficient and keeps the restriction.
    /// Shares that fall harm no coalition. Null if no such allocation is in sight.
    /// </summary>
    public Fraction? RiseToFeasibility(ExactVector x)
    {
        Fraction shortfall = _game.GrandCost - x.Sum(Coalition.Grand(x.Count));
        if (rules.Allocations == Allocations.Free)
            return Exact.Max(Fraction.Zero, shortfall);
        if (rules.Allocations == Allocations.BasePolytope)
            return shortfall.IsZero && model.CanTabulate && BelowBase(x).Count == 0 ? Fraction.Zero : (Fraction?)null;
        if (model.Singletons.Select(rules.RestrictionLimit).Sum() < rules.RestrictionDirection * _game.GrandCost)
            return null;

        // Each share that breaks its limit is moved onto it; what is then missing goes to those that have room.
        Fraction moved = model.Singletons.Select(one => Violation(x, one)).Where(violation => violation.IsPositive).Sum();
        bool areLimitsAbove = rules.RestrictionDirection > 0;
        return areLimitsAbove ? Exact.Max(Fraction.Zero, shortfall + moved) : Exact.Max(moved, shortfall);
    }

    private Fraction Violation(ExactVector x, Coalition members) =>
        (rules.RestrictionDirection * x.Sum(members)) - rules.RestrictionLimit(members);

    /// <summary>The coalitions that pay less than their own cost by most; none if the shares lie in the base polytope.</summary>
    private IReadOnlyList<Coalition> BelowBase(ExactVector x)
    {
        var query = new ExactQuery(Array.ConvertAll(x.Numerators, BigInteger.Negate), -x.Denominator, 0);
        return new TableOracle(model.Table(budget)).Exceeding(query, budget);
    }
}
