using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Connections;
using Serilog;

namespace LeastCore.Api.Problems;

/// <summary>Gives every failed request problem details. Their text quotes the game, so only the code is logged.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, IDiagnosticContext log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed })
                await WriteAsync(context, NoSuchRoute(context.Response));
        }
        catch (Exception gone) when (gone is ConnectionResetException || (context.RequestAborted.IsCancellationRequested && gone is OperationCanceledException or IOException))
        {
            if (!context.Response.HasStarted)
                context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            Problem? problem = Problem.Of(failure);
            if (problem is null)
                log.SetException(failure);
            if (failure is ProblemException { RetryAfter: { } wait })
                context.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            await WriteAsync(context, problem ?? new Problem(StatusCodes.Status500InternalServerError, "internalError", "The service failed. Its log has the cause, under this trace id."));
        }
    }

    private static Problem NoSuchRoute(HttpResponse response) => response.StatusCode == StatusCodes.Status404NotFound
        ? new Problem(response.StatusCode, "notFound", "There is no such route; /swagger lists them.")
        : new Problem(response.StatusCode, "methodNotAllowed", $"This route takes {response.Headers.Allow}.");

    private Task WriteAsync(HttpContext context, Problem problem)
    {
        log.Set("ProblemCode", problem.Code);
        context.Response.StatusCode = problem.Status;
        return context.Response.WriteAsJsonAsync(problem with { TraceId = Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier }, WireJson.Options, Problem.MediaType);
    }
}
