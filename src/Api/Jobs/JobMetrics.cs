using Prometheus;

namespace LeastCore.Api.Jobs;

/// <summary>What /metrics shows of jobs.</summary>
internal sealed class JobMetrics(MetricFactory metrics)
{
    public Counter Ended { get; } = metrics.CreateCounter("leastcore_jobs_ended_total", "Jobs whose end this node wrote.", "state");

    public Gauge Unfinished { get; } = metrics.CreateGauge("leastcore_jobs", "Unfinished jobs in the whole store.", "state");

    public Counter Recovered { get; } =
        metrics.CreateCounter("leastcore_jobs_recovered_total", "Jobs that this node took over from a dead or silent worker.");

    public Gauge StoreUp { get; } = metrics.CreateGauge("leastcore_store_up", "1 if the job store answered when last asked.");
}
