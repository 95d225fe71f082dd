using LeastCore.Solvers.Tasks.Comparisons.SharingRules;

namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>
/// Holds each contender's bounds against 0 and against those of the least core value. A verdict is true if the upper bound allows it,
/// false if a coalition refutes it, and otherwise open. Only numbers that are not exact are given a tolerance.
/// </summary>
internal sealed class Verdicts(GameModel model, Rules rules, OwnValues own, LeastCoreValue leastCore, Budget budget)
{
    private readonly Game _game = model.Game;
    private readonly double _leastFactor = model.LeastPenaltyFactor(rules, budget);

    /// <summary>Lets a contender tighten the least core value. Every contender must have done so before any is written.</summary>
    public void Learn(Contender contender)
    {
        if (contender is not { Sharing: { } sharing, Worst: { } worst })
            return;
        if (sharing.LeastCoreLower is { } lower)
            leastCore.OfferLower(lower);
        if (StandingUpper(worst) is not { } upper || RestrictionBreach(sharing.X).IsPositive)
            return;

        // Made exactly efficient, the shares leave no coalition worse off by more than their miss.
        Fraction miss = (sharing.X.Total() - _game.GrandCost).Abs();
        Fraction rise = WorstCase.PenaltyForRise(rules, model, miss, budget);
        leastCore.OfferUpper(upper + rise, NumericalTolerance.Weakest(_game, worst.Proof)!, SolverTolerance(sharing, worst));
    }

    public SharingResult Write(Contender contender)
    {
        if (contender is not { Sharing: { } sharing, Worst: { } worst })
            return new SharingResult { Name = contender.Name, Kind = contender.Kind, Reason = contender.Reason };

        // The values' errors reach both the shares and the bound that the search proves for them.
        double rounding = sharing.Error + (2 * (_game.PlayerCount + 2) * own.ValueError);
        double tolerance = (rounding / _leastFactor) + (SolverTolerance(sharing, worst) ?? 0);
        Fraction? upper = UpperOf(sharing, worst);
        double leastCoreTolerance = tolerance + GapAllowance(worst);
        bool? inLeastCore = InLeastCore(sharing, worst.Level, upper, Exact.Binary(leastCoreTolerance));
        double dissatisfaction = Exact.Nearest(sharing.X.Sum(worst.Coalition) - _game.ExactCost(worst.Coalition));
        return new SharingResult
        {
            Name = contender.Name,
            Kind = contender.Kind,
            Allocation = Floats.Times(_game.Sign, sharing.X.ToDoubles()),
            Raw = sharing.Raw,
            StandardErrors = sharing.StandardErrors,
            WorstCoalition = new DissatisfiedCoalition(worst.Coalition, dissatisfaction + 0.0),
            UpperBound = upper is { } bound ? Exact.AtLeast(bound) : null,
            InCore = InCore(worst.Level, upper, Exact.Binary(tolerance)),
            InLeastCore = inLeastCore,
            Tolerance = leastCoreTolerance > 0 ? leastCoreTolerance : null,
            Rounded = IsWithdrawn(worst) && contender.Rounded is { } rounded ? rounded with { Value = null } : contender.Rounded,
            Notes = [.. sharing.Notes, .. contender.RoundingNotes],
        };
    }

    private bool? InCore(Fraction level, Fraction? upper, Fraction tolerance)
    {
        if (upper <= tolerance)
            return true;
        bool isCoreEmpty = leastCore.Core == CoreState.Empty && leastCore.Lower > tolerance;
        return level > tolerance || isCoreEmpty ? false : null;
    }

    private bool? InLeastCore(Sharing sharing, Fraction level, Fraction? upper, Fraction tolerance)
    {
        if (sharing.IsLeastCorePoint)
            return true;
        if (RestrictionBreach(sharing.X) > tolerance * Exact.Binary(_leastFactor) || level > leastCore.Upper + tolerance)
            return false;
        return upper <= leastCore.Lower + tolerance ? true : null;
    }

    /// <summary>Bounds that were found in floating point meet only as closely as an optimal least core value must.</summary>
    private double GapAllowance(WorstCase worst)
    {
        double ofSearch = leastCore.IsExact && worst.IsExact ? 0 : rules.Tolerance(Exact.Nearest(leastCore.Lower));
        return Math.Max(ofSearch, leastCore.Bounds.Tolerance ?? 0);
    }

    /// <summary>A least core point needs no higher penalty than any other allocation does.</summary>
    private Fraction? UpperOf(Sharing sharing, WorstCase worst)
    {
        Fraction? searched = StandingUpper(worst);
        if (!sharing.IsLeastCorePoint || leastCore.Upper is not { } least)
            return searched;
        Fraction byTheorem = Exact.Max(worst.Level, least + Exact.Binary(sharing.Error / _leastFactor));
        return Exact.Min(searched ?? byTheorem, byTheorem);
    }

    private Fraction? StandingUpper(WorstCase worst) => IsWithdrawn(worst) ? null : worst.Upper;

    /// <summary>Values seen since the search may have contradicted the structure that its bound took on trust.</summary>
    private bool IsWithdrawn(WorstCase worst) => worst.Proof?.Basis == ProofBasis.Structure && model.Structure.Holds == false;

    private double? SolverTolerance(Sharing sharing, WorstCase worst) =>
        NumericalTolerance.Applies(_game, worst.Proof) ? NumericalTolerance.ForPenalty(model, rules, sharing.X.ToDoubles(), budget) : null;

    /// <summary>The most by which a share passes what the restriction on allocations lets it be.</summary>
    private Fraction RestrictionBreach(ExactVector x) => rules.Allocations == Allocations.Free
        ? Fraction.Zero
        : model.Singletons.Max(one => (rules.RestrictionDirection * x.Sum(one)) - rules.RestrictionLimit(one));
}
