namespace LeastCore.Api.Games.Scheduling;

/// <summary>Each player has a job. A coalition's cost is the least weighted sum of its completion times on one machine.</summary>
[Kind("scheduling")]
internal sealed record SchedulingSpec : CountedGameSpec
{
    /// <summary>Each job's length, above 0.</summary>
    [PerPlayer]
    public required double[] ProcessingTimes { get; init; }

    /// <summary>Each job's cost for a unit of waiting, 0 or more.</summary>
    [PerPlayer]
    public required double[] Weights { get; init; }

    public override Game Build(GameFactory factory) => new SchedulingGame(ProcessingTimes, Weights, Players);
}
