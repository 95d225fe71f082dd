using System.Text.Json.Serialization;

namespace LeastCore.Api.Concepts;

/// <summary>A game whose Shapley value is wanted.</summary>
internal sealed record ShapleyRequest : SolveRequest
{
    public override object Answer(Game game, SolveControl control)
    {
        ShapleyResult result = GameSolver.Shapley(game, Options, control);
        return new ShapleyResponse(game.Players, result.Allocation, result.StandardErrors, result.Samples, result.Method, result.StoppedBy, result.Stats);
    }
}

/// <summary>The Shapley value.</summary>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">Each player's share, in the order of players.</param>
/// <param name="StandardErrors">Each share's standard error, when the value was sampled.</param>
/// <param name="Samples">The number of random orders used, each with its reverse, when the value was sampled.</param>
/// <param name="Method">formula, enumeration or sampling.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Stats">The work done.</param>
internal sealed record ShapleyResponse(
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<double>? StandardErrors,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Samples,
    string Method,
    StopCause StoppedBy,
    SolveStats Stats) : IAnswer;
