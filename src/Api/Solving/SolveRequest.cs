using FluentValidation;

namespace LeastCore.Api.Solving;

/// <summary>A question about a game. A route, a job and the command line all answer it through <see cref="Answer"/>.</summary>
internal abstract record SolveRequest
{
    /// <summary>The game.</summary>
    public required GameSpec Game { get; init; }

    /// <summary>What to solve for, and how. Every option has a default.</summary>
    public SolveOptions? Options { get; init; }

    /// <summary>The response body. It blocks until the solve ends, and a cancellation gives the best answer so far.</summary>
    public abstract object Answer(Game game, SolveControl control);
}

/// <summary>The options of a call that is answered while the client waits.</summary>
internal sealed record DirectCall(SolveOptions Options);

internal sealed class DirectCallValidator : AbstractValidator<DirectCall>
{
    public DirectCallValidator(Limits limits) =>
        RuleFor(call => call.Options.TimeLimitSeconds).LessThanOrEqualTo(limits.DirectSeconds)
            .WithMessage("Found {PropertyValue}; a direct call may take at most {ComparisonValue} seconds. Post a longer solve to /v1/jobs.");
}
