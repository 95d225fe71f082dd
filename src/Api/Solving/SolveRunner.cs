namespace LeastCore.Api.Solving;

/// <summary>Runs the work of a direct call.</summary>
internal sealed class SolveRunner(GameFactory games, Limits limits, IHostApplicationLifetime lifetime)
{
    private static readonly SolveOptions Defaults = new();

    /// <summary>The options of a direct call, whose time limit must be within the operator's; the default one is cut to it.</summary>
    public SolveOptions DirectOptions(SolveOptions? asked)
    {
        SolveOptions options = asked ?? Defaults;
        if (options.TimeLimitSeconds == Defaults.TimeLimitSeconds)
            options = options with { TimeLimitSeconds = Math.Min(options.TimeLimitSeconds, limits.DirectSeconds) };
        games.Validate(new DirectCall(options));
        return options;
    }

    /// <summary>
    /// Reads the body, and then works on a thread of its own, so that the threads that serve requests stay free.
    /// The time limit counts from this call, and a client that hangs up cancels the work.
    /// </summary>
    public async Task<TResult> RunAsync<TInput, TResult>(HttpContext context, Func<Task<TInput>> read, Func<TInput, SolveControl, TResult> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        var control = new SolveControl { Cancellation = stop.Token };
        TInput input = await read();
        TResult result = await Task.Factory.StartNew(() => work(input, control), context.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        context.RequestAborted.ThrowIfCancellationRequested();
        return result;
    }
}
