using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Tasks;

/// <summary>One question about a game. Its request type says how it is solved, and its answer type which forms it has.</summary>
/// <param name="Name">The name in jobs, on the command line and in the OpenAPI document.</param>
/// <param name="Path">The direct route.</param>
/// <param name="RequestType">A subclass of <see cref="SolveRequest"/>.</param>
/// <param name="AnswerType">What that request's answer is.</param>
internal sealed record SolveTask(string Name, string Path, Type RequestType, Type AnswerType)
{
    public required string Summary { get; init; }

    public string? Description { get; init; }

    /// <summary>The summary of its /file route, where the task's own would not do.</summary>
    public string? FileSummary { get; init; }

    /// <summary>The folder under <c>examples/</c> that has its example requests; empty for that folder itself.</summary>
    public string ExamplesFolder { get; init; } = "concepts";

    /// <summary>A task that gives shares also takes a file, runs as a job, and is a command.</summary>
    public bool GivesShares => AnswerType.IsAssignableTo(typeof(IShareAnswer));

    public IReadOnlyList<AnswerForm> Forms => [.. AnswerForm.All.Where(form => form.CanWrite(AnswerType))];

    /// <summary>The request's fields other than the game and the options.</summary>
    public IReadOnlyList<ObjectShape.Field> OwnFields =>
        [.. ObjectShape.Of(RequestType).Fields.Where(candidate => candidate.Property.DeclaringType != typeof(SolveRequest))];
}
