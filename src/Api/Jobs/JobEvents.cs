using System.Diagnostics;
using LeastCore.Api.Access;
using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>A job's server-sent events. They come from the store, so any node can send them.</summary>
internal sealed class JobEvents(JobStore store, Caller caller, Job first, CancellationToken stopping) : IResult
{
    public const string MediaType = "text/event-stream";
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    /// <summary>Proxies close a connection that is silent for long.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        HttpResponse response = httpContext.Response;
        response.ContentType = MediaType;
        response.Headers.CacheControl = "no-cache";
        response.Headers["X-Accel-Buffering"] = "no";
        await response.Body.FlushAsync(httpContext.RequestAborted);
        JobProgress? sent = null;
        var silence = Stopwatch.StartNew();

        // A node that stops closes the stream without an end, and the client connects again.
        for (Job? job = first; !stopping.IsCancellationRequested; job = await NextAsync(job))
        {
            if (job?.Progress is { } progress && progress != sent)
            {
                await SendAsync(Event("progress", progress));
                sent = progress;
            }
            else if (silence.Elapsed > LongestSilence)
            {
                await SendAsync(": waiting\n\n");
            }

            if (job is null || job.FinishedAt is not null)
            {
                await SendAsync(Event("end", new { State = job?.State ?? JobState.Cancelled }));
                return;
            }

            await Task.Delay(Poll, httpContext.RequestAborted);
        }

        Task SendAsync(string text)
        {
            silence.Restart();
            return response.WriteAsync(text, httpContext.RequestAborted);
        }
    }

    private static string Event<T>(string name, T data) => $"event: {name}\ndata: {JobRow.ToJson(data)}\n\n";

    /// <summary>Null once the job is deleted; unchanged while the store is down.</summary>
    private async Task<Job?> NextAsync(Job last)
    {
        try
        {
            return (await store.FindAsync(caller, last.Id))?.Job;
        }
        catch (StoreException)
        {
            return last;
        }
    }
}
