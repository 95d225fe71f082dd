namespace LeastCore.Api.Admission;

/// <summary>
/// Gives memory back to the system in a pause after large solves. The collector runs only on allocation, so an idle service would keep
/// its peak.
/// </summary>
internal sealed class MemoryReturn(Capacity capacity) : BackgroundService
{
    private const long WorthReturning = 32L << 20;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2));
        long level = Environment.WorkingSet;
        long started = 0;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            bool isIdle = capacity.Started == started && capacity.Running == 0 && capacity.Data.ReservedBytes == 0;
            started = capacity.Started;
            if (!isIdle || Environment.WorkingSet < level + WorthReturning)
                continue;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            level = Environment.WorkingSet;
        }
    }
}
