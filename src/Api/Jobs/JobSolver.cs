using System.Diagnostics;
using System.Text.Json;
using LeastCore.Api.Admission;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Jobs;

/// <summary>The newest bounds of a solve. Its thread may write them very often; the worker reads them at its own pace.</summary>
internal sealed class LatestProgress
{
    private volatile JobProgress? _value;

    public JobProgress? Value => _value;

    public void Set(Bounds bounds, long startedAt)
    {
        if (_value?.Lower != bounds.Lower || _value.Upper != bounds.Upper)
            _value = new JobProgress(bounds.Lower, bounds.Upper, Stopwatch.GetElapsedTime(startedAt).TotalSeconds);
    }
}

/// <summary>Turns a stored request into an outcome, whatever happens.</summary>
internal sealed class JobSolver(RequestReader reader, GameFactory games, Capacity capacity, JobSettings settings, ILogger<JobSolver> log)
{
    public JobOutcome Solve(JobRow row, byte[] body, Reservation memory, LatestProgress latest, CancellationToken stop)
    {
        try
        {
            JobRequest request = reader.Parse<JobRequest>(body);
            Game game = games.Build(request.Game);
            memory.CoverSolve(game, stop);

            long start = Stopwatch.GetTimestamp();
            var control = new SolveControl { Cancellation = stop, StartedAt = start, Progress = bounds => latest.Set(bounds, start) };
            SolveRequest solve = request.ToSolve(DefaultTimeLimit.CutTo(request.Options, settings.LongestSeconds));
            object answer = capacity.Solve(control, shared => solve.Answer(game, shared));
            if (answer is LeastCoreResponse leastCore)
                latest.Set(leastCore.Bounds, start);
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
}
