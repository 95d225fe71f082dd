using System.Diagnostics;
using LeastCore.Api.Jobs;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Prometheus;

namespace LeastCore.Api.Hosting.Monitoring;

/// <summary>Health and metrics. Neither waits for a core or for the store.</summary>
internal static class MonitoringSetup
{
    public static void AddMonitoring(this IServiceCollection services)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        services.AddSingleton(registry).AddSingleton(Metrics.WithCustomRegistry(registry)).AddSingleton<ServiceMetrics>();
        services.AddHealthChecks().AddCheck<Readiness>("ready");
    }

    public static void UseRequestMetrics(this WebApplication app)
    {
        ServiceMetrics metrics = app.Services.GetRequiredService<ServiceMetrics>();
        app.Use(async (context, next) =>
        {
            long start = Stopwatch.GetTimestamp();
            await next(context);
            metrics.CountRequest(context, Stopwatch.GetElapsedTime(start));
        });
    }

    public static void MapMonitoring(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
        app.MapMetrics("/metrics", app.Services.GetRequiredService<CollectorRegistry>());
    }

    /// <summary>
    /// Without its store a node still answers direct calls, so it stays in a load balancer's rotation; a worker can do nothing.
    /// </summary>
    private sealed class Readiness(JobUpkeep jobs, JobSettings settings, IHostApplicationLifetime lifetime) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(Check());

        private HealthCheckResult Check()
        {
            if (lifetime.ApplicationStopping.IsCancellationRequested)
                return HealthCheckResult.Unhealthy("The service is stopping.");
            if (!jobs.IsStoreDown)
                return HealthCheckResult.Healthy();
            HealthStatus status = settings.Role == NodeRole.Worker ? HealthStatus.Unhealthy : HealthStatus.Degraded;
            return new HealthCheckResult(status, "The job store is down.");
        }
    }
}
