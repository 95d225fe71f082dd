using LeastCore.Domain.Matroids;

namespace LeastCore.Api.Games.Matroids;

/// <summary>A coalition's profit is the weight of its heaviest independent subset.</summary>
[Kind("matroid")]
internal sealed record MatroidSpec : CountedGameSpec
{
    /// <summary>What each player earns when used, 0 or more.</summary>
    [PerPlayer]
    public required double[] Weights { get; init; }

    /// <summary>Which sets of players can be used together.</summary>
    public required IndependenceSpec Matroid { get; init; }

    public override Game Build(GameFactory factory)
    {
        var players = PlayerList.For(Players, Weights.Length, "game.weights");
        return new MatroidGame(players, Weights, Matroid.Build(players));
    }
}

/// <summary>Which sets of players are independent. Its kind picks the rule.</summary>
[PickedBy("kind")]
internal abstract record IndependenceSpec
{
    public abstract Matroid Build(PlayerList players);
}

/// <summary>Any set of at most rank players.</summary>
[Kind("uniform")]
internal sealed record UniformMatroidSpec : IndependenceSpec
{
    /// <summary>The most players that can be used, 0 or more.</summary>
    public required long Rank { get; init; }

    public override Matroid Build(PlayerList players) => LaminarMatroid.Uniform(players.Count, Rank);
}

/// <summary>No group exceeds its capacity.</summary>
[Kind("partition")]
internal sealed record PartitionMatroidSpec : IndependenceSpec
{
    /// <summary>Each player's group.</summary>
    [PerPlayer]
    public required string[] Groups { get; init; }

    /// <summary>The most players that can be used from each group.</summary>
    public required Dictionary<string, long> Capacities { get; init; }

    public override Matroid Build(PlayerList players) => LaminarMatroid.Partition(players.Count, Groups, Capacities);
}

/// <summary>No set exceeds its capacity.</summary>
[Kind("laminar")]
internal sealed record LaminarMatroidSpec : IndependenceSpec
{
    /// <summary>Sets of which any two are nested or disjoint.</summary>
    public required CappedSet[] Sets { get; init; }

    public override Matroid Build(PlayerList players)
    {
        IEnumerable<Coalition> members = Sets.Select((set, k) => players.CoalitionOf(set.Members, () => $"game.matroid.sets[{k}].members"));
        return LaminarMatroid.Nested(players, [.. members.Zip(Sets.Select(set => set.Capacity))]);
    }
}

/// <summary>A limit on some of the players.</summary>
internal sealed record CappedSet
{
    /// <summary>The players' names.</summary>
    [PerPlayer]
    public required string[] Members { get; init; }

    /// <summary>The most of them that can be used, 0 or more.</summary>
    public required long Capacity { get; init; }
}

/// <summary>Jobs of unit length that can all be on time.</summary>
[Kind("deadline")]
internal sealed record DeadlineMatroidSpec : IndependenceSpec
{
    /// <summary>Each job's deadline, a whole number from 1.</summary>
    [PerPlayer]
    public required long[] Deadlines { get; init; }

    public override Matroid Build(PlayerList players) => new DeadlineMatroid(players.Count, Deadlines);
}

/// <summary>Edges that form a forest.</summary>
[Kind("graphic")]
internal sealed record GraphicMatroidSpec : IndependenceSpec
{
    /// <summary>Each player's edge as [from, to]. Loops and parallel edges are allowed.</summary>
    [PerPlayer]
    public required string[][] Edges { get; init; }

    public override Matroid Build(PlayerList players) => new GraphicMatroid(players.Count, Edges);
}

/// <summary>Players who can each have a slot of their own.</summary>
[Kind("transversal")]
internal sealed record TransversalMatroidSpec : IndependenceSpec
{
    /// <summary>For each player, the slots that suit it.</summary>
    [PerPlayer]
    public required string[][] Slots { get; init; }

    public override Matroid Build(PlayerList players) => new TransversalMatroid(players.Count, Slots);
}

/// <summary>Vectors that are linearly independent, in exact arithmetic.</summary>
[Kind("linear")]
internal sealed record LinearMatroidSpec : IndependenceSpec
{
    /// <summary>Each player's vector; all have the same length.</summary>
    [PerPlayer]
    public required double[][] Vectors { get; init; }

    public override Matroid Build(PlayerList players) => new LinearMatroid(players.Count, Vectors);
}
