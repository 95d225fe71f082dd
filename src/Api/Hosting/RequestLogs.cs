using Serilog;
using Serilog.Configuration;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace LeastCore.Api.Hosting;

/// <summary>
/// One line of JSON a request, with its route, status, time and trace id. Headers, bodies and queries, and so keys and games, are never
/// logged.
/// </summary>
internal static class RequestLogs
{
    public static void AddRequestLogs(this WebApplicationBuilder builder) => builder.Services.AddSerilog(
        (services, logger) => logger
            .ReadFrom.Configuration(builder.Configuration)
            .ReadFrom.Services(services)
            .WriteTo.Sink(new ConsoleBatches(), new BatchingOptions { BufferingTimeLimit = TimeSpan.FromMilliseconds(100) }),
        preserveStaticLogger: true);

    public static void UseRequestLogs(this WebApplication app) => app.UseSerilogRequestLogging(logging =>
    {
        logging.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
        logging.GetLevel = (context, _, failure) => LevelOf(context, failure);
    });

    private static LogEventLevel LevelOf(HttpContext context, Exception? failure)
    {
        if (failure is not null || context.Response.StatusCode == StatusCodes.Status500InternalServerError)
            return LogEventLevel.Error;
        bool isProbe = context.Request.Path.StartsWithSegments("/health") || context.Request.Path.StartsWithSegments("/metrics");
        return isProbe ? LogEventLevel.Debug : LogEventLevel.Information;
    }

    /// <summary>Writes in the background, so that a slow reader of the console holds up no request.</summary>
    private sealed class ConsoleBatches : IBatchedLogEventSink
    {
        private readonly RenderedCompactJsonFormatter _formatter = new();

        public Task EmitBatchAsync(IReadOnlyCollection<LogEvent> batch)
        {
            using var lines = new StringWriter();
            foreach (LogEvent entry in batch)
                _formatter.Format(entry, lines);
            return Console.Out.WriteAsync(lines.ToString());
        }
    }
}
