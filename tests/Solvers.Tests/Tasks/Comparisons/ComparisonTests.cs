using LeastCore.Solvers.Control;
using LeastCore.Solvers.Tasks.Comparisons;
using LeastCore.Solvers.Tasks.Comparisons.SharingRules;

namespace LeastCore.Solvers.Tests.Tasks.Comparisons;

public class ComparisonTests
{
    /// <summary>Its core is the one point (0.1, 0.2, 0.3).</summary>
    private static readonly TableGame Additive = Draw.Table([0, 0.1, 0.2, 0.3, 0.3, 0.4, 0.5, 0.6], Sense.Cost);

    [Fact]
    public void A_proposal_is_judged_by_its_decimals_with_no_tolerance()
    {
        SharingResult onTheEdge = Judge(Additive, [0.1, 0.2, 0.3]);
        SharingResult justOutside = Judge(Additive, [0.1000000000001, 0.2, 0.2999999999999]);
        Assert.Equal((true, true, null), (onTheEdge.InCore, onTheEdge.InLeastCore, onTheEdge.Tolerance));
        Assert.Equal((false, false, 1e-13), (justOutside.InCore, justOutside.InLeastCore, justOutside.WorstCoalition!.Dissatisfaction));
    }

    [Fact]
    public void Thirds_pasted_back_as_doubles_are_still_in_the_least_core()
    {
        SharingResult pasted = Judge(Draw.Table([0, 0, 0, 100, 0, 100, 100, 100], Sense.Profit), [100 / 3.0, 100 / 3.0, 100 / 3.0]);
        Assert.Equal((false, true), (pasted.InCore, pasted.InLeastCore));
        Assert.InRange(pasted.Tolerance!.Value, 0, 1e-12);
    }

    [Fact]
    public void A_proposal_that_misses_the_total_is_told_by_how_much() =>
        Assert.Equal("The shares add up to 0.55, which is 0.05 less than the total of 0.6.", Judge(Additive, [0.1, 0.2, 0.25]).Reason);

    [Fact]
    public void A_key_shares_the_total_in_proportion_and_is_rounded_like_every_result()
    {
        var plan = new ComparisonPlan { Keys = One("heads", [1, 2, 4]) };
        ComparisonResult comparison = GameSolver.Compare(Additive, plan, new() { RoundTo = 0.01 });
        Assert.Equal([0.09, 0.17, 0.34], comparison.Results[^1].Rounded!.Allocation);
        Assert.Equal(0.04, comparison.Results[^1].Rounded!.Value);
        Assert.All(comparison.Results.Where(result => result.Reason is null), result => Assert.NotNull(result.Rounded));
    }

    [Fact]
    public void The_game_is_asked_for_each_value_once()
    {
        int calls = 0;
        var game = new FunctionGame(Compact.Names(5), Sense.Cost, coalition =>
        {
            Interlocked.Increment(ref calls);
            return Math.Sqrt(coalition.Mask);
        });
        Assert.All(GameSolver.Compare(game).Results, result => Assert.NotNull(result.UpperBound));
        Assert.Equal(31, calls);
    }

    [Fact]
    public void A_sampled_game_gets_refutations_but_no_proofs()
    {
        (IReadOnlyList<string>, double)[] listed = [(["p0"], 4), (["p1"], 10), (["p2"], 10), (["p0", "p1", "p2"], 18)];
        ComparisonResult comparison = GameSolver.Compare(new SampledGame(Compact.Names(3), Sense.Cost, listed));
        Dictionary<string, SharingResult> results = comparison.Results.ToDictionary(result => result.Name);
        Assert.Equal((false, null), (results["equal"].InCore, results["equal"].UpperBound));
        Assert.Equal((null, null), (results["proportional"].InCore, results["proportional"].InLeastCore));
        Assert.Contains("{p1, p2}", results["tau"].Reason, StringComparison.Ordinal);
        Assert.Equal((Status.LowerBoundOnly, CoreState.Unknown), (comparison.Status, comparison.Core));
    }

    [Fact]
    public void Tau_is_out_of_reach_of_a_sample_with_no_player_alone()
    {
        (IReadOnlyList<string>, double)[] listed = [(["p0", "p1"], 8), (["p0", "p2"], 8), (["p1", "p2"], 8), (["p0", "p1", "p2"], 9)];
        var game = new SampledGame(Compact.Names(3), Sense.Cost, listed);
        SharingResult tau = GameSolver.Compare(game, new ComparisonPlan { Rules = [SharingRule.Tau] }).Results[0];
        Assert.StartsWith("Out of reach", tau.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_nucleolus_the_recommendation_says_what_it_is()
    {
        var game = new FunctionGame(Compact.Names(26), Sense.Cost, coalition => Math.Sqrt(coalition.Mask));
        var plan = new ComparisonPlan { Rules = [SharingRule.Nucleolus, SharingRule.Equal] };
        ComparisonResult comparison = GameSolver.Compare(game, plan, new() { MaxEvaluations = 300 });
        Assert.NotNull(comparison.Results[0].Reason);
        Assert.Equal((SharingKind.Search, null), (comparison.Recommended.Kind, comparison.Recommended.InLeastCore));
        Assert.Contains("a better one may exist", comparison.RecommendedBecause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancelled_comparison_keeps_the_quick_rules()
    {
        var control = new SolveControl { Cancellation = new CancellationToken(canceled: true) };
        ComparisonResult comparison = GameSolver.Compare(Draw.PaperExample, control: control);
        Assert.Equal(StopCause.Cancelled, comparison.StoppedBy);
        Assert.Contains("cancelled", comparison.Results[0].Reason, StringComparison.Ordinal);
        Assert.False(comparison.Results.Single(result => result.Name == "equal").InCore);
    }

    [Fact]
    public void A_way_that_never_ends_leaves_time_for_those_after_it()
    {
        var options = new SolveOptions();
        LeastCoreResult leastCore = GameSolver.LeastCore(Additive);
        var endless = new Contender("endless", SharingKind.Rule, time =>
        {
            time.Token.WaitHandle.WaitOne();
            throw new OperationCanceledException(time.Token);
        });

        // The endless one gets a thousandth of the time. The last cancels the comparison, so that there is no second turn.
        using var cancellation = new CancellationTokenSource();
        using var budget = new Budget(new SolveControl { Cancellation = cancellation.Token }, seconds: 60);
        var last = new Contender("last", SharingKind.Rule, _ => CancelAll()) { Weight = 1000 };
        new Examiner(GameModels.For(Additive, options, budget), leastCore, options, budget).ExamineAll([endless, last]);

        Assert.StartsWith("Out of time", endless.Reason, StringComparison.Ordinal);
        Assert.NotNull(last.Worst);

        Sharing CancelAll()
        {
            Assert.False(budget.IsSpent);
            cancellation.Cancel();
            return SimpleRules.Equal(Additive);
        }
    }

    private static Dictionary<string, IReadOnlyList<double>> One(string name, double[] numbers) => new() { [name] = numbers };

    private static SharingResult Judge(Game game, double[] shares) =>
        GameSolver.Compare(game, new() { Rules = [], Proposals = One("ours", shares) }).Results.Single();
}
