using System.Diagnostics;
using LeastCore.Api.Jobs;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Prometheus;

namespace LeastCore.Api.Monitoring;

/// <summary>Health and metrics. Neither waits for a core or for the store.</summary>
internal static class MonitoringSetup
{
    public static void AddMonitoring(this IServiceCollection services) => services.AddSingleton<ServiceMetrics>().AddHealthChecks().AddCheck<Readiness>("ready");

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
        app.MapMetrics("/metrics", app.Services.GetRequiredService<ServiceMetrics>().Registry);
    }

    /// <summary>Without its store a node still answers direct calls, so it stays in a load balancer's rotation; a worker can do nothing.</summary>
    private sealed class Readiness(JobUpkeep jobs, JobSettings settings, IHostApplicationLifetime lifetime) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) => Task.FromResult(
            lifetime.ApplicationStopping.IsCancellationRequested ? HealthCheckResult.Unhealthy("The service is stopping.")
            : jobs.IsStoreDown ? new HealthCheckResult(settings.Role == NodeRole.Worker ? HealthStatus.Unhealthy : HealthStatus.Degraded, "The job store is down.")
            : HealthCheckResult.Healthy());
    }
}
