using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace LeastCore.Api.Hosting;

/// <summary>One line of JSON a request, with its route, status and time. Bodies and queries, and so games, are never logged.</summary>
internal static class RequestLogs
{
    public static void AddRequestLogs(this WebApplicationBuilder builder) => builder.Services.AddSerilog(
        (services, logger) => logger.ReadFrom.Configuration(builder.Configuration).ReadFrom.Services(services).WriteTo.Console(new RenderedCompactJsonFormatter()),
        preserveStaticLogger: true);

    public static void UseRequestLogs(this WebApplication app) => app.UseSerilogRequestLogging(logging =>
    {
        logging.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
        logging.GetLevel = (context, _, failure) => failure is not null || context.Response.StatusCode == StatusCodes.Status500InternalServerError
            ? LogEventLevel.Error
            : context.Request.Path.StartsWithSegments("/health") ? LogEventLevel.Debug : LogEventLevel.Information;
    });
}
