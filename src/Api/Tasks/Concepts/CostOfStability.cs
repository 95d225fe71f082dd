using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Tasks.Concepts;

/// <summary>A game whose cost of stability is wanted.</summary>
internal sealed record CostOfStabilityRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new(
        "costOfStability", "/v1/cost-of-stability", typeof(CostOfStabilityRequest), typeof(CostOfStabilityResponse))
    {
        Summary = "The least outside payment that makes the core non-empty",
        FileSummary = "The cost of stability of the game in a file",
    };

    public override object Answer(Game game, SolveControl control)
    {
        CostOfStabilityResult result = GameSolver.CostOfStability(game, Options, control);
        string? exact = result.ExactSubsidy is { } subsidy ? Exact.Format(subsidy) : null;
        return new CostOfStabilityResponse(
            result.Status, result.StoppedBy, result.Subsidy, exact, result.Bounds, game.Players, result.Allocation, result.Stats)
        {
            Rounded = result.Rounded,
            Notes = NotesWith(result.Notes),
        };
    }
}

/// <summary>The least outside payment, 0 or more, that makes the core non-empty.</summary>
/// <param name="Status">How much is proven.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Subsidy">The upper bound: a payment that suffices. Without an upper bound, the lower one.</param>
/// <param name="ExactSubsidy">The least subsidy as a fraction. Present only when proven in exact arithmetic.</param>
/// <param name="Bounds">Bounds on the least subsidy.</param>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">
/// Shares that leave no coalition dissatisfied. They add up to v(N) less the subsidy for costs, and plus it for profits.
/// </param>
/// <param name="Stats">The work done.</param>
internal sealed record CostOfStabilityResponse(
    Status Status,
    StopCause StoppedBy,
    double Subsidy,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ExactSubsidy,
    Bounds Bounds,
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    SolveStats Stats) : IShareAnswer
{
    /// <summary>The allocation in whole units, when roundTo is given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>Anything that the caller should know, such as how a file was read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    public ShareSheet ToSheet() => new ShareSheet(Players, Notes)
        .Add("share", Allocation)
        .Add("rounded", Rounded?.Allocation)
        .AddProof(Status, Bounds);
}
