using LeastCore.Api.Jobs.Store;
using Quartz;

namespace LeastCore.Api.Jobs;

/// <summary>
/// Quartz, which decides which worker runs a job, and runs it again when that worker dies. It holds only ids; the jobs are in the
/// store.
/// </summary>
internal sealed class JobQueue(JobDatabase database, JobWorker worker, JobSettings settings, ILoggerFactory logs) : IAsyncDisposable
{
    private readonly SemaphoreSlim _opening = new(1);
    private StandaloneSchedulerFactory? _factory;
    private IScheduler? _scheduler;
    private bool _isStopped;

    public bool IsWorking { get; private set; }

    /// <summary>Starts to take jobs, if this node is meant to and the store lets it. The schema must have been checked.</summary>
    public async Task TryStartWorkingAsync()
    {
        IScheduler scheduler = await OpenAsync();
        if (IsWorking || settings.Role == NodeRole.Api || !database.TryBecomeWorker())
            return;
        await scheduler.Start();
        IsWorking = true;
    }

    /// <summary>
    /// Queues a stored job unless it is queued already. A failure loses nothing, since <see cref="JobUpkeep"/> calls this again.
    /// </summary>
    public async Task TryEnqueueAsync(string id)
    {
        try
        {
            IScheduler scheduler = await OpenAsync();
            if (await scheduler.Exists(new JobKey(id)))
                return;
            IJobDetail job = JobBuilder.Create<JobFiring>().WithIdentity(id).RequestRecovery().Build();
            ITrigger atOnce = TriggerBuilder.Create().WithIdentity(id).StartNow().Build();
            await scheduler.ScheduleJob(job, atOnce);
        }
        catch (ObjectAlreadyExistsException)
        {
            // A sweep on some node queued it in the same moment.
        }
        catch (Exception failure) when (StoreSession.IsOutage(failure))
        {
            JobLog.NotQueued(logs.CreateLogger<JobQueue>(), id, failure.Message);
        }
    }

    /// <summary>Interrupts the running jobs, and waits until they are handed back.</summary>
    public async Task StopAsync()
    {
        await _opening.WaitAsync();
        _isStopped = true;
        _opening.Release();
        if (_scheduler is not null)
            await _scheduler.Shutdown(waitForJobsToComplete: true);
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _factory, null) is { } factory)
            await factory.DisposeAsync();
    }

    /// <summary>Quartz is built on first use, and again after a failure, so that the service starts while its database is down.</summary>
    private async Task<IScheduler> OpenAsync()
    {
        await _opening.WaitAsync();
        try
        {
            if (_isStopped)
                throw new SchedulerException("The service is stopping.");
            if (_scheduler is not null)
                return _scheduler;
            await DisposeAsync();
            _factory = QuartzSchedulerBuilder.Create(Configure).Build();
            _scheduler = await _factory.GetScheduler();
            return _scheduler;
        }
        finally
        {
            _opening.Release();
        }
    }

    private void Configure(IQuartzBuilder quartz)
    {
        quartz.Services.AddSingleton(worker).AddSingleton(logs).AddSingleton(typeof(ILogger<>), typeof(Logger<>));

        // Quartz keeps the container's logger factory only if it also finds a provider.
        quartz.Services.AddSingleton<ILoggerProvider>(Microsoft.Extensions.Logging.Abstractions.NullLoggerProvider.Instance);
        quartz.UseDefaultThreadPool(settings.Workers);
        quartz.ConfigureScheduler(scheduler =>
        {
            scheduler.InstanceName = "LeastCore";
            scheduler.IdleWaitTime = TimeSpan.FromSeconds(1);
            scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;

            // A job that waits long in the queue is not late, and keeps its place.
            scheduler.DefaultMisfireHandling = DefaultMisfireHandling.IgnoreMisfires;
        });
        quartz.UsePersistentStore(store =>
        {
            database.Configure(store);
            store.ProvisionSchema();
            store.ConfigureStore(options =>
            {
                options.RecoverFiringsCancelledByShutdown = true;
                options.DbRetryInterval = TimeSpan.FromSeconds(2);
            });
        });
    }
}

/// <summary>What Quartz runs. Stores hold this type's full name, so it cannot be renamed without a migration.</summary>
internal sealed class JobFiring(JobWorker worker) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await worker.RunAsync(context.JobDetail.Key.Name, cancellationToken);
}
