namespace LeastCore.Solvers.Engine.CuttingPlanes;

internal enum RowKind
{
    /// <summary>A coalition's dissatisfaction is within its penalty.</summary>
    Stability,

    /// <summary>A restriction on allocations.</summary>
    Restriction,

    /// <summary>Holds with equality.</summary>
    Equality,
}

/// <summary>One constraint of a master program: Direction · x(Members) − Share · z ≤ Limit. Its exact numbers are worked out when first needed.</summary>
internal sealed class Row(RowKind kind, Coalition members, int direction, double share, double limit, Func<(Fraction Share, Fraction Limit)> exact)
{
    private (Fraction Share, Fraction Limit)? _exact;

    public RowKind Kind => kind;

    public Coalition Members => members;

    public int Direction => direction;

    public double Share => share;

    public double Limit => limit;

    public Fraction ExactShare => (_exact ??= exact()).Share;

    public Fraction ExactLimit => (_exact ??= exact()).Limit;

    /// <summary>Tells rows of one program apart.</summary>
    public (RowKind, Coalition) Key => (kind, members);

    public static Row Of(RowKind kind, Coalition members, int direction, Fraction share, Fraction limit) =>
        new(kind, members, direction, Exact.Nearest(share), Exact.Nearest(limit), () => (share, limit));

    /// <summary>x(N) = c(N).</summary>
    public static Row Efficiency(Game game) => Of(RowKind.Equality, Coalition.Grand(game.PlayerCount), 1, Fraction.Zero, game.GrandCost);

    /// <summary>z = level.</summary>
    public static Row PenaltyFixedAt(Fraction level) => Of(RowKind.Equality, Coalition.Empty, 1, Fraction.MinusOne, level);

    public static Row Stability(Rules rules, Coalition members)
    {
        Game game = rules.Game;
        double cost = game.Cost(members);
        double share = rules.Penalty switch { Penalty.PerCapita => members.Count, Penalty.Proportional => game.Sign * cost, _ => 1 };
        return share > 0
            ? new Row(RowKind.Stability, members, 1, share, cost, () => (rules.PenaltyFactor(members), game.ExactCost(members)))
            : throw Preconditions.NotPositive(game, members);
    }

    public static Row Restriction(Rules rules, Coalition members) =>
        Of(RowKind.Restriction, members, rules.RestrictionDirection, Fraction.Zero, rules.RestrictionLimit(members));

    /// <summary>The restrictions on single players. Those of the base polytope on larger coalitions are found by separation.</summary>
    public static IEnumerable<Row> Restrictions(Rules rules) => rules.Allocations == Allocations.Free
        ? []
        : Enumerable.Range(0, rules.Game.PlayerCount).Select(player => Restriction(rules, Coalition.Single(player)));

    /// <summary>By how much the point breaks the row; negative where it has room.</summary>
    public double Violation(double[] x, double z) => (direction * Floats.Sum(x, members)) - (share * z) - limit;
}

/// <summary>Minimise Direction times one variable: a player's share, or z, whose index is the number of players.</summary>
internal readonly record struct Objective(int Variable, int Direction = 1);
