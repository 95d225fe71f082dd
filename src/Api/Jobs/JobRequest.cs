using FluentValidation;
using LeastCore.Api.Concepts;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Jobs;

/// <summary>What a job computes.</summary>
internal enum JobTask
{
    LeastCore,
    Nucleolus,
    Shapley,
}

/// <summary>A solve to run in the background.</summary>
internal sealed record JobRequest
{
    /// <summary>What to compute. The result is that of the route of the same name.</summary>
    public required JobTask Task { get; init; }

    /// <summary>The game.</summary>
    public required GameSpec Game { get; init; }

    /// <summary>As in a direct call, but the time limit counts from the job's start, and may be far longer.</summary>
    public SolveOptions? Options { get; init; }

    public SolveRequest ToSolve(SolveOptions options) => Task switch
    {
        JobTask.Nucleolus => new NucleolusRequest { Game = Game, Options = options },
        JobTask.Shapley => new ShapleyRequest { Game = Game, Options = options },
        _ => new LeastCoreRequest { Game = Game, Options = options },
    };
}

internal sealed class JobRequestValidator : AbstractValidator<JobRequest>
{
    public JobRequestValidator(JobSettings settings) =>
        RuleFor(job => job.Options!.TimeLimitSeconds).LessThanOrEqualTo(settings.LongestSeconds).When(job => job.Options is not null)
            .WithMessage("Found {PropertyValue}; a job may take at most {ComparisonValue} seconds.");
}
