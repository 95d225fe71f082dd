using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks.Verifications;

/// <summary>
/// Checks a result from any source without solving the game again. The lower bound needs only its certificate;
/// the upper bound needs a search for the worst coalition, and so is decided only where an oracle can decide it.
/// </summary>
internal sealed class VerifyTask(GameModel model, SolveOptions options, Claims claims, Budget budget)
{
    private readonly Rules _rules = new(model.Game, options.Penalty, options.Allocations);
    private readonly Game _game = model.Game;

    public Verification Verify()
    {
        if (claims.Allocation is { } shares)
            Require.Shares(shares, shares.Length, "result.allocation");
        if (_rules.Penalty == Penalty.Proportional)
            Preconditions.RequireSolvable(_rules with { Allocations = Allocations.Free }, model, budget.Untimed);
        Finding efficiency = claims.Allocation is null ? new(Verdict.Unchecked, "The result has no allocation.")
            : AnswerChecker.FindInefficiency(_rules, claims.Allocation, Math.Min(Math.Abs(claims.Upper ?? claims.Lower ?? 0), _game.Precision.Magnitude)) is { } fault ? new(Verdict.Refuted, fault)
            : new(Verdict.Proven, $"The shares add up to v(N) = {_game.Sign * Exact.Nearest(_game.GrandCost)}.");

        Fraction? provenLower = null;
        Finding lower = InTime(() =>
        {
            (Finding finding, provenLower) = LowerBoundVerifier.Verify(_rules, claims.Lower, claims.Certificate, budget.Token);
            return finding.Verdict == Verdict.Proven ? CheckExactValue(provenLower!.Value) ?? finding : finding;
        });
        Finding upper = InTime(() => VerifyUpper(provenLower));
        if (upper.Verdict == Verdict.Proven && efficiency.Verdict != Verdict.Proven)
            upper = new Finding(Verdict.Unchecked, "No coalition is above the upper bound, but shares that miss v(N) prove nothing about the least core.");
        if (upper.Verdict == Verdict.Proven && lower.Verdict == Verdict.Unchecked && claims.Lower > claims.Upper + _rules.Tolerance(claims.Upper ?? 0))
            lower = new Finding(Verdict.Refuted, $"The lower bound {claims.Lower} is above the proven upper bound {claims.Upper}.");

        (bool IsClaimed, Finding Finding)[] all = [(claims.Lower is not null, lower), (claims.Upper is not null, upper), (claims.Allocation is not null, efficiency)];
        bool valid = all.Any(part => part.IsClaimed) && all.All(part => part.Finding.Verdict == (part.IsClaimed ? Verdict.Proven : Verdict.Unchecked));
        return new Verification(valid, lower, upper, efficiency);
    }

    private Finding InTime(Func<Finding> check)
    {
        Finding? finding = null;
        StopCause? stop = budget.Attempt(() => finding = check());
        return finding ?? new Finding(Verdict.Unchecked, $"The check was stopped ({stop!.Value.WireName()}).");
    }

    /// <summary>A fraction gets no tolerance from a certificate that balances exactly.</summary>
    private Finding? CheckExactValue(Fraction proven) =>
        claims.ExactValue is { } exact && exact > proven && CertificateChecker.Check(_rules, claims.Certificate!, budget.Token).Bound == proven
            ? new Finding(Verdict.Refuted, $"The certificate proves {Exact.Format(proven)}, not the exact value {Exact.Format(exact)}.")
            : null;

    private Finding VerifyUpper(Fraction? provenLower)
    {
        if (claims.Upper is not { } claimed)
            return new Finding(Verdict.Unchecked, "The result claims no upper bound.");
        double allowed = claimed + _rules.Tolerance(claimed);
        Finding? belowLower = provenLower is { } floor && (Exact.Nearest(floor) > allowed || floor > claims.ExactValue)
            ? new Finding(Verdict.Refuted, $"The certificate proves at least {Exact.Nearest(floor)}, which is above the upper bound {claimed}.")
            : null;
        if (claims.Allocation?.Length != _game.PlayerCount)
            return belowLower ?? new Finding(Verdict.Unchecked, "An upper bound needs an allocation with one share a player.");

        double[] shares = Floats.Times(_game.Sign, claims.Allocation);
        ExactVector x = ExactVector.OfDecimals(shares);

        // Shares come rounded to doubles, and the claim is about the shares that they stand for. Where the penalty is
        // proportional, a small coalition must not be forgiven the rounding of large shares, so each is lowered by its own.
        double doubt = 2 * _game.Precision.Uncertainty, rounding = Floats.Error(2, Floats.SumOfSizes(shares)) + doubt;
        bool isProportional = _rules.Penalty == Penalty.Proportional;
        ExactVector lowered = isProportional ? ExactVector.OfDecimals([.. shares.Select(share => share - Floats.Error(4, Math.Abs(share)))]) : x;
        allowed += isProportional ? doubt / model.LeastValue(budget).Least : rounding;
        IEnumerable<Coalition> named = (claims.Certificate?.Coalitions ?? []).Take(64).Select(term => term.Members).Concat(claims.Worst is null ? [] : [claims.Worst.Members]);
        Coalition[] suspects = [.. named.Where(members => members.IsProper(_game.PlayerCount) && _game.Knows(members))];
        WorstCase? worst = suspects.Length > 0 ? WorstCase.Among(_rules, lowered, suspects) : null;
        if (!(worst is not null && Exact.Nearest(worst.Level) > allowed))
            worst = WorstCase.Of(_rules, model, lowered, budget);
        if (worst is not null && Exact.Nearest(worst.Level) > allowed)
            return new Finding(Verdict.Refuted, $"The coalition {_game.Names.Describe(worst.Coalition)} needs a penalty of {Exact.Nearest(worst.Level)}, above the upper bound {claimed}.");
        if ((belowLower ?? CheckWorstCoalition(x, rounding) ?? CheckRestriction(shares, rounding)) is { } other)
            return other;
        return worst?.Upper is { } proven && Exact.Nearest(proven) <= allowed
            ? new Finding(Verdict.Proven, $"No coalition needs a penalty above {Exact.AtLeast(proven)} under this allocation.")
            : new Finding(Verdict.Unchecked, $"No coalition was found above the upper bound, but nothing can search this game exactly{(worst?.Upper is { } loose ? $"; the bound proven here is {Exact.AtLeast(loose)}" : "")}.");
    }

    private Finding? CheckWorstCoalition(ExactVector x, double rounding)
    {
        if (claims.Worst is not var (members, stated) || !_game.Knows(members))
            return null;
        if (!members.IsProper(_game.PlayerCount))
            return new Finding(Verdict.Refuted, "The worst coalition is empty or grand.");
        double actual = Exact.Nearest(x.Sum(members) - _game.ExactCost(members));
        return Math.Abs(actual - stated) <= _rules.ValueTolerance(stated) + rounding
            ? null
            : new Finding(Verdict.Refuted, $"The dissatisfaction of the worst coalition, {_game.Names.Describe(members)}, is {actual} and not {stated}.");
    }

    private Finding? CheckRestriction(double[] shares, double rounding)
    {
        IEnumerable<Row> rows = Row.Restrictions(_rules);
        bool isComplete = _rules.Allocations != Allocations.BasePolytope || model.CanTabulate;
        if (_rules.Allocations == Allocations.BasePolytope && isComplete)
            rows = new Separator(_rules, model, model.ExactOracle(budget)!, budget).RestrictionCuts(shares);
        string name = _rules.Allocations.WireName();
        return rows.FirstOrDefault(row => row.Violation(shares, 0) > _rules.ValueTolerance(row.Limit) + rounding) is { } broken
            ? new Finding(Verdict.Refuted, $"The allocation misses {name} for {_game.Names.Describe(broken.Members)} by {broken.Violation(shares, 0)}.")
            : isComplete ? null : new Finding(Verdict.Unchecked, $"The game is too large to check {name} for every coalition.");
    }
}
