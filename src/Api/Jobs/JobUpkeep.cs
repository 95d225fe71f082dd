using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>Watches the store, starts the queue once it can, and sweeps. Nothing that fails here stops the service.</summary>
internal sealed class JobUpkeep(
    WorkStore store, JobQueue queue, JobSettings settings, JobMetrics metrics, IHostApplicationLifetime lifetime, ILogger<JobUpkeep> log)
    : BackgroundService
{
    private const int SecondsBetweenSweeps = 5;
    private const int JobsCheckedBySweep = 50;
    private volatile bool _isStoreDown;
    private bool _saidStandingBy;

    public bool IsStoreDown => _isStoreDown;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Jobs are handed back as soon as a stop begins, while direct calls still have their grace.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);

        // A start that fails, on a port in use perhaps, must not cost any job an attempt.
        using (var started = CancellationTokenSource.CreateLinkedTokenSource(stop.Token, lifetime.ApplicationStarted))
            await WaitAsync(Timeout.InfiniteTimeSpan, started.Token);
        for (long second = 0; !stop.IsCancellationRequested; second++)
        {
            await TendAsync(sweep: second % SecondsBetweenSweeps == 0);
            await WaitAsync(TimeSpan.FromSeconds(1), stop.Token);
        }

        await queue.StopAsync();
    }

    /// <summary>Ends early, and without an exception, when the token fires. What follows never runs on the thread that fired it.</summary>
    private static async Task WaitAsync(TimeSpan time, CancellationToken token) =>
        await Task.Delay(time, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);

    private async Task TendAsync(bool sweep)
    {
        try
        {
            foreach (JobState state in new[] { JobState.Queued, JobState.Running })
                metrics.Unfinished.WithLabels(state.WireName()).Set(await store.CountAsync(state));
            await StartWorkingAsync();
            if (sweep && queue.IsWorking)
                await SweepAsync();
            if (_isStoreDown)
                JobLog.StoreBack(log);
            _isStoreDown = false;
        }
        catch (Exception failure)
        {
            if (!_isStoreDown)
                JobLog.StoreDown(log, (failure.InnerException ?? failure).Message);
            _isStoreDown = true;
        }

        metrics.StoreUp.Set(_isStoreDown ? 0 : 1);
    }

    private async Task StartWorkingAsync()
    {
        await queue.TryStartWorkingAsync();
        if (queue.IsWorking || settings.Role == NodeRole.Api || _saidStandingBy)
            return;
        JobLog.StandingBy(log);
        _saidStandingBy = true;
    }

    /// <summary>Removes jobs that are past their time, and queues any whose node died between storing and queueing it.</summary>
    private async Task SweepAsync()
    {
        await store.DeleteFinishedAsync(DateTimeOffset.UtcNow.AddHours(-settings.KeepHours));
        foreach (string id in await store.OldestUnfinishedAsync(JobsCheckedBySweep))
            await queue.TryEnqueueAsync(id);
        await store.ReturnFreeSpaceAsync();
    }
}
