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

    private const string DefaultAddress = "http://localhost:8080";
    private static readonly string[] AddressKeys = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];

    public static WebApplication Build(string[] args)
    {
        // An installed tool runs from any folder, and its settings lie beside the program.
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
        if (AddressKeys.All(key => string.IsNullOrEmpty(builder.Configuration[key])) && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
            builder.WebHost.UseUrls(DefaultAddress);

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

    /// <summary>All that it takes to build games from their descriptions, with or without a server.</summary>
    public static IServiceCollection AddGames(this IServiceCollection services)
    {
        services.AddLimits();
        services.AddValidatorsFromAssemblyContaining<Limits>(ServiceLifetime.Singleton, includeInternalTypes: true);
        services.AddGameServices();
        return services.AddSingleton<GameFactory>();
    }

    private static void AddServices(IServiceCollection services)
    {
        services.AddGames();
        services.AddOptions<HostOptions>().Configure<Limits>((host, limits) => host.ShutdownTimeout = TimeSpan.FromSeconds(limits.StopSeconds + WindDownSeconds));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => WireJson.Configure(json.SerializerOptions));
        services.AddSingleton<RequestReader>().AddSingleton<SolveRunner>().AddHostedService<WarmUp>();
        services.AddSingleton<Capacity>().AddHostedService<MemoryReturn>();
        services.AddCompression();
        services.AddAccess();
        services.AddJobs();
        services.AddMonitoring();
        services.AddDocumentation();
    }
}
