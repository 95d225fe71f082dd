namespace LeastCore.Api.Games;

/// <summary>A cooperative game. Its type picks the kind.</summary>
[PickedBy("type")]
internal abstract record GameSpec
{
    /// <summary>The game that these fields describe, once the type's validator, if it has one, has passed them.</summary>
    public abstract Game Build(GameFactory factory);
}

/// <summary>A game in which another field gives the number of players.</summary>
internal abstract record CountedGameSpec : GameSpec
{
    /// <summary>Unique names, in the order of the other lists. A whole number means its digits. Default: "1" to "n".</summary>
    [PerPlayer]
    public string[]? Players { get; init; }
}

/// <summary>A game that refers to its players by name.</summary>
internal abstract record NamedGameSpec : GameSpec
{
    /// <summary>Unique names; allocations follow this order. A whole number means its digits.</summary>
    [PerPlayer]
    public required string[] Players { get; init; }
}

/// <summary>One coalition's value.</summary>
internal sealed record CoalitionValue
{
    /// <summary>The members' names, in any order.</summary>
    [PerPlayer]
    public required string[] Members { get; init; }

    /// <summary>Its cost or profit.</summary>
    public required double Value { get; init; }
}
