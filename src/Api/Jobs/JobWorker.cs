using LeastCore.Api.Admission;
using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>Takes one job from its claim to its stored end.</summary>
internal sealed class JobWorker(
    WorkStore store,
    JobDatabase database,
    JobSolver solver,
    Capacity capacity,
    JobSettings settings,
    JobMetrics metrics,
    ILogger<JobWorker> log) : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(200);

    /// <summary>Long enough for a live worker to reach the store again after an outage.</summary>
    private const double LongestListenSeconds = 3;

    private readonly SemaphoreSlim _lastAttempts = new(1);

    /// <summary>
    /// Throws <see cref="OperationCanceledException"/> if the service stops first, which makes Quartz give the job to the next worker.
    /// </summary>
    public async Task RunAsync(string id, CancellationToken stopping)
    {
        if (await PersistAsync(() => store.FindUnfinishedAsync(id), stopping) is not { } found)
            return;
        if (await HasLiveWorkerAsync(found.Job, stopping))
        {
            JobLog.LeftToItsWorker(log, id);
            return;
        }

        // Jobs that ran beside one that kills its worker have lost as many attempts.
        // Last attempts run one at a time, so that only the culprit fails.
        bool hasLostItsWorker = found.Job.State == JobState.Running;
        bool isLast = hasLostItsWorker && found.LostAttempts + 1 == settings.Attempts - 1;
        if (isLast)
            await _lastAttempts.WaitAsync(stopping);
        try
        {
            using Reservation memory = capacity.ReserveForJob();
            long bodyBytes = await PersistAsync(() => store.BodyBytesAsync(id), stopping);
            long fileBytes = await PersistAsync(() => store.FileBytesAsync(id), stopping);
            await memory.CoverBodyAsync(bodyBytes + fileBytes, stopping);
            if (await PersistAsync(() => store.ClaimAsync(id), stopping) is not { } claimed)
                return;
            if (claimed.LostAttempts > found.LostAttempts)
                metrics.Recovered.Inc();
            await AttemptAsync(claimed, fileBytes, memory, stopping);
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

    private static JobOutcome KeptKillingWorkers(JobRow row)
    {
        string detail = $"The worker died {row.LostAttempts} times while it ran this job, perhaps for want of memory, "
            + "so the job is not tried again.";
        var problem = new Problem(StatusCodes.Status500InternalServerError, "workerLost", detail) { TraceId = row.TraceId };
        return new JobOutcome(JobState.Failed, Error: problem);
    }

    /// <summary>
    /// Quartz judges a worker by its last check-in, so after an outage of the store, the first node that is back takes the others for dead.
    /// A job whose heartbeat goes on is left to its worker. The sweep keeps queueing it, so it is still taken over if that worker dies.
    /// </summary>
    private async Task<bool> HasLiveWorkerAsync(Job job, CancellationToken stopping)
    {
        if (job.State != JobState.Running || !database.HasManyWorkers)
            return false;

        TimeSpan longest = TimeSpan.FromSeconds(Math.Min(settings.TakeoverSeconds, LongestListenSeconds));
        long before = await PersistAsync(() => store.BeatsAsync(job.Id), stopping);
        for (TimeSpan waited = TimeSpan.Zero; waited < longest; waited += Heartbeat)
        {
            await Task.Delay(Heartbeat, stopping);
            if (await PersistAsync(() => store.BeatsAsync(job.Id), stopping) != before)
                return true;
        }

        return false;
    }

    private async Task AttemptAsync(JobRow row, long fileBytes, Reservation memory, CancellationToken stopping)
    {
        Job job = row.Job;
        if (row.LostAttempts >= settings.Attempts)
        {
            await FinishAsync(row, KeptKillingWorkers(row), null, stopping);
            return;
        }

        if (await PersistAsync(() => store.BodyAsync(job.Id), stopping) is not { } body)
            return;
        JobLog.Started(log, job.Id, job.Attempts, row.TraceId);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        await using var file = new StoredFile(part => PersistAsync(() => store.FilePartAsync(job.Id, part), stop.Token));
        var request = new StoredRequest(body, fileBytes > 0 ? file : null, fileBytes);
        var latest = new LatestProgress();
        Task<JobOutcome> solve = Task.Factory.StartNew(
            () => solver.Solve(row, request, memory, latest, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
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

    /// <summary>
    /// Until the solve ends, stores its bounds, and stops it if the job is no longer wanted. Returns whether it still is.
    /// </summary>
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

                if (database.HasManyWorkers)
                    await store.BeatAsync(job.Id);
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
            metrics.Ended.WithLabels(state.WireName()).Inc();
            JobLog.Ended(log, row.Job.Id, state, outcome.Error?.Code);
        }
        else
        {
            JobLog.Dropped(log, row.Job.Id, row.Job.Attempts);
        }
    }
}
