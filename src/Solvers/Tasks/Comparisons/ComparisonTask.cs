using LeastCore.Solvers.Tasks.Comparisons.SharingRules;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.ShapleyValues;

namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>A comparison from start to end: the least core value, then each way to share, then the verdicts. All use one model.</summary>
internal sealed class ComparisonTask
{
    /// <summary>Every verdict needs the least core value, and its search also fills the table that the rules then read.</summary>
    private const double PartForLeastCore = 0.4;

    /// <summary>Up to here the nucleolus of a table is quick, and is found for the recommendation even if it was not asked for.</summary>
    private const int MostPlayersWithUnaskedNucleolus = 16;

    private readonly GameModel _model;
    private readonly Game _game;
    private readonly Rules _rules;
    private readonly Budget _budget;
    private readonly OwnValues _own;
    private readonly LeastCoreResult _search;
    private readonly RuleBook _ruleBook;
    private readonly Examiner _examiner;

    private ComparisonTask(GameModel model, LeastCoreResult search, SolveOptions options, Budget budget)
    {
        _model = model;
        _game = model.Game;
        _rules = new Rules(model.Game, options.Penalty, options.Allocations);
        _budget = budget;
        _own = new OwnValues(model);
        _search = search;
        _ruleBook = new RuleBook(model, _own, search, options);
        _examiner = new Examiner(model, search, options, budget);
    }

    public static ComparisonResult Solve(GameModel model, ComparisonPlan plan, SolveOptions options, Budget budget)
    {
        SolveOptions forLeastCore = options with { RoundTo = null, Groups = null };
        Allocations refused = options.Allocations == Allocations.BasePolytope ? options.Allocations : Allocations.Free;
        Preconditions.RequireOnly(options, "A comparison", forLeastCore with { Penalty = Penalty.Uniform, Allocations = refused });

        // Faulty groups are refused before the long work.
        _ = Unions.Of(options.Groups, model.Game.Names);
        using Budget slice = budget.Slice(PartForLeastCore);
        LeastCoreResult search = LeastCoreTask.Solve(model, forLeastCore, slice);
        return new ComparisonTask(model, search, options, budget).Compare(plan);
    }

    /// <summary>The nucleolus is the recommendation, so it has the largest claim on the time.</summary>
    private static int WeightOf(SharingRule rule) => rule switch
    {
        SharingRule.Nucleolus => 8,
        SharingRule.Shapley or SharingRule.Banzhaf or SharingRule.Tau or SharingRule.EqualProfit => 2,
        _ => 1,
    };

    private ComparisonResult Compare(ComparisonPlan plan)
    {
        SharingRule[] applied = [.. RuleBook.ByEffort.Where(rule => plan.Rules.Contains(rule) || IsWorthFindingUnasked(rule))];
        Dictionary<SharingRule, Contender> ofRule = applied.ToDictionary(rule => rule, ContenderOf);
        Contender[] callers = [.. CallersContenders(plan)];
        Contender[] all = [.. callers, .. applied.Select(rule => ofRule[rule])];

        // Where any turn may overrun, the recommendation cannot wait until last.
        if (_examiner.HasSlowPasses && ofRule.TryGetValue(SharingRule.Nucleolus, out Contender? first))
            all = [first, .. all.Where(other => other != first)];
        _examiner.ExamineAll(all);

        var leastCore = new LeastCoreValue(_rules, _search, _model.Structure);
        var verdicts = new Verdicts(_model, _rules, _own, leastCore, _budget);
        Array.ForEach(all, verdicts.Learn);
        Dictionary<SharingRule, SharingResult> resultOfRule = applied.ToDictionary(rule => rule, rule => verdicts.Write(ofRule[rule]));
        SharingResult[] results = [.. plan.Rules.Distinct().Select(rule => resultOfRule[rule]), .. callers.Select(verdicts.Write)];
        SharingResult? nucleolus = resultOfRule.GetValueOrDefault(SharingRule.Nucleolus);
        Recommendation recommendation = Recommendation.OfNucleolus(nucleolus, _game.KnowsEveryValue)
            ?? Recommendation.OfOthers(results, nucleolus is not null, () => verdicts.Write(SearchPoint(leastCore)));
        return new ComparisonResult
        {
            Standalone = [.. _model.Singletons.Select(StandaloneValue)],
            Total = _own.InOwnSense(_game.GrandCost),
            LeastCore = leastCore.Bounds,
            Status = leastCore.Status,
            StoppedBy = StopOf(all, leastCore),
            Core = leastCore.Core,
            Structure = _model.Structure,
            Results = results,
            Recommended = recommendation.Result,
            RecommendedBecause = recommendation.Why,
            Notes = _search.Notes,
            Stats = _budget.Stats,
        };
    }

    private double? StandaloneValue(Coalition one)
    {
        if (!_game.Knows(one))
            return null;
        return _examiner.HasSlowPasses ? _game.Value(one) : _own.InOwnSense(_game.ExactCost(one));
    }

    private bool IsWorthFindingUnasked(SharingRule rule) => rule == SharingRule.Nucleolus
        && ((_model.HasTable && _game.PlayerCount <= MostPlayersWithUnaskedNucleolus) || NucleolusTask.IsShapleyValue(_model, _rules));

    private Contender ContenderOf(SharingRule rule) =>
        new(rule.WireName(), SharingKind.Rule, time => _ruleBook.Apply(rule, time)) { Weight = WeightOf(rule) };

    private IEnumerable<Contender> CallersContenders(ComparisonPlan plan)
    {
        foreach ((string name, IReadOnlyList<double> shares) in plan.Proposals)
            yield return new Contender(name, SharingKind.Proposal, _ => SimpleRules.Proposal(_own, shares));
        foreach ((string name, IReadOnlyList<double> amounts) in plan.Keys)
            yield return new Contender(name, SharingKind.Key, _ => SimpleRules.Key(_game, amounts));
    }

    /// <summary>The search's own point, with the bound that the search proved for it.</summary>
    private Contender SearchPoint(LeastCoreValue leastCore)
    {
        Sharing sharing = Sharing.OfDoubles(Floats.Times(_game.Sign, _search.Allocation));
        var point = new Contender("leastCore", SharingKind.Search, _ => sharing);
        point.FindShares(_budget, mayStartLate: true);
        WorstCase found = WorstCase.Among(_rules, sharing.X, [_search.WorstCoalition.Members]);
        point.Worst = found with { Upper = leastCore.OfSearch is { } upper ? Exact.Max(upper, found.Level) : null };
        _examiner.Round(point, _budget);
        return point;
    }

    private StopCause StopOf(Contender[] contenders, LeastCoreValue leastCore)
    {
        StopCause ofSearch = leastCore.Status == Status.Optimal ? StopCause.Proof : _search.StoppedBy;
        StopCause?[] stops = [ofSearch, .. contenders.Select(contender => contender.StoppedBy)];
        StopCause[] limits = [StopCause.Cancelled, StopCause.TimeLimit, StopCause.EvaluationLimit];
        return limits.FirstOrDefault(limit => stops.Contains(limit), ofSearch);
    }
}
