using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Samples;

/// <summary>
/// The least core program over the listed coalitions. Each further coalition could only raise its value, so that is a lower bound.
/// </summary>
internal sealed class SampledModel : GameModel
{
    /// <summary>Up to this size an exact program is solved sooner than a time limit could matter.</summary>
    private const int QuickPlayers = 48;

    private readonly SampledGame _game;
    private readonly Rules _rules;
    private readonly Budget _budget;

    /// <summary>Listed coalitions that bound the program without a restriction, and so under any; null if none do.</summary>
    private readonly Lazy<Coalition[]?> _freeSeeds;

    public SampledModel(SampledGame game, SolveOptions options, Budget budget)
        : base(game, StructureReport.Unknown)
    {
        _game = game;
        _rules = new Rules(game, Penalty.Uniform, options.Allocations);
        _budget = budget;
        _freeSeeds = new(() => FindEvenCover() ?? FindBoundingSample(new Rules(game)), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>An equal share stands in for a value that is not listed.</summary>
    public override double[] SingletonCosts =>
        field ??= [.. Singletons.Select(one => _game.Knows(one) ? _game.Cost(one) : Exact.Nearest(_game.GrandCost) / PlayerCount)];

    public override IReadOnlyList<Coalition> Sample => _game.Listed;

    public override IEnumerable<Coalition> SeedCoalitions => field ??= _freeSeeds.Value ?? FindRestrictedSeeds() ?? throw Unbounded();

    public override IOracle DefaultOracle(Budget budget) => _game.Listed.Count > 0 ? new ListedOracle(_game) : throw Unbounded();

    /// <summary>With every listed coalition in the span, the level's program is unbounded, and no oracle is asked.</summary>
    public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        new ListOracle(_game, [.. budget.Checking(_game.Listed).Where(listed => !span.Contains(listed))]);

    public override (double Least, Coalition At) LeastValue(Budget budget) =>
        _game.Listed.MinBy(_game.Value) is { } least ? (Exact.AtMost(_game.ExactValue(least)), least) : throw Unbounded();

    public override void OfferQuickBounds(Run run)
    {
        if (FindEvenCover() is { } cover)
            run.OfferLower(Certificate.Evenly(run.Rules, cover));

        // A restricted solve asks on the side whether the core is empty. That question may stay open, and is never refused.
        if (run.Lower is null && run.Rules.Allocations != _rules.Allocations)
        {
            if (_freeSeeds.Value is null)
                throw new SolveStoppedException(StopCause.Method);
            return;
        }

        if (run.Lower is null && PlayerCount > QuickPlayers)
        {
            _budget.Untimed.Check();
            throw new NotApplicableException(
                "beyondReach",
                "options.timeLimitSeconds",
                "The time limit ended before the listed coalitions gave a bound. "
                + "Raise it, or list every singleton, which gives one at once.");
        }

        if (run.Lower is null)
        {
            using FloatMaster master = CuttingPlaneMethod.Master(run.Rules, this, _budget.Unstoppable);
            run.OfferLower(master.ToExact(master.Solve()).Solve().ToCertificate());
        }

        if (run.Best is null)
            OfferAnyAllocation(run);
    }

    private void OfferAnyAllocation(Run run)
    {
        Rules uniform = run.Rules with { Penalty = Penalty.Uniform };
        double[] shares = FeasiblePoints.FromSingletons(uniform, ExactVector.OfDecimals(SingletonCosts)).ToDoubles();
        Coalition worst = DefaultOracle(_budget).Search(new Query(shares), _budget.Unstoppable).Found[0].Coalition;
        run.OfferUpper(new Candidate(shares, null, null, worst));
    }

    /// <summary>Listed coalitions that plainly cover every player once: all the singletons, or a coalition and its complement.</summary>
    private Coalition[]? FindEvenCover()
    {
        if (Singletons.All(_game.Knows))
            return [.. Singletons];
        Coalition? half = _game.Listed.FirstOrDefault(part => 2 * part.Count >= PlayerCount && _game.Knows(part.Complement(PlayerCount)));
        return half is null ? null : [half, half.Complement(PlayerCount)];
    }

    private Coalition[]? FindRestrictedSeeds() => _rules.Allocations == Allocations.Free ? null : FindBoundingSample(_rules);

    /// <summary>The first so many listed coalitions that bound the program, doubling the number until some do; null if none do.</summary>
    private Coalition[]? FindBoundingSample(Rules rules)
    {
        Budget budget = PlayerCount <= QuickPlayers ? _budget.Unstoppable : _budget;
        for (long count = 4 * PlayerCount; _game.Listed.Count > 0; count *= 2)
        {
            Coalition[] sample = [.. _game.Listed.Take((int)Math.Min(count, int.MaxValue))];
            Row[] rows = [Row.Efficiency(_game), .. Row.Restrictions(rules), .. sample.Select(seed => Row.Stability(rules, seed))];
            using var master = new FloatMaster(SingletonCosts, rows, budget);
            if (master.Solve() is not null)
                return sample;
            if (sample.Length == _game.Listed.Count)
                break;
        }

        return null;
    }

    private NotApplicableException Unbounded()
    {
        Coalition example = _game.Listed.MaxBy(listed => listed.Count) ?? Coalition.Single(0);
        string part = _game.Names.Describe(example);
        string rest = _game.Names.Describe(example.Complement(PlayerCount));
        string pair = _game.Listed.Count > 0
            ? $"the complement of any listed coalition, such as {rest} for {part}"
            : $"any coalition and its complement, such as {part} and {rest}";
        Coalition missing = Coalition.Of(Enumerable.Range(0, PlayerCount).Where(player => !_game.Knows(Coalition.Single(player))));
        return new NotApplicableException(
            "unbounded",
            "game.coalitions",
            "The listed coalitions leave the value unbounded below, since no mixture of them covers all players equally. "
            + $"To bound it, add {pair}; or add the singleton of each of {_game.Names.Describe(missing)}.");
    }
}
