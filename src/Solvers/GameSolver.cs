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

    internal static TResult Solve<TResult>(Game game, SolveOptions? options, SolveControl? control, Func<GameModel, SolveOptions, Budget, TResult> task)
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
