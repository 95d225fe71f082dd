using FluentValidation;
using LeastCore.Api.Access;
using LeastCore.Api.Admission;
using LeastCore.Api.Documentation;
using LeastCore.Api.Jobs;
using LeastCore.Api.Monitoring;

namespace LeastCore.Api.Hosting;

/// <summary>Puts the web service together.</summary>
internal static class Service
{
    /// <summary>The time for stopped solves to write their best answers.</summary>
    private const double WindDownSeconds = 20;

    public static WebApplication Build(string[] args)
    {
        // An installed tool runs from any folder, and its settings lie beside the program.
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });

        // Bodies are measured where they are read, so that a refusal can give the size and the limit.
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        builder.AddRequestLogs();
        AddServices(builder.Services);

        WebApplication app = builder.Build();
        app.UseRequestLogs();
        app.UseRequestMetrics();
        app.UseResponseCompression();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseAccess();
        app.UseCompressedBodies();
        app.MapMonitoring();
        if (app.Services.GetRequiredService<JobSettings>().Role != NodeRole.Worker)
        {
            app.UseDocumentation();
            app.MapRouteGroups();
        }

        return app;
    }

    private static void AddServices(IServiceCollection services)
    {
        services.AddLimits();
        services.AddOptions<HostOptions>().Configure<Limits>((host, limits) => host.ShutdownTimeout = TimeSpan.FromSeconds(limits.StopSeconds + WindDownSeconds));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => WireJson.Configure(json.SerializerOptions));
        services.AddValidatorsFromAssemblyContaining<Limits>(ServiceLifetime.Singleton, includeInternalTypes: true);
        services.AddSingleton<RequestReader>().AddSingleton<GameFactory>().AddSingleton<SolveRunner>();
        services.AddSingleton<Capacity>().AddHostedService<MemoryReturn>();
        services.AddGameServices();
        services.AddCompression();
        services.AddAccess();
        services.AddJobs();
        services.AddMonitoring();
        services.AddDocumentation();
    }
}
