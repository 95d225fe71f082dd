using FluentValidation;
using LeastCore.Api.Documentation;

namespace LeastCore.Api.Hosting;

/// <summary>Puts the web service together.</summary>
internal static class Service
{
    public static WebApplication Build(string[] args)
    {
        // An installed tool runs from any folder, and its settings lie beside the program.
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });

        // Bodies are measured where they are read, so that a refusal can give the size and the limit.
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        builder.AddRequestLogs();
        builder.Services.AddLimits();
        builder.Services.ConfigureHttpJsonOptions(json => WireJson.Configure(json.SerializerOptions));
        builder.Services.AddValidatorsFromAssemblyContaining<Limits>(ServiceLifetime.Singleton, includeInternalTypes: true);
        builder.Services.AddSingleton<RequestReader>().AddSingleton<GameFactory>().AddSingleton<SolveRunner>();
        builder.Services.AddGameServices();
        builder.Services.AddHealthChecks();
        builder.Services.AddDocumentation();

        WebApplication app = builder.Build();
        app.UseRequestLogs();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseDocumentation();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
        app.MapRouteGroups();
        return app;
    }
}
