using System.Text.Json.Serialization;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Checks;

/// <summary>A game, and an allocation to put to the test.</summary>
internal sealed record DissatisfactionRequest : SolveRequest
{
    /// <summary>One share a player. They must add up to v(N), to within 1e-9 of it.</summary>
    [PerPlayer]
    public required double[] Allocation { get; init; }

    public override object Answer(Game game, SolveControl control)
    {
        DissatisfactionResult result = GameSolver.MaxDissatisfaction(game, Allocation, Options, control);
        return new DissatisfactionResponse(
            CoalitionBody.Of(result.Coalition, game.Names), result.UpperBound, result.Estimate, result.Oracle, result.Guarantee, result.StoppedBy, result.Stats);
    }
}

/// <summary>The most dissatisfied coalition that the oracle found, and a bound on all.</summary>
/// <param name="Coalition">The coalition found.</param>
/// <param name="UpperBound">No coalition's dissatisfaction is higher; null when nothing proves a bound.</param>
/// <param name="Estimate">A randomized oracle's bound, which holds only on average.</param>
/// <param name="Oracle">The oracle that ran.</param>
/// <param name="Guarantee">The maximum is at most this ratio times the dissatisfaction found. Null if the oracle did not finish or promises none.</param>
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
