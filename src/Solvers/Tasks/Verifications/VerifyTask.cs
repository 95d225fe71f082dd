namespace LeastCore.Solvers.Tasks.Verifications;

/// <summary>
/// Checks a result from any source, in exact arithmetic. Its certificate proves a floor under the least core value and its allocation
/// a ceiling, and every claim is held against those two. An empty core and the status optimal count as lower bounds,
/// a non-empty core as an upper bound. Only a claim that the evidence misses narrowly is settled by solving the game.
/// </summary>
internal sealed class VerifyTask(GameModel model, SolveOptions options, Claims claims, Budget budget)
{
    private readonly Rules _rules = new(model.Game, options.Penalty, options.Allocations);
    private readonly Game _game = model.Game;
    private readonly SecondSolve _solve = new(model, options, budget);
    private CertificateCheck _certified = new(null, Undecided: "The certificate was not checked.");
    private AllocationCheck? _allocation;

    private Fraction? Floor => _certified.Bound;

    /// <summary>What bounds that rest on a floating-point solver may be off by: as stated, up to a millionth of the shares.</summary>
    private double SolverTolerance
    {
        get
        {
            if (!NumericalTolerance.Applies(_game, _allocation?.Proof))
                return 0;
            double size = Math.Max(Floats.SumOfSizes(claims.Allocation ?? []), Math.Abs(Exact.Nearest(_game.GrandCost)));
            return Math.Max(Math.Clamp(claims.Tolerance ?? 0, 0, 1e-6 * size), _game.Precision.SolverTolerance ?? 0);
        }
    }

    public Verification Verify()
    {
        if (claims.Allocation is { } shares)
            Require.Shares(shares, shares.Length, "result.allocation");
        if (_rules.Penalty == Penalty.Proportional)
            Preconditions.RequireSolvable(_rules with { Allocations = Allocations.Free }, model, budget.Untimed);
        if (claims.Allocation?.Length == _game.PlayerCount)
            _allocation = new AllocationCheck(_rules, model, claims.Allocation, budget);

        budget.Attempt(() => _certified = RoundedCertificates.Check(_rules, claims.Certificate, budget.Token));
        Finding? efficiency = claims.Allocation is null ? null : CheckEfficiency(claims.Allocation);
        Finding? upper = Weakest(UpperFindings(efficiency));
        Finding? lower = Weakest(LowerFindings());
        if (upper?.Verdict == Verdict.Proven && lower?.Verdict == Verdict.Unchecked && claims.Lower > claims.Upper + Slack(claims.Upper))
            lower = Finding.Refuted($"The lower bound {claims.Lower} is above the proven upper bound {claims.Upper}.");

        Finding[] claimed = [.. new[] { lower, upper, efficiency }.OfType<Finding>()];
        return new Verification(
            claimed.Length > 0 && claimed.All(finding => finding.Verdict == Verdict.Proven),
            lower ?? Finding.Unchecked("The result claims no lower bound."),
            upper ?? Finding.Unchecked("The result claims no upper bound."),
            efficiency ?? Finding.Unchecked("The result has no allocation."));
    }

    /// <summary>The first refutation, else the first claim left open, else the first proof; null if nothing was claimed.</summary>
    private Finding? Weakest(IEnumerable<Finding> findings)
    {
        Finding? weakest = null;
        StopCause? stop = budget.Attempt(() =>
        {
            foreach (Finding finding in findings)
            {
                bool isFirstOpen = finding.Verdict == Verdict.Unchecked && weakest?.Verdict == Verdict.Proven;
                if (weakest is null || isFirstOpen || finding.Verdict == Verdict.Refuted)
                    weakest = finding;
                if (finding.Verdict == Verdict.Refuted)
                    return;
            }
        });
        return stop is { } cause ? Finding.Unchecked($"The check was stopped ({cause.WireName()}).") : weakest;
    }

    private double Slack(double? claimed) => Allowance.ForPenalty(_rules, claimed ?? 0) + SolverTolerance;

    private Finding CheckEfficiency(double[] shares)
    {
        if (_allocation is null)
            return Finding.Refuted($"The allocation has {shares.Length} shares for {_game.PlayerCount} players.");

        // Where the value is proven to dwarf v(N), the shares have to be that large, and their rounding is no fault.
        double value = Math.Min(Math.Abs(Exact.Nearest(Floor ?? Fraction.Zero)), Math.Abs(claims.Upper ?? claims.Lower ?? 0));
        return _allocation.CheckEfficiency(_rules.Penalty == Penalty.Proportional ? 0 : value);
    }

    private IEnumerable<Finding> LowerFindings()
    {
        if (claims.Lower is { } lower)
            yield return CheckFloor(Exact.Decimal(lower) - Exact.Binary(Slack(lower)), $"the lower bound {lower}");
        if (claims.ExactValue is { } exact)
            yield return CheckFloor(exact, $"the exact value {Exact.Format(exact)}");
        if (claims.ExactValue is not null && SolverTolerance > 0)
            yield return Finding.Unchecked("This check rests on a floating-point solver, which proves no exact value.");
        if (claims.Status == Status.Optimal)
            yield return CheckOptimal();
        if (claims.Core == CoreState.Empty)
            yield return CheckCore();
    }

    private IEnumerable<Finding> UpperFindings(Finding? efficiency)
    {
        if (claims.Upper is { } upper)
        {
            Finding achieved = CheckAllocation(upper, efficiency);
            yield return achieved;
            bool isAchieved = achieved.Verdict == Verdict.Proven;
            yield return CheckCeiling(Exact.Decimal(upper) + Exact.Binary(Slack(upper)), $"the upper bound {upper}", isAchieved);
            if (claims.ExactValue is { } exact)
                yield return CheckCeiling(exact, $"the exact value {Exact.Format(exact)}", isAchieved);
        }

        if (claims.Core == CoreState.NonEmpty)
            yield return CheckCore();
    }

    private Finding CheckAllocation(double upper, Finding? efficiency)
    {
        if (_allocation is null)
            return Finding.Unchecked("An upper bound needs an allocation with one share a player.");
        Finding finding = _allocation.CheckBound(claims, () => Exact.Decimal(upper) + Exact.Binary(Slack(upper)));
        return finding.Verdict == Verdict.Proven && efficiency?.Verdict != Verdict.Proven
            ? Finding.Unchecked("No coalition is above the upper bound, but shares that miss v(N) prove nothing about the least core.")
            : finding;
    }

    /// <summary>Whether the least core value is at least the target. Rounded weights can leave a certificate just short of it.</summary>
    private Finding CheckFloor(Fraction target, string claim)
    {
        if (Floor is not { } floor)
            return _certified.Fault is { } fault ? Finding.Refuted(fault) : Finding.Unchecked(_certified.Undecided!);
        if (floor >= target)
            return Finding.Proven($"The certificate proves {Exact.Nearest(floor)}.");
        double nearMiss = _rules.Tolerance(Exact.Nearest(target));
        return floor + Exact.Binary(nearMiss) < target
            ? Finding.Refuted($"The certificate proves {Exact.Nearest(floor)}, not {claim}.")
            : _solve.IsAtLeast(target, claim);
    }

    /// <summary>Whether the least core value is at most the target. Rounded shares can leave an allocation just above it.</summary>
    private Finding CheckCeiling(Fraction target, string claim, bool isAchieved)
    {
        if (Floor > target)
            return Finding.Refuted($"The certificate proves at least {Exact.Nearest(Floor.Value)}, which is above {claim}.");
        if (!isAchieved)
            return Finding.Unchecked($"No allocation was shown to reach {claim}.");
        return _allocation!.Ceiling <= target ? Finding.Proven($"The allocation proves {claim}.") : _solve.IsAtMost(target, claim);
    }

    private Finding CheckOptimal()
    {
        if (claims.Upper is not { } upper)
            return Finding.Unchecked("The status is optimal, but the result states no value.");
        double widestGap = _rules.Tolerance(upper) + Floats.Error(4, Math.Abs(upper)) + (2 * SolverTolerance);
        return upper - claims.Lower > widestGap
            ? Finding.Refuted($"The status is optimal, but the bounds are {upper - claims.Lower} apart; it allows {widestGap:G2}.")
            : CheckFloor(Exact.Decimal(upper) - Exact.Binary(widestGap), $"that {upper} is optimal");
    }

    private Finding CheckCore()
    {
        CoreState state = FindCoreState();
        if (state == CoreState.Unknown)
            return Finding.Unchecked("Nothing here proves whether the core is empty.");
        string fact = state == CoreState.Empty ? "The core is empty" : "The core is not empty";
        if (state == claims.Core)
            return Finding.Proven($"{fact}.");
        return Finding.Refuted($"{fact}, but the result says {claims.Core.WireName()}.");
    }

    private CoreState FindCoreState()
    {
        if (SolverTolerance > 0)
            return _solve.Core;
        if (_allocation?.Ceiling <= Fraction.Zero || model.HasCoreByConstruction)
            return CoreState.NonEmpty;

        // The core lies within the individually rational allocations, so that restriction cannot make it seem empty.
        bool isUnrestricted = claims.Certificate?.Restrictions.Count == 0 || _rules.Allocations == Allocations.IndividuallyRational;
        return Floor > Fraction.Zero && isUnrestricted ? CoreState.Empty : _solve.Core;
    }
}
