using System.Globalization;
using LeastCore.Api.Admission;
using Prometheus;

namespace LeastCore.Api.Monitoring;

/// <summary>What /metrics shows. Labels come from routes and fixed names, never from what a client sent.</summary>
internal sealed class ServiceMetrics
{
    private readonly Histogram _requests;
    private readonly Counter _jobsEnded;

    public ServiceMetrics(Capacity capacity)
    {
        MetricFactory metrics = Metrics.WithCustomRegistry(Registry);
        DotNetStats.Register(Registry);
        _requests = metrics.CreateHistogram(
            "http_request_duration_seconds", "Time from a request's arrival to the end of its answer.", ["method", "route", "code"], new() { Buckets = Histogram.ExponentialBuckets(0.001, 4, 10) });
        _jobsEnded = metrics.CreateCounter("leastcore_jobs_ended_total", "Jobs whose end this node wrote.", "state");
        JobsUnfinished = metrics.CreateGauge("leastcore_jobs", "Unfinished jobs in the whole store.", "state");
        JobsRecovered = metrics.CreateCounter("leastcore_jobs_recovered_total", "Jobs that this node took over from a dead or silent worker.");
        StoreUp = metrics.CreateGauge("leastcore_store_up", "1 if the job store answered when last asked.");

        Gauge running = metrics.CreateGauge("leastcore_solves_running", "Direct calls and jobs that are being solved.");
        Gauge queued = metrics.CreateGauge("leastcore_solves_queued", "Direct calls that wait for a turn.");
        Gauge reserved = metrics.CreateGauge("leastcore_memory_reserved_bytes", "Estimated memory of the calls and jobs that were admitted.");
        Registry.AddBeforeCollectCallback(() =>
        {
            running.Set(capacity.Running);
            queued.Set(capacity.Queued);
            reserved.Set(capacity.Data.ReservedBytes + capacity.Work.ReservedBytes);
        });
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    public Gauge JobsUnfinished { get; }

    public Counter JobsRecovered { get; }

    public Gauge StoreUp { get; }

    public void CountJobEnd(Enum state) => _jobsEnded.WithLabels(state.WireName()).Inc();

    public void CountRequest(HttpContext context, TimeSpan time)
    {
        var route = context.GetEndpoint() as RouteEndpoint;
        IReadOnlyList<string>? methods = route?.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods;
        _requests.WithLabels(methods is [string only] ? only : "", route?.RoutePattern.RawText ?? "", context.Response.StatusCode.ToString(CultureInfo.InvariantCulture)).Observe(time.TotalSeconds);
    }
}
