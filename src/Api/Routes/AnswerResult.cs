using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Routes;

/// <summary>Sends an answer in one of its forms.</summary>
internal sealed class AnswerResult(object answer, AnswerForm form) : IResult
{
    /// <summary>A page quotes users' text, so it may run nothing and load nothing.</summary>
    private const string PagePolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    /// <summary>The task's form that Accept ranks highest by name, and JSON if it names none.</summary>
    public static AnswerForm FormFor(HttpRequest request, SolveTask task)
    {
        IEnumerable<MediaTypeHeaderValue> ranked = request.GetTypedHeaders().Accept
            .Where(accepted => accepted.Quality is not 0)
            .OrderByDescending(accepted => accepted.Quality ?? 1);
        foreach (MediaTypeHeaderValue accepted in ranked)
        {
            if (task.Forms.FirstOrDefault(Matches) is { } found)
                return found;

            bool Matches(AnswerForm form) => accepted.MediaType.Equals(form.MediaType, StringComparison.OrdinalIgnoreCase);
        }

        return AnswerForm.Json;
    }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        HttpResponse response = httpContext.Response;
        response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);

        // This writes straight into the server's buffers, which matters for a million shares.
        if (form == AnswerForm.Json)
            return response.WriteAsJsonAsync(answer, answer.GetType(), WireJson.Options, httpContext.RequestAborted);

        response.ContentType = $"{form.MediaType}; charset=utf-8";
        if (form == AnswerForm.Sheet)
            response.Headers.ContentDisposition = "attachment; filename=\"shares.csv\"";
        else
            response.Headers.ContentSecurityPolicy = PagePolicy;
        return form.WriteAsync(answer, response.Body, httpContext.RequestAborted);
    }
}
