using LeastCore.Api.Admission;
using LeastCore.Api.Tasks;
using Microsoft.AspNetCore.Http.Features;

namespace LeastCore.Api.Routes;

/// <summary>Answers a task while the client waits. A request goes one way: receive, read, build the game, solve, write.</summary>
internal sealed class DirectCalls(RequestReader bodies, TaskReader reader, SolvePreparer preparer, SolveRunner runner, Limits limits)
{
    private readonly LongestSolve _longest = LongestSolve.ForDirectCalls(limits);

    public Task<IResult> AnswerJsonAsync(HttpContext context, SolveTask task) => AnswerAsync(context, task, async () =>
    {
        ReadOnlyMemory<byte> body = await bodies.ReadBodyAsync(context.Request);
        return () => ParseAndRelease(task, body);
    });

    public Task<IResult> AnswerFileAsync(HttpContext context, SolveTask task) => AnswerAsync(
        context, task, () => Upload.ReceiveAsync(context.Request, file => reader.ReceiveAsync(task, file, context.RequestAborted)));

    /// <summary>A request keeps nothing of the bytes that it was read from.</summary>
    private SolveRequest ParseAndRelease(SolveTask task, ReadOnlyMemory<byte> body)
    {
        SolveRequest request = reader.Parse(task, body);
        SpareBuffer.Offer(body);
        return request;
    }

    private Task<IResult> AnswerAsync(HttpContext context, SolveTask task, Func<Task<Func<SolveRequest>>> receive) =>
        runner.RunAsync(context, receive, IResult (read, control) =>
        {
            Reservation memory = context.Features.GetRequiredFeature<Reservation>();
            PreparedSolve solve = preparer.Prepare(read(), _longest, memory, context.RequestAborted);
            return new AnswerResult(solve.Answer(control), AnswerResult.FormFor(context.Request, task));
        });
}
