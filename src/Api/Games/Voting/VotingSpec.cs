namespace LeastCore.Api.Games.Voting;

/// <summary>A coalition earns 1 if its members' votes reach the quota, and 0 otherwise.</summary>
[Kind("voting")]
internal sealed record VotingSpec : CountedGameSpec
{
    /// <summary>Each player's votes: 0 or more, with up to six decimals.</summary>
    [PerPlayer]
    public required double[] Weights { get; init; }

    /// <summary>The votes needed to win: above 0, and no more than there are.</summary>
    public required double Quota { get; init; }

    public override Game Build(GameFactory factory) => new VotingGame(Weights, Quota, Players);
}
