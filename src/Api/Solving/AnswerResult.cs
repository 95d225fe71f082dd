using LeastCore.Api.Files;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Solving;

/// <summary>Writes the answer of a solve: as CSV if it has shares and the client prefers that, and otherwise as JSON.</summary>
internal sealed class AnswerResult(object answer) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        return PrefersCsv(httpContext.Request) && answer is IAnswer shares
            ? ShareSheet.Of(shares).ExecuteAsync(httpContext)
            : httpContext.Response.WriteAsJsonAsync(answer, answer.GetType(), WireJson.Options, httpContext.RequestAborted);
    }

    private static bool PrefersCsv(HttpRequest request) => request.GetTypedHeaders().Accept
        .Where(type => type.Quality is not 0 && (Is(type, Csv.MediaType) || Is(type, "application/json")))
        .MaxBy(type => type.Quality ?? 1) is { } best && Is(best, Csv.MediaType);

    private static bool Is(MediaTypeHeaderValue type, string name) => type.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase);
}
