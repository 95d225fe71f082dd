using LeastCore.Solvers.Control;

namespace LeastCore.Api.Checks;

/// <summary>A game, and the coalitions whose values are wanted.</summary>
internal sealed record ValuesRequest : SolveRequest
{
    /// <summary>Each coalition by its members' names. Default: each player alone.</summary>
    [PerCoalition]
    public string[][]? Coalitions { get; init; }

    public override object Answer(Game game, SolveControl control)
    {
        if (game is FunctionGame)
            throw new NotApplicableException("valueUnknown", "game.type", "The values of a remote game are its source's to give; ask that.");
        Coalition[] asked = Coalitions is null
            ? [.. Enumerable.Range(0, game.PlayerCount).Select(Coalition.Single)]
            : [.. Coalitions.Select((members, i) => game.Names.CoalitionOf(members, () => $"coalitions[{i}]"))];
        SolveOptions options = Options ?? new();
        options.Validate(game.PlayerCount);
        using var budget = new Budget(control, options.TimeLimitSeconds);
        double?[] values = new double?[asked.Length];
        StopCause? stop = budget.Attempt(() =>
        {
            for (int i = 0; i < asked.Length; i++)
            {
                budget.Check();
                values[i] = game.Knows(asked[i]) ? game.Value(asked[i]) : null;
            }
        });
        return new ValuesResponse(game.Sense, game.Value(Coalition.Grand(game.PlayerCount)), values, stop ?? StopCause.Proof);
    }
}

/// <summary>What coalitions cost or earn on their own.</summary>
/// <param name="Sense">Whether the values are costs or profits.</param>
/// <param name="GrandValue">v(N), which is what is shared.</param>
/// <param name="Values">A value for each coalition, in the order asked. Null where a sampled game lists none, or the time ran out first.</param>
/// <param name="StoppedBy">proof, unless the time limit or a cancellation left values out.</param>
internal sealed record ValuesResponse(Sense Sense, double GrandValue, IReadOnlyList<double?> Values, StopCause StoppedBy);

internal sealed class ValuesRoute : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes) => routes.MapSolve<ValuesRequest, ValuesResponse>("/v1/games/values", "concepts")
        .WithName("coalitionValues")
        .WithSummary("What each player, or each given coalition, costs or earns on its own");
}
