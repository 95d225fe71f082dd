namespace LeastCore.Domain.Options;

/// <summary>
/// The program that a game and its options pose, in cost form: minimise z with x(N) = c(N),
/// x(S) − c(S) ≤ z · f(S) for every proper S, and direction · x(S) ≤ limit(S) for every restricted S.
/// </summary>
internal sealed record Rules(Game Game, Penalty Penalty = Penalty.Uniform, Allocations Allocations = Allocations.Free)
{
    /// <summary>The paper's own problem: one penalty for all, and any allocation.</summary>
    public bool IsPlain => Penalty == Penalty.Uniform && Allocations == Allocations.Free;

    public int RestrictionDirection => Allocations switch
    {
        Allocations.NonNegative => -Game.Sign,
        Allocations.BasePolytope => -1,
        _ => 1,
    };

    /// <summary>f(S), taken from the game as given.</summary>
    public Fraction PenaltyFactor(Coalition coalition) => Penalty switch
    {
        Penalty.PerCapita => coalition.Count,
        Penalty.Proportional => Game.ExactValue(coalition),
        _ => Fraction.One,
    };

    public bool Restricts(Coalition coalition) =>
        Allocations == Allocations.BasePolytope || (Allocations != Allocations.Free && coalition.Count == 1);

    public Fraction RestrictionLimit(Coalition coalition) =>
        Allocations == Allocations.NonNegative ? Fraction.Zero : RestrictionDirection * Game.ExactCost(coalition);

    /// <summary>Bounds this close count as equal.</summary>
    public double Tolerance(double value) => Penalty == Penalty.Proportional ? (1e-9 * Math.Abs(value)) + 1e-12 : ValueTolerance(value);

    /// <summary>The same for amounts in the game's own unit, whatever the penalty.</summary>
    public double ValueTolerance(double amount) => (1e-9 * Math.Abs(amount)) + (1e-12 * Math.Abs(Exact.Nearest(Game.GrandCost)));
}
