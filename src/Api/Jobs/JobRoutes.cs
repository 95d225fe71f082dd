using LeastCore.Api.Routes;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Jobs;

/// <summary>The routes under /v1/jobs. <see cref="JobHandlers"/> answers them.</summary>
internal sealed class JobRoutes : IRouteGroup
{
    public const string Path = "/v1/jobs";
    private const string OneJob = Path + "/{id}";

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder jobs = routes.MapGroup("").WithTags(RouteTags.Jobs);
        jobs.MapPost(Path, JobHandlers.SubmitAsync)
            .WithName("submitJob")
            .WithSummary("Start a solve that runs in the background")
            .WithDescription(
                "The job is checked as a direct call is, and stored before the answer. It survives a restart or the death of its worker.")
            .WithMetadata(new JsonBody(typeof(JobRequest), "jobs"))
            .ProducesProblems(400, 409, 413, 422, 503);
        jobs.MapPost($"{Path}/file", JobHandlers.SubmitFileAsync)
            .WithName("submitFileJob")
            .WithSummary("Start a job on the game in a file")
            .WithDescription("The query is that of the task's /file route, with the task's name added.")
            .WithMetadata(new FileBody(TaskList.Sharing))
            .ProducesProblems(400, 409, 413, 422, 503);
        jobs.MapGet(Path, JobHandlers.ListAsync)
            .WithName("listJobs")
            .WithSummary("List your jobs, newest first")
            .ProducesProblems(400, 503);
        jobs.MapGet(OneJob, JobHandlers.GetAsync)
            .WithName("getJob")
            .WithSummary("A job's state, its bounds so far, and in the end its result")
            .ProducesProblems(404, 503);
        jobs.MapGet($"{OneJob}/result", JobHandlers.GetResultAsync)
            .WithName("getJobResult")
            .WithSummary("A job's result alone")
            .WithDescription("Accept picks any form that the task's direct route offers. The answer is 409 while the job has no result.")
            .Produces<object>(200, AnswerForm.Json.MediaType, AnswerForm.Sheet.MediaType, AnswerForm.Page.MediaType)
            .ProducesProblems(404, 409, 503);
        jobs.MapGet($"{OneJob}/events", JobHandlers.FollowAsync)
            .WithName("followJob")
            .WithSummary("Follow a job as server-sent events")
            .WithDescription("Events named progress carry {lower, upper, seconds}. The last one, end, carries {state}.")
            .Produces<string>(200, JobEvents.MediaType)
            .ProducesProblems(404, 503);
        jobs.MapPost($"{OneJob}/cancel", JobHandlers.CancelAsync)
            .WithName("cancelJob")
            .WithSummary("Stop a job and keep its best result")
            .WithDescription(
                "200 with the job once it has ended; 202 if its worker has not yet stopped. A job that had already ended stays as it is.")
            .ProducesProblems(404, 503);
        jobs.MapDelete(OneJob, JobHandlers.DeleteAsync)
            .WithName("deleteJob")
            .WithSummary("Remove a job, and stop it if it runs")
            .ProducesProblems(404, 503);
    }
}
