using System.ComponentModel;
using System.Diagnostics;
using LeastCore.Api.Access;
using LeastCore.Api.Admission;
using LeastCore.Api.Documentation;
using LeastCore.Api.Jobs.Store;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace LeastCore.Api.Jobs;

internal sealed class JobRoutes : IRouteGroup
{
    private const string Route = "/v1/jobs";
    private const string IdMeaning = "The id that the job was given.";
    private const int LargestPage = 500;
    private static readonly TimeSpan CancelWait = TimeSpan.FromSeconds(3);

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder jobs = routes.MapGroup("").WithTags("Jobs");
        jobs.MapPost(Route, SubmitAsync).WithName("submitJob").WithMetadata(new JsonBody(typeof(JobRequest), "jobs")).ProducesProblems(400, 409, 413, 422, 503)
            .WithSummary("Start a solve that runs in the background")
            .WithDescription("The job is checked as a direct call is, and stored before the answer. It survives a restart or the death of its worker.");
        jobs.MapGet(Route, ListAsync).WithName("listJobs").ProducesProblems(400, 503)
            .WithSummary("List your jobs, newest first");
        jobs.MapGet($"{Route}/{{id}}", GetAsync).WithName("getJob").ProducesProblems(404, 503)
            .WithSummary("A job's state, its bounds so far, and in the end its result");
        jobs.MapGet($"{Route}/{{id}}/events", FollowAsync).WithName("followJob").Produces<string>(200, JobEvents.MediaType).ProducesProblems(404, 503)
            .WithSummary("Follow a job as server-sent events")
            .WithDescription("Events named progress carry {lower, upper, seconds}. The last one, end, carries {state}.");
        jobs.MapPost($"{Route}/{{id}}/cancel", CancelAsync).WithName("cancelJob").ProducesProblems(404, 503)
            .WithSummary("Stop a job and keep its best result")
            .WithDescription("200 with the job once it has ended; 202 if its worker has not yet stopped. A job that had already ended stays as it is.");
        jobs.MapDelete($"{Route}/{{id}}", DeleteAsync).WithName("deleteJob").ProducesProblems(404, 503)
            .WithSummary("Remove a job, and stop it if it runs");
    }

    private static async Task<Accepted<Job>> SubmitAsync(
        HttpContext context,
        Caller caller,
        JobIntake intake,
        [FromHeader(Name = Idempotency.Header), Description("Any text. Sent again with the same body, it gives the same job; with another body, 409.")] string? idempotencyKey)
    {
        Job job = (await intake.AcceptAsync(context, caller, idempotencyKey)).Job;
        return TypedResults.Accepted(LocationOf(context, job), job);
    }

    private static async Task<JobPage> ListAsync(
        Caller caller,
        JobStore store,
        [Description("Only jobs in this state: queued, running, succeeded, cancelled or failed.")] string? state,
        [Description("The value of next on the page before.")] string? after,
        [Description("Jobs on a page, from 1 to 500. Default: 50.")] string? limit)
    {
        limit ??= "50";
        Require.That(int.TryParse(limit, out int size) && size is >= 1 and <= LargestPage, nameof(limit), $"Found {Require.Quote(limit)}; it must be a whole number from 1 to {LargestPage}.");
        Require.That(after is null || IsId(after), nameof(after), "It must be the value of next on an earlier page.");
        JobState? wanted = Enum.GetValues<JobState>().Cast<JobState?>().FirstOrDefault(known => known.ToString()!.Equals(state, StringComparison.OrdinalIgnoreCase));
        Require.That(state is null || wanted is not null, nameof(state), $"Found {Require.Quote(state ?? "")}; it must be one of {Choices.List(Enum.GetValues<JobState>())}.");
        List<JobRow> rows = await store.ListAsync(caller, wanted, after, size + 1);
        return new JobPage([.. rows.Take(size).Select(row => row.Job)], rows.Count > size ? rows[size - 1].Job.Id : null);
    }

    private static async Task<Job> GetAsync(HttpContext context, Caller caller, JobStore store, Capacity capacity, [Description(IdMeaning)] string id)
    {
        JobRow row = await FindAsync(store, caller, id);
        if (row.ResultBytes == 0)
            return row.Job;
        await capacity.ReserveFor(context).CoverBodyAsync(row.ResultBytes, context.RequestAborted);
        return row.Job with { Result = await store.ResultAsync(caller, id) ?? throw NoSuchJob() };
    }

    private static async Task<IResult> FollowAsync(Caller caller, JobStore store, IHostApplicationLifetime lifetime, [Description(IdMeaning)] string id) =>
        new JobEvents(store, caller, (await FindAsync(store, caller, id)).Job, lifetime.ApplicationStopping);

    private static async Task<Results<Ok<Job>, Accepted<Job>>> CancelAsync(HttpContext context, Caller caller, JobStore store, Capacity capacity, [Description(IdMeaning)] string id)
    {
        await store.CancelAsync(caller, IsId(id) ? id : throw NoSuchJob());
        for (long start = Stopwatch.GetTimestamp(); ; await Task.Delay(TimeSpan.FromMilliseconds(50), context.RequestAborted))
        {
            Job job = await GetAsync(context, caller, store, capacity, id);
            if (job.FinishedAt is not null)
                return TypedResults.Ok(job);
            if (Stopwatch.GetElapsedTime(start) > CancelWait)
                return TypedResults.Accepted(LocationOf(context, job), job);
        }
    }

    private static async Task<NoContent> DeleteAsync(Caller caller, JobStore store, [Description(IdMeaning)] string id) =>
        IsId(id) && await store.DeleteAsync(caller, id) ? TypedResults.NoContent() : throw NoSuchJob();

    private static async Task<JobRow> FindAsync(JobStore store, Caller caller, string id) => (IsId(id) ? await store.FindAsync(caller, id) : null) ?? throw NoSuchJob();

    private static bool IsId(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    private static string LocationOf(HttpContext context, Job job) => $"{context.Request.PathBase}{Route}/{job.Id}";

    private static ProblemException NoSuchJob() =>
        new(new Problem(StatusCodes.Status404NotFound, "noSuchJob", "There is no such job for this key. It may have been deleted, or have ended too long ago."));
}
