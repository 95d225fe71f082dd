using LeastCore.Domain.Networks;

namespace LeastCore.Domain.Games;

/// <summary>Each player is a place to connect. A coalition pays for the cheapest tree on the source and just its own places.</summary>
public sealed class SpanningTreeGame : NetworkGame
{
    /// <summary>A tree takes time quadratic in its places. Past this many, that is long enough to need a time limit.</summary>
    private const int MostPlayersWithQuickValues = 1000;

    private SpanningTree? _tree;

    /// <summary>Builds the game.</summary>
    /// <param name="distances">The same in both directions. Place 0 is the source.</param>
    /// <param name="costPerDistance">What a unit of distance costs; above 0.</param>
    /// <param name="players">Unique names for the other places; "1" to "n" by default.</param>
    public SpanningTreeGame(Distances distances, double costPerDistance = 1, IReadOnlyList<string>? players = null)
        : base(distances, costPerDistance, players)
    {
        if (distances.Asymmetry is var (from, to))
        {
            throw new InvalidInputException(
                $"game.distances[{to}][{from}]",
                $"Found {distances.Between(to, from)} from {NameOf(to)} to {NameOf(from)}, but {distances.Between(from, to)} "
                + "the other way; a tree needs symmetric distances.");
        }

        Network = new Network(distances, NetworkShape.Tree);
    }

    internal override Network Network { get; }

    internal override ValueCost ValueCost => PlayerCount <= MostPlayersWithQuickValues ? ValueCost.Formula : ValueCost.Optimisation;

    /// <summary>The tree on all the places, which is worked out once.</summary>
    internal SpanningTree Tree(CancellationToken cancellation) => _tree ??= SpanningTree.Of(Network, cancellation);

    private protected override long ShortestLength(Network network, CancellationToken cancellation) =>
        network.StopCount == PlayerCount ? Tree(cancellation).Length : SpanningTree.Of(network, cancellation).Length;

    private string NameOf(int place) => place == 0 ? "the source" : Require.Quote(Names[place - 1]);
}
