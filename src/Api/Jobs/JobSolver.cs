using System.Diagnostics;
using System.Text.Json;
using LeastCore.Api.Admission;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Jobs;

/// <summary>The newest bounds of a solve. Its thread may write them very often; the worker reads them at its own pace.</summary>
internal sealed class LatestProgress
{
    private volatile JobProgress? _value;
    private StepProgress? _work;

    public JobProgress? Value => _value;

    public void Set(Bounds bounds, long startedAt)
    {
        if (_value?.Lower != bounds.Lower || _value.Upper != bounds.Upper)
            _value = new JobProgress(bounds.Lower, bounds.Upper, Stopwatch.GetElapsedTime(startedAt).TotalSeconds) { Work = _work };
    }

    /// <summary>Progress always has bounds, so work that comes before any is kept for the first.</summary>
    public void Set(StepProgress work)
    {
        _work = work;
        if (_value is { } progress)
            _value = progress with { Work = work };
    }
}

/// <summary>What a job was posted with.</summary>
/// <param name="Body">The JSON request, or for a file, a <see cref="FileJob"/>.</param>
/// <param name="File">The file, if there was one.</param>
/// <param name="FileBytes">Its length.</param>
internal sealed record StoredRequest(byte[] Body, Stream? File, long FileBytes);

/// <summary>Turns a stored request into an outcome, whatever happens. It blocks, so it runs on a thread of its own.</summary>
internal sealed class JobSolver(TaskReader reader, SolvePreparer preparer, Capacity capacity, JobSettings settings, ILogger<JobSolver> log)
{
    public JobOutcome Solve(JobRow row, StoredRequest stored, Reservation memory, LatestProgress latest, CancellationToken stop)
    {
        try
        {
            PreparedSolve solve = preparer.Prepare(Read(stored, stop), LongestSolve.ForJobs(settings), memory, stop);
            long start = Stopwatch.GetTimestamp();
            var control = new SolveControl
            {
                Cancellation = stop,
                StartedAt = start,
                Progress = bounds => latest.Set(bounds, start),
                Steps = latest.Set,
            };
            object answer = capacity.Solve(control, solve.Answer);
            if (answer is IShareAnswer { Bounds: { } finalBounds })
                latest.Set(finalBounds, start);
            return new JobOutcome(JobState.Succeeded, JsonSerializer.SerializeToUtf8Bytes(answer, answer.GetType(), WireJson.Options));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return new JobOutcome(JobState.Cancelled);
        }
        catch (Exception failure)
        {
            Problem? problem = Problem.Of(failure);
            if (problem is null)
                JobLog.Defect(log, row.Job.Id, row.TraceId, failure);
            return new JobOutcome(JobState.Failed, Error: (problem ?? Problem.Internal) with { TraceId = row.TraceId });
        }
    }

    private SolveRequest Read(StoredRequest stored, CancellationToken stop)
    {
        if (stored.File is null)
            return reader.ParseWithTask(stored.Body).Request;

        FileJob job = JsonSerializer.Deserialize<FileJob>(stored.Body)!;
        var file = new IncomingFile(stored.File, stored.FileBytes, job.Fields);
        Func<SolveRequest> finishReading = reader.ReceiveAsync(TaskList.Named(job.Task), file, stop).GetAwaiter().GetResult();
        return finishReading();
    }
}
