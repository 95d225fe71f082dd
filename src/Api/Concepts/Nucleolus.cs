using System.Text.Json.Serialization;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Concepts;

/// <summary>A game whose nucleolus is wanted.</summary>
internal sealed record NucleolusRequest : SolveRequest
{
    public override object Answer(Game game, SolveControl control)
    {
        NucleolusResult result = GameSolver.Nucleolus(game, Options, control);
        return new NucleolusResponse(
            result.Status,
            result.StoppedBy,
            game.Players,
            result.Allocation,
            result.ExactAllocation?.Select(Exact.Format),
            result.Levels.Count,
            result.Levels.Select(level => new LevelBody(
                Exact.Nearest(level.Value),
                game.Precision.Uncertainty == 0 ? Exact.Format(level.Value) : null,
                WeightedCoalitionBody.Of(level.Settled.Coalitions, game.Names),
                level.Settled.Restrictions.Count > 0 ? WeightedCoalitionBody.Of(level.Settled.Restrictions, game.Names) : null)),
            result.Method,
            result.Stats);
    }
}

/// <summary>The nucleolus, or as much of it as was settled in time.</summary>
/// <param name="Status">optimal when every level is settled; bounded when the allocation is right only for the levels listed.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">Each player's share, in the order of players.</param>
/// <param name="ExactAllocation">The same as fractions, where they are known.</param>
/// <param name="SettledLevels">The number of levels listed.</param>
/// <param name="Levels">The settled levels, worst first. A closed form has none.</param>
/// <param name="Method">cuttingPlane or closedForm.</param>
/// <param name="Stats">The work done.</param>
internal sealed record NucleolusResponse(
    Status Status,
    StopCause StoppedBy,
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<string>? ExactAllocation,
    int SettledLevels,
    IEnumerable<LevelBody> Levels,
    string Method,
    SolveStats Stats) : IAnswer;

/// <summary>One linear program of the nucleolus.</summary>
/// <param name="Value">The least that the worst dissatisfaction not yet settled can be.</param>
/// <param name="ExactValue">The same as a fraction.</param>
/// <param name="Coalitions">The coalitions that are that dissatisfied in every solution, with the weights that prove it.</param>
/// <param name="Restrictions">The restrictions on allocations that bind in every solution, with their multipliers.</param>
internal sealed record LevelBody(
    double Value,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ExactValue,
    WeightedCoalitionBody[] Coalitions,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WeightedCoalitionBody[]? Restrictions);
