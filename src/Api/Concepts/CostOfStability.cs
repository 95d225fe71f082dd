using System.Text.Json.Serialization;

namespace LeastCore.Api.Concepts;

/// <summary>A game whose cost of stability is wanted.</summary>
internal sealed record CostOfStabilityRequest : SolveRequest
{
    public override object Answer(Game game, SolveControl control)
    {
        CostOfStabilityResult result = GameSolver.CostOfStability(game, Options, control);
        string? exact = result.ExactSubsidy is { } subsidy ? Exact.Format(subsidy) : null;
        return new CostOfStabilityResponse(result.Status, result.StoppedBy, result.Subsidy, exact, result.Bounds, game.Players, result.Allocation, result.Stats);
    }
}

/// <summary>The least outside payment, 0 or more, that makes the core non-empty.</summary>
/// <param name="Status">How much is proven.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Subsidy">The upper bound: a payment that suffices. Without an upper bound, the lower one.</param>
/// <param name="ExactSubsidy">The least subsidy as a fraction. Present only when proven in exact arithmetic.</param>
/// <param name="Bounds">Bounds on the least subsidy.</param>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">Shares that leave no coalition dissatisfied. They add up to v(N) less the subsidy for costs, and plus it for profits.</param>
/// <param name="Stats">The work done.</param>
internal sealed record CostOfStabilityResponse(
    Status Status,
    StopCause StoppedBy,
    double Subsidy,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ExactSubsidy,
    Bounds Bounds,
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    SolveStats Stats) : IAnswer;
