using LeastCore.Api.Access;
using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>Accepts a job: checks it as a direct call would, stores it, and only then puts it in the queue.</summary>
internal sealed class JobIntake(RequestReader reader, GameFactory games, SolveRunner runner, JobStore store, JobQueue queue, JobSettings settings)
{
    private const double TrialSeconds = 1;

    public async Task<JobRow> AcceptAsync(HttpContext context, Caller caller, string? idempotencyKey)
    {
        NewJob job = await runner.RunAsync(context, () => reader.ReadBodyAsync(context.Request), (body, control) =>
            new NewJob(Check(body.Span, control), body.ToArray(), context.TraceId(), Idempotency.Of(idempotencyKey, body.Span)));
        if (await ReplayAsync(caller, job) is { } earlier)
            return earlier;
        if (await store.CountUnfinishedAsync(caller) >= settings.Unfinished)
        {
            throw new ProblemException(new Problem(
                StatusCodes.Status429TooManyRequests, "tooManyJobs", $"Found {settings.Unfinished} of your jobs queued or running, which is the limit. Wait for one, or cancel one."));
        }

        if (await store.AddAsync(caller, job) is not { } added)
            return await ReplayAsync(caller, job) ?? throw StoreException.Down();
        await queue.TryEnqueueAsync(added.Job.Id);
        return added;
    }

    /// <summary>
    /// Solvers refuse what does not apply before they bound anything, so the solve is begun, and dropped at its first bound.
    /// It reserves no working memory: long jobs may hold that for hours, and must not keep others from being queued.
    /// </summary>
    private static void Try(SolveRequest request, Game game, SolveControl control)
    {
        using var trial = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        trial.CancelAfter(TimeSpan.FromSeconds(TrialSeconds));
        try
        {
            request.Answer(game, new SolveControl { Cancellation = trial.Token, Progress = _ => trial.Cancel(), Threads = control.Threads });
        }
        catch (OperationCanceledException) when (trial.IsCancellationRequested)
        {
            // Nothing was refused so far; a later refusal becomes the job's error.
        }
    }

    private JobTask Check(ReadOnlySpan<byte> body, SolveControl control)
    {
        JobRequest request = reader.Parse<JobRequest>(body);
        SolveOptions options = DefaultTimeLimit.CutTo(request.Options, settings.LongestSeconds);
        games.Validate(request with { Options = options });
        Game game = games.Build(request.Game);
        options.Validate(game.PlayerCount);

        // Asking a remote source takes its owner's time, so only the job itself does.
        if (request.Game is not RemoteSpec)
            Try(request.ToSolve(options), game, control);
        return request.Task;
    }

    private async Task<JobRow?> ReplayAsync(Caller caller, NewJob job) =>
        job.Idempotency is { } idempotency && await store.FindAsync(caller, idempotency) is { } earlier ? idempotency.Replay(earlier) : null;
}
