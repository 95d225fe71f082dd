namespace LeastCore.Api.Games.Assignments;

/// <summary>A market with two sides, in which each player makes at most one deal. A coalition earns its best matching.</summary>
[Kind("assignment")]
internal sealed record AssignmentSpec : CountedGameSpec
{
    /// <summary>What each row would earn together with each column; 0 or more. The players are the rows, then the columns.</summary>
    [PerPlayer]
    public required double[][] Profits { get; init; }

    public override Game Build(GameFactory factory) => new AssignmentGame(Profits, Players);
}
