namespace LeastCore.Solvers.Tasks.Verifications;

/// <summary>
/// What a claimed allocation achieves. Its shares came rounded to doubles, so each is forgiven its own last digit and no other's;
/// <see cref="Ceiling"/> forgives nothing.
/// </summary>
internal sealed class AllocationCheck
{
    private const int MostNamedCoalitions = 64;

    /// <summary>Up to here the worst coalition is found exactly even if the bound needs less, which may spare a second solve.</summary>
    private const int MostPlayersAlwaysExact = 2000;

    private readonly Rules _rules;
    private readonly GameModel _model;
    private readonly Game _game;
    private readonly Budget _budget;
    private readonly double[] _shares;
    private readonly ExactVector _x;
    private readonly RestrictionCheck _restriction;

    public AllocationCheck(Rules rules, GameModel model, double[] allocation, Budget budget)
    {
        _rules = rules;
        _model = model;
        _game = model.Game;
        _budget = budget;
        _shares = Floats.Times(_game.Sign, allocation);
        _x = ExactVector.OfDecimals(_shares);
        _restriction = new RestrictionCheck(rules, model, budget);
    }

    /// <summary>What <see cref="CheckBound"/> proved the least core value not to exceed, if anything.</summary>
    public Fraction? Ceiling { get; private set; }

    /// <summary>What the search for the worst coalition rested on.</summary>
    public UpperProof? Proof { get; private set; }

    /// <summary>Each share less two roundings of its own, which is below the number that it stands for.</summary>
    private ExactVector Lowered =>
        field ??= ExactVector.OfDecimals(Array.ConvertAll(_shares, share => share - Floats.Error(2, Math.Abs(share))));

    /// <param name="value">How large the least core value is known to be, in the game's own unit.</param>
    public Finding CheckEfficiency(double value)
    {
        Fraction sum = _x.Sum(Coalition.Grand(_game.PlayerCount));
        double total = Exact.Nearest(_game.Sign * _game.GrandCost);
        double rounding = Allowance.ForRoundedShares(_shares, total, value);
        double allowed = Allowance.ForAmount(_rules, 0) + rounding + _game.Precision.Uncertainty + (_game.Precision.SolverTolerance ?? 0);
        return (sum - _game.GrandCost).Abs() <= Exact.Binary(allowed)
            ? Finding.Proven($"The shares add up to v(N) = {total}.")
            : Finding.Refuted($"The shares add up to {Exact.Nearest(_game.Sign * sum)}, not v(N) = {total}.");
    }

    /// <summary>Whether no coalition needs a penalty above the limit, which may depend on <see cref="Proof"/>.</summary>
    public Finding CheckBound(Claims claims, Func<Fraction> limit)
    {
        IEnumerable<Coalition> named = (claims.Certificate?.Coalitions ?? []).Take(MostNamedCoalitions).Select(term => term.Members);
        if (Refute(claims.Worst is null ? named : named.Append(claims.Worst.Members), limit(), claims.Upper) is { } atOnce)
            return atOnce;

        WorstCase worst = Search(_x, limit());
        Fraction lowering = PenaltyForRise(Allowance.RoundingOf(_shares));
        bool hangsOnRounding = worst.Upper > limit() && worst.Upper <= limit() + lowering;
        if ((hangsOnRounding || worst.Level > limit()) && Refute([worst.Coalition], limit(), claims.Upper) is null)
            worst = Search(Lowered, limit());

        Finding? fault = Refute([worst.Coalition], limit(), claims.Upper) ?? CheckWorstCoalition(claims.Worst);
        if ((fault ?? _restriction.FindFault(_shares, _x)) is { } finding)
            return finding;
        if (worst.Upper <= limit())
            return Finding.Proven($"No coalition needs a penalty above {Exact.AtLeast(worst.Upper.Value)} under this allocation.");
        string why = worst.StoppedBy is { } cause ? $"the search was stopped ({cause.WireName()})" : "nothing can search this game exactly";
        string proven = worst.Upper is { } loose ? $"; the bound proven here is {Exact.AtLeast(loose)}" : "";
        return Finding.Unchecked($"No coalition was found above the upper bound, but {why}{proven}.");
    }

    private WorstCase Search(ExactVector shares, Fraction limit)
    {
        WorstCase worst = _game.PlayerCount <= MostPlayersAlwaysExact
            ? WorstCase.Of(_rules, _model, shares, _budget)
            : WorstCase.Below(limit, _rules, _model, shares, _budget);
        Proof = worst.Proof;
        if (worst.Upper is { } upper && _restriction.RiseToFeasibility(shares) is { } rise)
        {
            Fraction doubt = PenaltyForRise((_game.PlayerCount + 1) * _game.Precision.Uncertainty);
            Fraction ceiling = upper + WorstCase.PenaltyForRise(_rules, _model, rise, _budget) + doubt;
            Ceiling = Exact.Min(ceiling, Ceiling ?? ceiling);
        }

        return worst;
    }

    private Fraction PenaltyForRise(double rise) => WorstCase.PenaltyForRise(_rules, _model, Exact.Binary(rise), _budget);

    private Finding? Refute(IEnumerable<Coalition> coalitions, Fraction limit, double? claimed)
    {
        Fraction beyondDoubt = limit + PenaltyForRise(2 * _game.Precision.Uncertainty);
        Coalition[] suspects =
        [
            .. coalitions.Where(members => members.IsProper(_game.PlayerCount) && _game.Knows(members))
                .Where(members => WorstCase.LevelOf(_rules, _x, members) > beyondDoubt)
                .Where(members => WorstCase.LevelOf(_rules, Lowered, members) > beyondDoubt),
        ];
        if (suspects.Length == 0)
            return null;
        WorstCase worst = WorstCase.Among(_rules, _x, suspects);
        string name = _game.Names.Describe(worst.Coalition);
        return Finding.Refuted($"The coalition {name} needs a penalty of {Exact.Nearest(worst.Level)}, above the upper bound {claimed}.");
    }

    private Finding? CheckWorstCoalition(DissatisfiedCoalition? claimed)
    {
        if (claimed is not var (members, stated) || !_game.Knows(members))
            return null;
        if (!members.IsProper(_game.PlayerCount))
            return Finding.Refuted("The worst coalition is empty or grand.");
        double actual = Exact.Nearest(_x.Sum(members) - _game.ExactCost(members));
        double allowed = Allowance.ForAmount(_rules, stated) + Allowance.ForCoalition(_game, _shares, members);
        if (Math.Abs(actual - stated) <= allowed)
            return null;
        string name = _game.Names.Describe(members);
        return Finding.Refuted($"The dissatisfaction of the worst coalition, {name}, is {actual} and not {stated}.");
    }
}
