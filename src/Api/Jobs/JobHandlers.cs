using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using LeastCore.Api.Access;
using LeastCore.Api.Admission;
using LeastCore.Api.Jobs.Store;
using LeastCore.Api.Routes;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Jobs;

/// <summary>What each of the <see cref="JobRoutes"/> does.</summary>
internal static class JobHandlers
{
    private const string IdMeaning = "The id that the job was given.";
    private const string KeyMeaning = "Any text. Sent again with the same body, it gives the same job; with another body, 409.";
    private const int IdLength = 32;
    private const int LargestPage = 500;
    private static readonly TimeSpan CancelWait = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan CancelPoll = TimeSpan.FromMilliseconds(50);

    public static async Task<Accepted<Job>> SubmitAsync(
        HttpContext context,
        Caller caller,
        JobIntake intake,
        [FromHeader(Name = Idempotency.Header), Description(KeyMeaning)] string? key) =>
        Accepted(context, (await intake.AcceptJsonAsync(context, caller, key)).Job);

    public static async Task<Accepted<Job>> SubmitFileAsync(
        HttpContext context,
        Caller caller,
        JobIntake intake,
        [FromHeader(Name = Idempotency.Header), Description(KeyMeaning)] string? key) =>
        Accepted(context, (await intake.AcceptFileAsync(context, caller, key)).Job);

    public static async Task<JobPage> ListAsync(
        Caller caller,
        JobStore store,
        [Description("Only jobs in this state: queued, running, succeeded, cancelled or failed.")] string? state,
        [Description("The value of next on the page before.")] string? after,
        [Description("Jobs on a page, from 1 to 500. Default: 50.")] string? limit)
    {
        limit ??= "50";
        bool isSize = int.TryParse(limit, out int size) && size is >= 1 and <= LargestPage;
        Require.That(isSize, nameof(limit), $"Found {Require.Quote(limit)}; it must be a whole number from 1 to {LargestPage}.");
        Require.That(after is null || IsId(after), nameof(after), "It must be the value of next on an earlier page.");

        // One more than a page shows whether another page follows.
        List<JobRow> rows = await store.ListAsync(caller, state is null ? null : StateNamed(state), after, size + 1);
        return new JobPage([.. rows.Take(size).Select(row => row.Job)], rows.Count > size ? rows[size - 1].Job.Id : null);
    }

    public static async Task<Job> GetAsync(HttpContext context, Caller caller, JobStore store, [Description(IdMeaning)] string id)
    {
        JobRow row = await FindAsync(store, caller, id);
        return row.ResultBytes == 0 ? row.Job : row.Job with { Result = await LoadResultAsync(context, caller, store, row) };
    }

    public static async Task<IResult> GetResultAsync(HttpContext context, Caller caller, JobStore store, [Description(IdMeaning)] string id)
    {
        JobRow row = await FindAsync(store, caller, id);
        if (row.ResultBytes == 0)
            throw NoResult(row.Job);

        byte[] json = await LoadResultAsync(context, caller, store, row);
        SolveTask task = TaskList.Named(row.Job.Task.Name);
        AnswerForm form = AnswerResult.FormFor(context.Request, task);
        if (form != AnswerForm.Json)
            return new AnswerResult(JsonSerializer.Deserialize(json, task.AnswerType, WireJson.Options)!, form);

        context.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        return TypedResults.Bytes(json, $"{form.MediaType}; charset=utf-8");
    }

    public static async Task<IResult> FollowAsync(
        Caller caller, JobStore store, IHostApplicationLifetime lifetime, [Description(IdMeaning)] string id) =>
        new JobEvents(store, caller, (await FindAsync(store, caller, id)).Job, lifetime.ApplicationStopping);

    public static async Task<Results<Ok<Job>, Accepted<Job>>> CancelAsync(
        HttpContext context, Caller caller, JobStore store, [Description(IdMeaning)] string id)
    {
        await store.CancelAsync(caller, IsId(id) ? id : throw NoSuchJob());
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            Job job = await GetAsync(context, caller, store, id);
            if (job.FinishedAt is not null)
                return TypedResults.Ok(job);
            if (Stopwatch.GetElapsedTime(start) > CancelWait)
                return Accepted(context, job);
            await Task.Delay(CancelPoll, context.RequestAborted);
        }
    }

    public static async Task<NoContent> DeleteAsync(Caller caller, JobStore store, [Description(IdMeaning)] string id) =>
        IsId(id) && await store.DeleteAsync(caller, id) ? TypedResults.NoContent() : throw NoSuchJob();

    private static async Task<JobRow> FindAsync(JobStore store, Caller caller, string id)
    {
        JobRow? row = IsId(id) ? await store.FindAsync(caller, id) : null;
        return row ?? throw NoSuchJob();
    }

    private static async Task<byte[]> LoadResultAsync(HttpContext context, Caller caller, JobStore store, JobRow row)
    {
        Reservation memory = context.RequestServices.GetRequiredService<Capacity>().ReserveFor(context);
        await memory.CoverBodyAsync(row.ResultBytes, context.RequestAborted);
        return await store.ResultAsync(caller, row.Job.Id) ?? throw NoSuchJob();
    }

    private static JobState StateNamed(string name)
    {
        JobState[] states = Enum.GetValues<JobState>();
        int index = Array.FindIndex(states, state => state.WireName().Equals(name, StringComparison.OrdinalIgnoreCase));
        Require.That(index >= 0, "state", $"Found {Require.Quote(name)}; it must be one of {Choices.List(states)}.");
        return states[index];
    }

    private static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    private static Accepted<Job> Accepted(HttpContext context, Job job) =>
        TypedResults.Accepted($"{context.Request.PathBase}{JobRoutes.Path}/{job.Id}", job);

    private static ProblemException NoSuchJob() => new(new Problem(
        StatusCodes.Status404NotFound,
        "noSuchJob",
        "There is no such job for this key. It may have been deleted, or have ended too long ago."));

    private static ProblemException NoResult(Job job) => new(new Problem(StatusCodes.Status409Conflict, "noResult", job.State switch
    {
        JobState.Failed => $"The job failed, and has no result. {job.Error?.Detail}",
        JobState.Cancelled => "The job was cancelled before it had any result.",
        _ => $"The job is {job.State.WireName()}, and has no result yet. Ask again later, or cancel it to get its best so far.",
    }));
}
