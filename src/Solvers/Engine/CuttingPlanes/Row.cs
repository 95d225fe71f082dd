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

/// <summary>
/// One constraint of a master program: Direction · x(Members) − Share · z ≤ Limit. Its exact numbers are worked out when first needed.
/// </summary>
internal sealed class Row
{
    private readonly Func<(Fraction Share, Fraction Limit)> _findExact;
    private (Fraction Share, Fraction Limit)? _exact;

    private Row(RowKind kind, Coalition members, Func<(Fraction Share, Fraction Limit)> findExact)
    {
        Kind = kind;
        Members = members;
        _findExact = findExact;
    }

    public RowKind Kind { get; }

    public Coalition Members { get; }

    public int Direction { get; private init; } = 1;

    public double Share { get; private init; }

    public double Limit { get; private init; }

    public Fraction ExactShare => (_exact ??= _findExact()).Share;

    public Fraction ExactLimit => (_exact ??= _findExact()).Limit;

    public IntegerRow InIntegers => field ??= IntegerRow.Of(this);

    /// <summary>Tells rows of one program apart.</summary>
    public (RowKind, Coalition) Key => (Kind, Members);

    /// <summary>How far the share and the limit may be from their exact values, beyond one rounding.</summary>
    private double ValueError { get; init; }

    public static Row Of(RowKind kind, Coalition members, int direction, Fraction share, Fraction limit) =>
        new(kind, members, () => (share, limit)) { Direction = direction, Share = Exact.Nearest(share), Limit = Exact.Nearest(limit) };

    /// <summary>x(S) = total.</summary>
    public static Row Total(Coalition members, Fraction total) => Of(RowKind.Equality, members, 1, Fraction.Zero, total);

    /// <summary>x(N) = c(N).</summary>
    public static Row Efficiency(Game game) => Total(Coalition.Grand(game.PlayerCount), game.GrandCost);

    /// <summary>z = level.</summary>
    public static Row PenaltyFixedAt(Fraction level) => Of(RowKind.Equality, Coalition.Empty, 1, Fraction.MinusOne, level);

    /// <summary>x(S) − f(S) · z ≤ c(S).</summary>
    public static Row Stability(Rules rules, Coalition members)
    {
        Game game = rules.Game;
        double cost = game.Cost(members);
        double share = rules.Penalty switch
        {
            Penalty.PerCapita => members.Count,
            Penalty.Proportional => game.Sign * cost,
            _ => 1,
        };

        // A small value beside large ones may have lost its sign to rounding.
        if (share <= 0)
            share = Exact.Nearest(rules.PenaltyFactor(members));
        if (share <= 0)
            throw Preconditions.NotPositive(game, members);
        return new Row(RowKind.Stability, members, () => (rules.PenaltyFactor(members), game.ExactCost(members)))
        {
            Share = share,
            Limit = cost,
            ValueError = game.Precision.RoundingError,
        };
    }

    /// <summary>x(S) ≤ c(S).</summary>
    public static Row WithoutPenalty(Game game, Coalition members) =>
        new(RowKind.Stability, members, () => (Fraction.Zero, game.ExactCost(members)))
        {
            Limit = game.Cost(members),
            ValueError = game.Precision.RoundingError,
        };

    public static Row Restriction(Rules rules, Coalition members) =>
        Of(RowKind.Restriction, members, rules.RestrictionDirection, Fraction.Zero, rules.RestrictionLimit(members));

    /// <summary>The restrictions on single players. Those of the base polytope on larger coalitions are found by separation.</summary>
    public static IEnumerable<Row> Restrictions(Rules rules) => rules.Allocations == Allocations.Free
        ? []
        : Enumerable.Range(0, rules.Game.PlayerCount).Select(player => Restriction(rules, Coalition.Single(player)));

    /// <summary>By how much the point breaks the row; negative where it has room.</summary>
    public double Violation(double[] x, double z) => (Direction * Floats.Sum(x, Members)) - (Share * z) - Limit;

    /// <summary>The same at an exact point, shares then z.</summary>
    public Fraction Violation(ExactVector point) => InIntegers.Violation(point) / ExactShare.Denominator;

    public bool IsBrokenBy(ExactVector point)
    {
        int side = InIntegers.ScaledViolation(point).Sign;
        return Kind == RowKind.Equality ? side != 0 : side > 0;
    }

    /// <summary>The rows that an exact point breaks. Most rows are cleared in floating point, without their exact numbers.</summary>
    public static IEnumerable<Row> BrokenBy(ExactVector point, IEnumerable<Row> rows)
    {
        double[] rounded = point.ToDoubles();
        double[] x = rounded[..^1];
        double size = Floats.SumOfSizes(x);
        return rows.Where(row => !row.SurelyHolds(x, size, rounded[^1]) && row.IsBrokenBy(point));
    }

    /// <summary>Whether an inequality has more room at a rounded point than any rounding explains.</summary>
    private bool SurelyHolds(double[] x, double size, double z)
    {
        double error = Floats.Error(8, size + Math.Abs(Share * z) + Math.Abs(Limit)) + (2 * ValueError * (1 + Math.Abs(z)));
        return Kind != RowKind.Equality && Violation(x, z) < -error;
    }
}

/// <summary>Minimise Direction times one variable: a player's share, or z, whose index is the number of players.</summary>
internal readonly record struct Objective(int Variable, int Direction = 1);
