using LeastCore.Api.Tasks.Checks;
using LeastCore.Api.Tasks.Comparisons;
using LeastCore.Api.Tasks.Concepts;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks;

/// <summary>Every task, once. The routes, the jobs, the command line and the OpenAPI document are made from this list.</summary>
internal static class TaskList
{
    /// <summary>In the order in which Swagger UI and the command line's help show them.</summary>
    public static IReadOnlyList<SolveTask> All { get; } =
    [
        LeastCoreRequest.Entry,
        CompareRequest.Entry,
        NucleolusRequest.Entry,
        ShapleyRequest.Entry,
        CostOfStabilityRequest.Entry,
        DissatisfactionRequest.Entry,
        VerifyRequest.Entry,
        AnalysisRequest.Entry,
        ValuesRequest.Entry,
    ];

    /// <summary>The tasks that also take a file, run as jobs, and are commands.</summary>
    public static IReadOnlyList<SolveTask> Sharing { get; } = [.. All.Where(task => task.GivesShares)];

    /// <summary>The task that gives shares under this name, in any letter case.</summary>
    public static SolveTask Named(string? name)
    {
        if (Sharing.FirstOrDefault(task => task.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;

        string given = name is null ? "no task" : Require.Quote(name);
        throw new InvalidInputException("task", $"Found {given}; expected one of {string.Join(", ", Sharing.Select(task => task.Name))}.");
    }
}
