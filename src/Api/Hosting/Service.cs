using LeastCore.Api.Access;
using LeastCore.Api.Admission;
using LeastCore.Api.CommandLine;
using LeastCore.Api.Hosting.Monitoring;
using LeastCore.Api.Jobs;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.Routes;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Options;

namespace LeastCore.Api.Hosting;

/// <summary>Puts the web service together.</summary>
internal static class Service
{
    /// <summary>The time for stopped solves to write their best answers.</summary>
    private const double WindDownSeconds = 20;

    private const string DefaultAddress = "http://localhost:8080";
    private static readonly string[] AddressKeys =
        [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];

    /// <summary>
    /// Serves until the process is told to stop. A start that the operator can mend ends with one line, and no stack trace.
    /// </summary>
    public static async Task<ExitCode> RunAsync(string[] settings)
    {
        bool hasStarted = false;
        try
        {
            WebApplication app = Build(settings);
            app.Lifetime.ApplicationStarted.Register(() => hasStarted = true);
            await app.RunAsync();
            return ExitCode.Answered;
        }
        catch (Exception failure) when (!hasStarted && IsBadSetup(failure))
        {
            Terminal.Console.Say($"The service cannot start. {failure.Message}");
            return ExitCode.BadInput;
        }
    }

    public static WebApplication Build(string[] args)
    {
        // An installed tool runs from any folder, and its settings lie beside the program.
        var options = new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory };
        WebApplicationBuilder builder = WebApplication.CreateBuilder(options);
        if (!NamesAnAddress(builder.Configuration))
            builder.WebHost.UseUrls(DefaultAddress);

        // Bodies are measured where they are read, so that a refusal can give the size and the limit.
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, SocketBuffers>();
        builder.AddRequestLogs();
        AddServices(builder.Services);

        WebApplication app = builder.Build();
        app.UsePathPrefix();
        app.UseRouting();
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

    private static bool IsBadSetup(Exception failure) => failure is OptionsValidationException or InvalidOperationException
        or StoreException or IOException or FormatException or AggregateException;

    private static bool NamesAnAddress(ConfigurationManager settings) =>
        AddressKeys.Any(key => !string.IsNullOrEmpty(settings[key])) || settings.GetSection("Kestrel:Endpoints").Exists();

    private static void AddServices(IServiceCollection services)
    {
        services.AddTasks();
        services.AddOptions<HostOptions>()
            .Configure<Limits>((host, limits) => host.ShutdownTimeout = TimeSpan.FromSeconds(limits.StopSeconds + WindDownSeconds));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => WireJson.Configure(json.SerializerOptions));
        services.AddSingleton<RequestReader>().AddSingleton<SolveRunner>().AddSingleton<DirectCalls>().AddHostedService<WarmUp>();
        services.AddSingleton<Capacity>().AddHostedService<MemoryReturn>();
        services.AddCompression();
        services.AddAccess();
        services.AddJobs();
        services.AddMonitoring();
        services.AddDocumentation();
    }
}
