using LeastCore.Api.Admission;

namespace LeastCore.Api.Routes;

/// <summary>Admits the work of a direct call, and runs it.</summary>
internal sealed class SolveRunner : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenRegistration _onStop;
    private readonly Limits _limits;
    private readonly Capacity _capacity;

    public SolveRunner(Limits limits, Capacity capacity, IHostApplicationLifetime lifetime)
    {
        _limits = limits;
        _capacity = capacity;
        _onStop = lifetime.ApplicationStopping.Register(() => _stopping.CancelAfter(TimeSpan.FromSeconds(limits.StopSeconds)));
    }

    /// <summary>
    /// Receives the body within the memory that is free, waits for a turn, and works on the calling thread. The time limit counts
    /// from this call. A client that hangs up cancels the work, and so does a stop of the service, after its grace.
    /// </summary>
    public async Task<TResult> RunAsync<TInput, TResult>(
        HttpContext context, Func<Task<TInput>> receive, Func<TInput, SolveControl, TResult> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        var control = new SolveControl { Cancellation = stop.Token };
        TInput input = await ReceiveAsync(context, receive);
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

    private static ProblemException Stopping() => new(new Problem(
        StatusCodes.Status503ServiceUnavailable, "stopping", "The service stopped before it had any answer. Send the request again."));

    private ProblemException UploadTooSlow() => new(new Problem(
        StatusCodes.Status408RequestTimeout,
        "uploadTooSlow",
        $"The body did not arrive within {_limits.UploadSeconds} seconds, which is the limit. Compressing it may help."));

    private async Task<TInput> ReceiveAsync<TInput>(HttpContext context, Func<Task<TInput>> receive)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        deadline.CancelAfter(TimeSpan.FromSeconds(_limits.UploadSeconds));
        HttpRequest request = context.Request;
        request.Body = new MeteredBody(request.Body, request.ContentLength, _capacity.ReserveFor(context), deadline.Token);
        try
        {
            return await receive();
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !context.RequestAborted.IsCancellationRequested)
        {
            throw _stopping.IsCancellationRequested ? Stopping() : UploadTooSlow();
        }
    }
}
