using LeastCore.Solvers.Tasks.Analyses;
using LeastCore.Solvers.Tasks.Comparisons;
using LeastCore.Solvers.Tasks.Dissatisfactions;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.ShapleyValues;
using LeastCore.Solvers.Tasks.Subsidies;
using LeastCore.Solvers.Tasks.Verifications;

namespace LeastCore.Solvers.Tests.Tasks;

/// <summary>
/// Every type of game through every task, under a spread of options and stops. Each request is refused with a
/// <see cref="GameException"/>, or gets an answer of which no claim is false.
/// </summary>
public class SweepTests
{
    public static TheoryData<string> Types => [.. SmallGames.Types];

    [Theory]
    [MemberData(nameof(Types))]
    public void A_least_core_holds_and_is_not_refuted(string type) => Sweep(type, request =>
    {
        SolveOptions options = request.Options;
        if (request.Solve(options, LeastCoreTask.Solve) is not { } result)
            return;
        if (LeastCoreValue(request, options) is not { } truth)
        {
            // A solve may be stopped before it finds that no allocation keeps the restriction.
            Assert.True(result.Bounds.Upper is null && request.MayBeStopped);
            return;
        }

        AssertEncloses(request, result.Bounds, truth, options.Penalty);
        Assert.Equal(truth, result.ExactValue ?? truth);
        AssertCore(request, result.Core, result.Bounds.Tolerance);
        AssertSuffices(request, result.Allocation, result.Bounds.Upper + (result.Bounds.Tolerance ?? 0), options.Penalty);
        AssertSuffices(request, result.Rounded?.Allocation, result.Rounded?.Value + (result.Bounds.Tolerance ?? 0), options.Penalty);
        if (!request.IsTame)
            return;

        var rules = new SolveOptions { Penalty = options.Penalty, Allocations = options.Allocations };
        SolveOptions limited = rules with { TimeLimitSeconds = options.TimeLimitSeconds, MaxEvaluations = options.MaxEvaluations };
        Claims claims = Expect.ClaimsOf(result);
        Verification? check = request.Solve(limited, (model, _, budget) => new VerifyTask(model, limited, claims, budget).Verify());
        Verdict?[] verdicts = [check?.LowerBound.Verdict, check?.UpperBound.Verdict, check?.Efficiency.Verdict];
        Assert.False(verdicts.Contains(Verdict.Refuted), $"{check}");
        if (!HasLikeTable(request) || !options.ExploresLeastCore || result.Notes.Any(note => note.Contains("was stopped")))
            return;

        SolveOptions explored = rules with { Select = options.Select, Reference = options.Reference, ShareRanges = options.ShareRanges };
        LeastCoreResult ofTable = GameSolver.LeastCore(TableOf(request), explored);
        if (options.Select != Selection.Any)
            AssertClose(ofTable.Allocation, result.Allocation);
        AssertClose(Ends(ofTable), Ends(result));

        static double[] Ends(LeastCoreResult found) => [.. found.ShareRanges?.SelectMany(range => new[] { range.Min, range.Max }) ?? []];
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void A_nucleolus_is_that_of_the_table(string type) => Sweep(type, request =>
    {
        SolveOptions options = RulesAndLimits(request);
        if (request.Solve(options, NucleolusTask.Solve) is not { } result)
            return;
        AssertSuffices(request, result.Rounded?.Allocation, result.Rounded?.Value + (result.Tolerance ?? 0), options.Penalty);
        Assert.True(result.StoppedBy == StopCause.Proof || request.MayBeStopped || !request.IsTame, $"Stopped by {result.StoppedBy}.");
        if (result.ExactAllocation is { } exact && request.Game.KnowsEveryValue)
        {
            Fraction worst = ExactProgram.Worst(request.Values, request.Game.Sense, [.. exact], options.Penalty);
            Assert.Equal(LeastCoreValue(request, options), worst);
        }

        var rules = new SolveOptions { Penalty = options.Penalty, Allocations = options.Allocations };
        if (result.Status == Status.Optimal && HasLikeTable(request))
            AssertClose(GameSolver.Nucleolus(TableOf(request), rules).Allocation, result.Allocation);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void A_subsidy_just_opens_the_core(string type) => Sweep(type, request =>
    {
        SolveOptions options = Limits(request) with { Oracle = request.Options.Oracle };
        if (request.Solve(options, CostOfStabilityTask.Solve) is not { Bounds: var subsidy } result)
            return;
        Fraction slack = Doubt(request) + ExactProgram.Of(subsidy.Tolerance ?? 0);
        Assert.True(subsidy.Upper is null || ValueWith(subsidy.Upper.Value) <= slack, $"{subsidy} is too little.");
        Assert.True(subsidy.Lower == 0 || ValueWith(subsidy.Lower) >= -slack, $"{subsidy} is too much.");
        AssertSuffices(request, result.Allocation, subsidy.Upper is null ? null : subsidy.Tolerance ?? 0, Penalty.Uniform);

        Fraction? ValueWith(double paid) => ExactProgram.Value(
            [.. request.Values[..^1], request.Values[^1] - (request.Game.Sign * ExactProgram.Of(paid))], request.Game.Sense);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void A_comparison_gives_true_bounds_and_verdicts(string type) => Sweep(type, request =>
    {
        SolveOptions options = RulesAndLimits(request);
        if (request.Solve(options, (model, given, budget) => ComparisonTask.Solve(model, new(), given, budget)) is not { } comparison)
            return;
        Fraction truth = LeastCoreValue(request, options) ?? throw new InvalidOperationException("No allocation keeps the rules.");
        AssertEncloses(request, comparison.LeastCore, truth, options.Penalty);
        AssertCore(request, comparison.Core, comparison.LeastCore.Tolerance);
        foreach (SharingResult way in comparison.Results.Append(comparison.Recommended).Where(way => way.Allocation is not null))
        {
            AssertSuffices(request, way.Allocation, way.UpperBound + (way.Tolerance ?? 0), options.Penalty);
            AssertSuffices(request, way.Allocation, way.InCore == true ? way.Tolerance ?? 0 : null, options.Penalty);
            double? leastCoreLevel = way.InLeastCore == true ? Exact.AtLeast(truth) + (2 * (way.Tolerance ?? 0)) : null;
            AssertSuffices(request, way.Allocation, leastCoreLevel, options.Penalty);
        }
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void The_Shapley_value_is_the_mean_marginal_and_its_worst_case_is_bounded(string type) => Sweep(type, request =>
    {
        SolveOptions options = Limits(request);
        request.Solve(options with { RoundTo = null }, AnalysisTask.Solve);
        if (request.Solve(options, ShapleyTask.Solve) is not { Allocation: var shares } result)
            return;
        AssertSuffices(request, result.Rounded?.Allocation, result.Rounded?.Value, Penalty.Uniform);
        if (request.IsTame && result.StandardErrors is null)
            AssertClose(Brute.Shapley([.. request.Values.Select(Exact.Nearest)]), shares);

        options = options with { Oracle = request.Options.Oracle, RoundTo = null };
        DissatisfactionResult? search = request.IsTame
            ? request.Solve(options, (model, given, budget) => DissatisfactionTask.Solve(model, shares, given, budget))
            : null;
        AssertSuffices(request, shares, search?.UpperBound, Penalty.Uniform);
    });

    private static SolveOptions Limits(SweptRequest request) => new()
    {
        RoundTo = request.Options.RoundTo,
        UseAllTime = request.Options.UseAllTime,
        MaxEvaluations = request.Options.MaxEvaluations,
        TimeLimitSeconds = request.Options.TimeLimitSeconds,
    };

    private static SolveOptions RulesAndLimits(SweptRequest request) =>
        Limits(request) with { Penalty = request.Options.Penalty, Allocations = request.Options.Allocations };

    /// <summary>Rounding the values of a table can empty the other restrictions.</summary>
    private static bool HasLikeTable(SweptRequest request) =>
        request is { IsTame: true, Game.KnowsEveryValue: true, Options.Allocations: Allocations.Free or Allocations.NonNegative };

    private static TableGame TableOf(SweptRequest request) => Draw.Table([.. request.Values.Select(Exact.Nearest)], request.Game.Sense);

    private static Fraction? LeastCoreValue(SweptRequest request, SolveOptions options) =>
        ExactProgram.Value(request.Values, request.Game.Sense, options.Penalty, options.Allocations);

    /// <summary>How far the reference may be off: it takes irrational distances as doubles, and so does a solver its values.</summary>
    private static Fraction Doubt(SweptRequest request) => request.Game.Precision switch
    {
        { SolverTolerance: not null } => Fraction.Pow(10, -10),
        { Uncertainty: > 0 } => request.Values.Max() / Fraction.Pow(10, 15),
        _ => Fraction.Zero,
    };

    /// <summary>What an amount of money is as a penalty, at most.</summary>
    private static Fraction AsPenalty(SweptRequest request, Fraction amount, Penalty penalty) =>
        penalty == Penalty.Proportional ? amount / request.Values[1..^1].Min() : amount;

    private static void AssertEncloses(SweptRequest request, Bounds bounds, Fraction truth, Penalty penalty)
    {
        Fraction slack = ExactProgram.Of(bounds.Tolerance ?? 0) + AsPenalty(request, Doubt(request), penalty);
        Assert.True(ExactProgram.Of(bounds.Lower) - slack <= truth, $"{bounds} is above {truth.ToDouble()}.");
        Assert.True(ExactProgram.Of(bounds.Upper ?? double.MaxValue) + slack >= truth, $"{bounds} is below {truth.ToDouble()}.");
    }

    private static void AssertCore(SweptRequest request, CoreState core, double? tolerance)
    {
        Fraction value = ExactProgram.Value(request.Values, request.Game.Sense)!.Value;
        Assert.False(core == CoreState.Empty && value <= -Doubt(request), "The core is not empty.");
        Assert.False(core == CoreState.NonEmpty && value > Doubt(request) + ExactProgram.Of(tolerance ?? 0), "The core is empty.");
    }

    /// <summary>No coalition needs a higher penalty, but for the rounding of the shares to doubles.</summary>
    private static void AssertSuffices(SweptRequest request, IReadOnlyList<double>? shares, double? bound, Penalty penalty)
    {
        if (shares is null || bound is null)
            return;
        Fraction rounding = Doubt(request) + ExactProgram.Of(1e-15 * shares.Sum(Math.Abs));
        Fraction worst = ExactProgram.Worst(request.Values, request.Game.Sense, ExactProgram.Of(shares), penalty);
        Assert.True(
            worst <= ExactProgram.Of(bound.Value) + AsPenalty(request, rounding, penalty),
            $"{string.Join(", ", shares)} needs {worst.ToDouble()}, not {bound}.");
    }

    private static void AssertClose(IReadOnlyList<double> expected, IReadOnlyList<double> actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= 1e-6 * Math.Max(1, expected.Max(Math.Abs)));

    /// <summary>Five seeds in a row meet every kind of numbers.</summary>
    private static void Sweep(string type, Action<SweptRequest> check) =>
        Assert.All(Enumerable.Range(0, Effort.Cases(3, 40)).Select(seed => new SweptRequest(type, seed)), check);
}
