using LeastCore.Solvers.Control;

namespace LeastCore.Api.Tasks.Checks;

/// <summary>A game, and the coalitions whose values are wanted.</summary>
internal sealed record ValuesRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("coalitionValues", "/v1/games/values", typeof(ValuesRequest), typeof(ValuesResponse))
    {
        Summary = "What each player, or each given coalition, costs or earns on its own",
    };

    /// <summary>Each coalition by its members' names. Default: each player alone.</summary>
    [PerCoalition]
    public string[][]? Coalitions { get; init; }

    public override object Answer(Game game, SolveControl control)
    {
        if (game.ValueCost == ValueCost.Source)
        {
            const string Message = "The values of a remote game are its source's to give; ask that.";
            throw new NotApplicableException("valueUnknown", "game.type", Message);
        }

        Coalition[] asked = Coalitions is null
            ? [.. Enumerable.Range(0, game.PlayerCount).Select(Coalition.Single)]
            : [.. Coalitions.Select((members, i) => game.Names.CoalitionOf(members, () => $"coalitions[{i}]"))];
        using var budget = new Budget(control, (Options ?? new()).TimeLimitSeconds);
        double grandValue = GrandValue(game, budget);
        double?[] values = new double?[asked.Length];
        StopCause? stop = budget.Attempt(() =>
        {
            for (int i = 0; i < asked.Length; i++)
            {
                budget.Check();
                values[i] = game.Knows(asked[i]) ? game.Value(asked[i], budget.Token) : null;
            }
        });
        return new ValuesResponse(game.Sense, grandValue, values, stop ?? StopCause.Proof);
    }

    /// <summary>Every answer has v(N), so only a costly one is held to the time limit.</summary>
    private static double GrandValue(Game game, Budget budget)
    {
        Coalition grand = Coalition.Grand(game.PlayerCount);
        if (!game.HasCostlyValues)
            return game.Value(grand);

        double value = 0;
        if (budget.Attempt(() => value = game.Value(grand, budget.Token)) is null)
            return value;
        const string Message = "The value of all players together was not found within the time limit; allow more time.";
        throw new NotApplicableException("beyondReach", "options.timeLimitSeconds", Message);
    }
}

/// <summary>What coalitions cost or earn on their own.</summary>
/// <param name="Sense">Whether the values are costs or profits.</param>
/// <param name="GrandValue">v(N), which is what is shared.</param>
/// <param name="Values">
/// A value for each coalition, in the order asked. Null where a sampled game lists none, or the time ran out first.
/// </param>
/// <param name="StoppedBy">proof, unless the time limit or a cancellation left values out.</param>
internal sealed record ValuesResponse(Sense Sense, double GrandValue, IReadOnlyList<double?> Values, StopCause StoppedBy);
