using System.Globalization;
using Microsoft.AspNetCore.Connections;
using Serilog;

namespace LeastCore.Api.Common.Problems;

/// <summary>Gives every failed request problem details. Their text quotes the game, so only the code is logged.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, IDiagnosticContext log)
{
    private static readonly TimeSpan UsualWait = TimeSpan.FromSeconds(5);

    public async Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            bool foundNoRoute = context.Response.StatusCode is StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed;
            if (foundNoRoute && !context.Response.HasStarted)
                await WriteAsync(context, NoSuchRoute(context.Response));
        }
        catch (Exception failure) when (IsHangUp(failure, context))
        {
            if (!context.Response.HasStarted)
                context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            Problem? problem = Problem.Of(failure);
            if (problem is null)
                log.SetException(failure);
            if (problem?.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
                context.Response.Headers.RetryAfter = SecondsToWait(failure);
            await WriteAsync(context, problem ?? Problem.Internal);
        }
    }

    private static bool IsHangUp(Exception failure, HttpContext context) => failure is ConnectionResetException
        || (context.RequestAborted.IsCancellationRequested && failure is OperationCanceledException or IOException);

    private static string SecondsToWait(Exception failure)
    {
        TimeSpan wait = (failure as ProblemException)?.RetryAfter ?? UsualWait;
        return Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
    }

    private static Problem NoSuchRoute(HttpResponse response) => response.StatusCode == StatusCodes.Status404NotFound
        ? new Problem(response.StatusCode, "notFound", "There is no such route; /swagger lists them.")
        : new Problem(response.StatusCode, "methodNotAllowed", $"This route takes {response.Headers.Allow}.");

    private Task WriteAsync(HttpContext context, Problem problem)
    {
        log.Set("ProblemCode", problem.Code);
        context.Response.StatusCode = problem.Status;
        return context.Response.WriteAsJsonAsync(problem with { TraceId = context.TraceId() }, WireJson.Options, Problem.MediaType);
    }
}
