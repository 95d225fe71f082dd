namespace LeastCore.Api.Games.Claimants;

/// <summary>Claimants share an estate. A coalition is sure of what is left, if anything, once all outside it are paid in full.</summary>
[Kind("claims")]
internal sealed record ClaimsSpec : CountedGameSpec
{
    /// <summary>What each player is owed; 0 or more.</summary>
    [PerPlayer]
    public required double[] Claims { get; init; }

    /// <summary>What there is to share: from 0 to the sum of the claims.</summary>
    public required double Estate { get; init; }

    public override Game Build(GameFactory factory) => new ClaimsGame(Claims, Estate, Players);
}
