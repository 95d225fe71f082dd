using System.Globalization;
using LeastCore.Api.Admission;
using Prometheus;

namespace LeastCore.Api.Hosting.Monitoring;

/// <summary>What /metrics shows of requests and solves. Labels come from routes and fixed names, never from what a client sent.</summary>
internal sealed class ServiceMetrics
{
    private readonly Histogram _requests;

    public ServiceMetrics(CollectorRegistry registry, MetricFactory metrics, Capacity capacity)
    {
        DotNetStats.Register(registry);
        _requests = metrics.CreateHistogram(
            "http_request_duration_seconds",
            "Time from a request's arrival to the end of its answer.",
            ["method", "route", "code"],
            new() { Buckets = Histogram.ExponentialBuckets(start: 0.001, factor: 4, count: 10) });

        Gauge running = metrics.CreateGauge("leastcore_solves_running", "Direct calls and jobs that are being solved.");
        Gauge queued = metrics.CreateGauge("leastcore_solves_queued", "Direct calls that wait for a turn.");
        Gauge reserved = metrics.CreateGauge(
            "leastcore_memory_reserved_bytes", "Estimated memory of the calls and jobs that were admitted.");
        registry.AddBeforeCollectCallback(() =>
        {
            running.Set(capacity.Running);
            queued.Set(capacity.Queued);
            reserved.Set(capacity.Data.ReservedBytes + capacity.Work.ReservedBytes);
        });
    }

    public void CountRequest(HttpContext context, TimeSpan time)
    {
        var route = context.GetEndpoint() as RouteEndpoint;
        string method = route?.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods is [string only] ? only : "";
        string status = context.Response.StatusCode.ToString(CultureInfo.InvariantCulture);
        _requests.WithLabels(method, route?.RoutePattern.RawText ?? "", status).Observe(time.TotalSeconds);
    }
}
