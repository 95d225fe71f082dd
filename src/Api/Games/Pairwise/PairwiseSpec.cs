namespace LeastCore.Api.Games.Pairwise;

/// <summary>A coalition pays its members' stand-alone costs, and the cost of each pair inside it.</summary>
[Kind("pairwise")]
internal sealed record PairwiseSpec : NamedGameSpec
{
    /// <summary>The pairs that cost anything; repeated ones add.</summary>
    public required PairSpec[] Pairs { get; init; }

    /// <summary>Each player's own cost, by name. A name left out counts as 0.</summary>
    public Dictionary<string, double>? Standalone { get; init; }

    public override Game Build(GameFactory factory) =>
        new PairwiseGame(Players, Pairs.Select(pair => new PairCost(pair.A, pair.B, pair.Cost)), Standalone);
}

/// <summary>What two players cost each other when they are in the same coalition.</summary>
internal sealed record PairSpec
{
    /// <summary>One player's name.</summary>
    public required string A { get; init; }

    /// <summary>Another player's name.</summary>
    public required string B { get; init; }

    /// <summary>0 or more.</summary>
    public required double Cost { get; init; }
}
