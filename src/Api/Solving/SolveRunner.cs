using LeastCore.Api.Admission;
using Microsoft.AspNetCore.Http.Features;

namespace LeastCore.Api.Solving;

/// <summary>Admits the work of a direct call, and runs it.</summary>
internal sealed class SolveRunner : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenRegistration _onStop;
    private readonly GameFactory _games;
    private readonly Capacity _capacity;

    public SolveRunner(GameFactory games, Capacity capacity, IHostApplicationLifetime lifetime)
    {
        (_games, _capacity) = (games, capacity);
        _onStop = lifetime.ApplicationStopping.Register(() => _stopping.CancelAfter(TimeSpan.FromSeconds(games.Limits.StopSeconds)));
    }

    /// <summary>Reserves the memory to solve a game in. The work given to <see cref="RunAsync"/> calls this once it knows the game.</summary>
    public static void ReserveFor(HttpContext context, Game game) => context.Features.GetRequiredFeature<Reservation>().CoverSolve(game, context.RequestAborted);

    /// <summary>The options of a direct call, whose time limit must be within the operator's; the default one is cut to it.</summary>
    public SolveOptions DirectOptions(SolveOptions? asked)
    {
        SolveOptions options = DefaultTimeLimit.CutTo(asked, _games.Limits.DirectSeconds);
        _games.Validate(new DirectCall(options));
        return options;
    }

    /// <summary>
    /// Reads the body within the memory that is free, waits for a turn, and works on the calling thread. The time limit counts from this call.
    /// A client that hangs up cancels the work, and so does a stop of the service, after its grace.
    /// </summary>
    public async Task<TResult> RunAsync<TInput, TResult>(HttpContext context, Func<Task<TInput>> read, Func<TInput, SolveControl, TResult> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        var control = new SolveControl { Cancellation = stop.Token };
        TInput input = await ReceiveAsync(context, read);
        using IDisposable turn = await _capacity.TakeTurnAsync(context.RequestAborted);
        try
        {
            TResult result = _capacity.Solve(control, shared => work(input, shared));
            context.RequestAborted.ThrowIfCancellationRequested();
            return result;
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested)
        {
            throw Stopping();
        }
    }

    public void Dispose()
    {
        _onStop.Dispose();
        _stopping.Dispose();
    }

    private static ProblemException Stopping() =>
        new(new Problem(StatusCodes.Status503ServiceUnavailable, "stopping", "The service stopped before it had any answer. Send the request again."));

    private async Task<TInput> ReceiveAsync<TInput>(HttpContext context, Func<Task<TInput>> read)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        deadline.CancelAfter(TimeSpan.FromSeconds(_games.Limits.UploadSeconds));
        context.Request.Body = new MeteredBody(context.Request.Body, context.Request.ContentLength, _capacity.ReserveFor(context), deadline.Token);
        try
        {
            return await read();
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !context.RequestAborted.IsCancellationRequested)
        {
            throw _stopping.IsCancellationRequested ? Stopping() : new ProblemException(new Problem(
                StatusCodes.Status408RequestTimeout, "uploadTooSlow", $"The body did not arrive within {_games.Limits.UploadSeconds} seconds, which is the limit. Compressing it may help."));
        }
    }
}
