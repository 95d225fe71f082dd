using LeastCore.Solvers.Tasks.Analyses;
using LeastCore.Solvers.Tasks.Comparisons;
using LeastCore.Solvers.Tasks.Dissatisfactions;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.ShapleyValues;
using LeastCore.Solvers.Tasks.Subsidies;
using LeastCore.Solvers.Tasks.Verifications;

namespace LeastCore.Solvers;

/// <summary>The front door. Each call is synchronous and thread-safe, and refuses bad input with a <see cref="GameException"/>.</summary>
public static class GameSolver
{
    /// <summary>
    /// Finds the least penalty on leaving that keeps every coalition in, with shares that achieve it. A time limit or a cancellation
    /// gives the best result so far, whose bounds are still proven.
    /// </summary>
    public static LeastCoreResult LeastCore(Game game, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, LeastCoreTask.Solve);

    /// <summary>
    /// The allocation that makes the worst dissatisfaction least, then the next worst, and so on. With free allocations this is the
    /// prenucleolus; with individually rational ones, the textbook nucleolus.
    /// </summary>
    public static NucleolusResult Nucleolus(Game game, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, NucleolusTask.Solve);

    /// <summary>Each player's mean marginal value: exact where the game allows, else sampled, with standard errors.</summary>
    public static ShapleyResult Shapley(Game game, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, ShapleyTask.Solve);

    /// <summary>The least outside payment that makes the core non-empty.</summary>
    public static CostOfStabilityResult CostOfStability(Game game, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, CostOfStabilityTask.Solve);

    /// <summary>
    /// Sets ways to share side by side, each with its most dissatisfied coalition, and recommends one. A rule that is undefined,
    /// out of reach or out of time gives its reason, and does not fail the call.
    /// </summary>
    public static ComparisonResult Compare(
        Game game, ComparisonPlan? plan = null, SolveOptions? options = null, SolveControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        plan ??= new ComparisonPlan();
        plan.Validate(game.PlayerCount);
        return Solve(game, options, control, (model, given, budget) => ComparisonTask.Solve(model, plan, given, budget));
    }

    internal static DissatisfactionResult MaxDissatisfaction(
        Game game, IReadOnlyList<double> allocation, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, (model, given, budget) => DissatisfactionTask.Solve(model, allocation, given, budget));

    internal static Verification Verify(Game game, Claims claims, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, (model, given, budget) => new VerifyTask(model, given, claims, budget).Verify());

    internal static GameAnalysis Analyse(Game game, SolveOptions? options = null, SolveControl? control = null) =>
        Solve(game, options, control, AnalysisTask.Solve);

    internal static TResult Solve<TResult>(
        Game game, SolveOptions? options, SolveControl? control, Func<GameModel, SolveOptions, Budget, TResult> task)
    {
        ArgumentNullException.ThrowIfNull(game);
        options ??= new SolveOptions();
        options.Validate(game.PlayerCount);
        using var budget = new Budget(control ?? new SolveControl(), options.TimeLimitSeconds);
        GameModel model = GameModels.For(game, options, budget);
        if (options.RequireStructure)
            Preconditions.RequireStructure(model, budget, "options.requireStructure", "requireStructure");
        return task(model, options, budget);
    }
}
