using LeastCore.Api.Admission;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.Monitoring;

namespace LeastCore.Api.Jobs;

/// <summary>Takes one job from its claim to its stored end.</summary>
internal sealed class JobWorker(WorkStore store, JobSolver solver, Capacity capacity, JobSettings settings, ServiceMetrics metrics, ILogger<JobWorker> log) : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(200);
    private readonly SemaphoreSlim _lastAttempts = new(1);

    /// <summary>Throws <see cref="OperationCanceledException"/> if the service stops first, which makes Quartz give the job to the next worker.</summary>
    public async Task RunAsync(string id, CancellationToken stopping)
    {
        if (await PersistAsync(() => store.FindUnfinishedAsync(id), stopping) is not { } found)
            return;

        // Jobs that ran beside one that kills its worker have lost as many attempts. Last attempts run one at a time, so that only the culprit fails.
        bool isLast = found.Job.State == JobState.Running && found.LostAttempts + 2 == settings.Attempts;
        if (isLast)
            await _lastAttempts.WaitAsync(stopping);
        try
        {
            using Reservation memory = capacity.ReserveForJob();
            await memory.CoverBodyAsync(await PersistAsync(() => store.RequestBytesAsync(id), stopping), stopping);
            if (await PersistAsync(() => store.ClaimAsync(id), stopping) is not { } claimed)
                return;
            metrics.JobsRecovered.Inc(claimed.LostAttempts > found.LostAttempts ? 1 : 0);
            await AttemptAsync(claimed, memory, stopping);
        }
        finally
        {
            if (isLast)
                _lastAttempts.Release();
        }
    }

    public void Dispose() => _lastAttempts.Dispose();

    /// <summary>Waits out an outage of the store.</summary>
    private static async Task<T> PersistAsync<T>(Func<Task<T>> step, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                return await step();
            }
            catch (StoreException)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), stopping);
            }
        }
    }

    private static JobOutcome KeptKillingWorkers(JobRow row) => new(JobState.Failed, Error: new Problem(
        StatusCodes.Status500InternalServerError, "workerLost", $"The worker died {row.LostAttempts} times while it ran this job, perhaps for want of memory, so the job is not tried again.")
    { TraceId = row.TraceId });

    private async Task AttemptAsync(JobRow row, Reservation memory, CancellationToken stopping)
    {
        Job job = row.Job;
        if (row.LostAttempts >= settings.Attempts)
        {
            await FinishAsync(row, KeptKillingWorkers(row), null, stopping);
            return;
        }

        if (await PersistAsync(() => store.RequestAsync(job.Id), stopping) is not { } request)
            return;
        JobLog.Started(log, job.Id, job.Attempts, row.TraceId);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var latest = new LatestProgress();
        Task<JobOutcome> solve = Task.Factory.StartNew(
            () => solver.Solve(row, request, memory, latest, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        bool isWanted = await WatchAsync(job, solve, latest, stop);
        JobOutcome outcome = await solve;
        if (isWanted && stopping.IsCancellationRequested)
        {
            await PersistAsync(() => store.HandBackAsync(job), stopping);
            JobLog.HandedBack(log, job.Id);
            throw new OperationCanceledException(stopping);
        }

        await FinishAsync(row, outcome, latest.Value, stopping);
    }

    /// <summary>Until the solve ends, stores its bounds, and stops it if the job is no longer wanted. Returns whether it still is.</summary>
    private async Task<bool> WatchAsync(Job job, Task solve, LatestProgress latest, CancellationTokenSource stop)
    {
        JobProgress? stored = null;
        while (await Task.WhenAny(solve, Task.Delay(Heartbeat)) != solve)
        {
            try
            {
                if (!await store.IsWantedAsync(job))
                {
                    await stop.CancelAsync();
                    return false;
                }

                if (latest.Value is { } progress && progress != stored)
                {
                    await store.ReportAsync(job, progress);
                    stored = progress;
                }
            }
            catch (StoreException)
            {
                // The solve goes on through an outage, and the next beat tries again.
            }
        }

        return true;
    }

    private async Task FinishAsync(JobRow row, JobOutcome outcome, JobProgress? progress, CancellationToken stopping)
    {
        if (await PersistAsync(() => store.FinishAsync(row.Job, outcome, progress), stopping) is { } state)
        {
            metrics.CountJobEnd(state);
            JobLog.Ended(log, row.Job.Id, state, outcome.Error?.Code);
        }
        else
        {
            JobLog.Dropped(log, row.Job.Id, row.Job.Attempts);
        }
    }
}
