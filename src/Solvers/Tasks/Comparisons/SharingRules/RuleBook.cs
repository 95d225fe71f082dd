using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.ShapleyValues;

namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>Applies any rule to one game. One that gives no shares refuses with its reason.</summary>
internal sealed class RuleBook(GameModel model, OwnValues own, LeastCoreResult leastCore, SolveOptions options)
{
    /// <summary>From the quickest to the slowest on most games.</summary>
    public static IReadOnlyList<SharingRule> ByEffort { get; } =
    [
        SharingRule.Equal, SharingRule.Proportional, SharingRule.EqualSurplus, SharingRule.AlternateCostAvoided, SharingRule.Banzhaf,
        SharingRule.Shapley, SharingRule.Tau, SharingRule.EqualProfit, SharingRule.Nucleolus,
    ];

    public Sharing Apply(SharingRule rule, Budget budget)
    {
        Sharing sharing = Share(rule, budget);

        // In a game of pairwise terms each of these gives a player its own term and half of each pair's, as the nucleolus does.
        bool halvesEachPair = rule is SharingRule.Shapley or SharingRule.Banzhaf or SharingRule.AlternateCostAvoided;
        var rules = new Rules(model.Game, options.Penalty, options.Allocations);
        return halvesEachPair && NucleolusTask.IsShapleyValue(model, rules) ? sharing with { IsLeastCorePoint = true } : sharing;
    }

    private Sharing Share(SharingRule rule, Budget budget) => rule switch
    {
        SharingRule.Nucleolus => Nucleolus(budget),
        SharingRule.Shapley => Shapley(budget),
        SharingRule.Equal => SimpleRules.Equal(model.Game),
        SharingRule.Proportional => SimpleRules.Proportional(own),
        SharingRule.EqualSurplus => SimpleRules.EqualSurplus(own),
        SharingRule.AlternateCostAvoided => SimpleRules.AlternateCostAvoided(own, budget),
        SharingRule.Tau => new TauValue(model, own, budget).Find(),
        SharingRule.Banzhaf => BanzhafValue.Find(model, own, budget),
        SharingRule.EqualProfit => EqualProfit.Find(model, own, leastCore, options, budget),
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };

    private Sharing Nucleolus(Budget budget)
    {
        NucleolusResult result = NucleolusTask.Solve(model, options with { Groups = null, RoundTo = null }, budget);
        if (result.StoppedBy != StopCause.Proof)
            throw new SolveStoppedException(result.StoppedBy);

        Game game = model.Game;
        Sharing sharing = result.ExactAllocation is { } exact
            ? new Sharing(ExactVector.Of([.. exact.Select(share => game.Sign * share)]))
            : Sharing.OfDoubles(Floats.Times(game.Sign, result.Allocation));
        bool hasExactLevel = result.Levels.Count > 0 && game.Precision.Uncertainty == 0;
        return sharing with
        {
            IsLeastCorePoint = result.Status == Status.Optimal,
            LeastCoreLower = hasExactLevel ? result.Levels[0].Value : null,
            Notes = result.Notes,
        };
    }

    private Sharing Shapley(Budget budget)
    {
        SolveOptions plain = options with { Penalty = Penalty.Uniform, Allocations = Allocations.Free, RoundTo = null };
        ShapleyResult result;
        try
        {
            result = ShapleyTask.Solve(model, plain, budget);
        }
        catch (NotApplicableException) when (budget.IsSpent && model.Game.KnowsEveryValue)
        {
            throw new OperationCanceledException(budget.Token);
        }

        List<string> notes = [.. result.Notes];
        if (result.Samples is { } samples)
            notes.Add($"The shares are estimated from {samples} random orders of joining, and the verdicts are those of the estimate.");
        return Sharing.OfDoubles(Floats.Times(model.Game.Sign, result.Allocation)) with
        {
            StandardErrors = result.StandardErrors,
            StoppedBy = result.StoppedBy is StopCause.Proof or StopCause.Method ? null : result.StoppedBy,
            Notes = notes,
        };
    }
}
