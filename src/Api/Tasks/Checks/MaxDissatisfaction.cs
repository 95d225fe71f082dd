using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Checks;

/// <summary>A game, and an allocation to put to the test.</summary>
internal sealed record DissatisfactionRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new(
        "maxDissatisfaction", "/v1/max-dissatisfaction", typeof(DissatisfactionRequest), typeof(DissatisfactionResponse))
    {
        Summary = "The coalition that gains most by leaving a given allocation",
        ExamplesFolder = "max-dissatisfaction",
    };

    /// <summary>One share a player. They must add up to v(N), to within 1e-9 of it.</summary>
    [PerPlayer]
    public required IReadOnlyList<double> Allocation { get; init; }

    public override object Answer(Game game, SolveControl control)
    {
        IReadOnlyList<double> shares = Shares.InOrder(Allocation, game.Names, "allocation");
        DissatisfactionResult result = GameSolver.MaxDissatisfaction(game, shares, Options, control);
        CoalitionBody worst = CoalitionBody.Of(result.Coalition, game.Names);
        return new DissatisfactionResponse(
            worst, result.UpperBound, result.Estimate, result.Oracle, result.Guarantee, result.StoppedBy, result.Stats);
    }
}

/// <summary>The most dissatisfied coalition that the oracle found, and a bound on all.</summary>
/// <param name="Coalition">The coalition found.</param>
/// <param name="UpperBound">No coalition's dissatisfaction is higher; null when nothing proves a bound.</param>
/// <param name="Estimate">A randomized oracle's bound, which holds only on average.</param>
/// <param name="Oracle">The oracle that ran.</param>
/// <param name="Guarantee">
/// The maximum is at most this ratio times the dissatisfaction found. Null if the oracle did not finish or promises none.
/// </param>
/// <param name="StoppedBy">Why the search stopped.</param>
/// <param name="Stats">The work done.</param>
internal sealed record DissatisfactionResponse(
    CoalitionBody Coalition,
    double? UpperBound,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Estimate,
    string Oracle,
    Guarantee? Guarantee,
    StopCause StoppedBy,
    SolveStats Stats);
