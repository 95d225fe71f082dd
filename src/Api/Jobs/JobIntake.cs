using System.Text.Json;
using LeastCore.Api.Access;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.Routes;
using LeastCore.Api.Tasks;

namespace LeastCore.Api.Jobs;

/// <summary>Accepts a job: checks it as a direct call would, stores it, and only then puts it in the queue.</summary>
internal sealed class JobIntake(
    RequestReader bodies,
    TaskReader reader,
    SolvePreparer preparer,
    SolveRunner runner,
    JobStore store,
    JobQueue queue,
    JobSettings settings)
{
    /// <summary>For the checks that no time limit stops, such as that of structure.</summary>
    private static readonly TimeSpan LongestCheck = TimeSpan.FromSeconds(1);

    public async Task<JobRow> AcceptJsonAsync(HttpContext context, Caller caller, string? idempotencyKey)
    {
        NewJob job = await runner.RunAsync(context, () => bodies.ReadBodyAsync(context.Request), (body, control) =>
        {
            (SolveTask task, SolveRequest request) = reader.ParseWithTask(body);
            Check(request, control);
            return new NewJob(task.Name, body.ToArray(), FileParts: [], context.TraceId(), idempotencyKey);
        });
        return await StoreAsync(caller, job);
    }

    /// <summary>The file is stored as it came, with its fields, and its worker reads it again.</summary>
    public async Task<JobRow> AcceptFileAsync(HttpContext context, Caller caller, string? idempotencyKey)
    {
        NewJob job = await runner.RunAsync(
            context,
            () => Upload.ReceiveAsync(context.Request, file => RecordAsync(file, context.RequestAborted)),
            (upload, control) =>
            {
                Check(upload.Read(), control);
                return new NewJob(upload.Task.Name, upload.Fields, upload.Parts, context.TraceId(), idempotencyKey);
            });
        return await StoreAsync(caller, job);
    }

    /// <summary>
    /// A solver refuses what does not apply before it searches. So it is started with its time already spent, which gives the refusals
    /// and no search. It reserves no working memory: long jobs may hold that for hours, and must not keep others from being queued.
    /// </summary>
    private static void RefuseIfNotApplicable(PreparedSolve solve, SolveControl control)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        stop.CancelAfter(LongestCheck);
        SolveRequest withoutTime = solve.Request with { Options = solve.Request.Options! with { TimeLimitSeconds = double.Epsilon } };
        try
        {
            withoutTime.Answer(solve.Game, control with { Cancellation = stop.Token });
        }
        catch (Exception lack) when (lack is OperationCanceledException or NotApplicableException { Path: "options.timeLimitSeconds" })
        {
            // Only time was lacking. A later refusal becomes the job's error.
        }
    }

    private void Check(SolveRequest request, SolveControl control)
    {
        PreparedSolve solve = preparer.Prepare(request, LongestSolve.ForJobs(settings));

        // Even v(N) would be an optimisation, or a call to the user's source.
        if (!solve.Game.HasCostlyValues)
            RefuseIfNotApplicable(solve, control);
    }

    private async Task<RecordedUpload> RecordAsync(IncomingFile file, CancellationToken cancellation)
    {
        ILookup<bool, KeyValuePair<string, string>> byKind = file.Fields.ToLookup(field => TaskQuery.Names(field.Key, TaskQuery.TaskField));
        string[] taskNames = [.. byKind[true].Select(field => field.Value)];
        Require.That(taskNames.Length <= 1, TaskQuery.TaskField, "Found this field twice; give it once.");
        SolveTask task = TaskList.Named(taskNames.FirstOrDefault());

        await using var recorder = new FileRecorder(file.Content);
        var recorded = new IncomingFile(recorder, file.Length, [.. byKind[false]]);
        Func<SolveRequest> read = await reader.ReceiveAsync(task, recorded, cancellation);
        byte[] fields = JsonSerializer.SerializeToUtf8Bytes(new FileJob(task.Name, recorded.Fields));
        return new RecordedUpload(task, fields, recorder.Parts(), read);
    }

    private async Task<JobRow> StoreAsync(Caller caller, NewJob job)
    {
        if (await ReplayAsync(caller, job) is { } earlier)
            return earlier;
        if (await store.CountUnfinishedAsync(caller) >= settings.Unfinished)
        {
            string message = $"Found {settings.Unfinished} of your jobs queued or running, which is the limit. "
                + "Wait for one, or cancel one.";
            throw new ProblemException(new Problem(StatusCodes.Status429TooManyRequests, "tooManyJobs", message));
        }

        if (await store.AddAsync(caller, job) is not { } added)
            return await ReplayAsync(caller, job) ?? throw StoreException.Down();
        await queue.TryEnqueueAsync(added.Job.Id);
        return added;
    }

    private async Task<JobRow?> ReplayAsync(Caller caller, NewJob job)
    {
        if (job.Idempotency is not { } idempotency)
            return null;
        return await store.FindAsync(caller, idempotency) is { } earlier ? idempotency.Replay(earlier) : null;
    }

    private sealed record RecordedUpload(SolveTask Task, byte[] Fields, IReadOnlyList<byte[]> Parts, Func<SolveRequest> Read);
}
