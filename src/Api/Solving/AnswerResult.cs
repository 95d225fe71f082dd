namespace LeastCore.Api.Solving;

/// <summary>Writes the answer of a solve.</summary>
internal sealed class AnswerResult(object answer) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext) =>
        httpContext.Response.WriteAsJsonAsync(answer, answer.GetType(), WireJson.Options, httpContext.RequestAborted);
}
