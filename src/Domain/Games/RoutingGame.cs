using LeastCore.Domain.Networks;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Domain.Games;

/// <summary>
/// Each player is a stop. A coalition pays for the shortest tour from the depot through just its stops or, with a capacity,
/// for the shortest set of such tours. Distances may differ by direction, and need not obey the triangle inequality.
/// </summary>
public sealed class RoutingGame : NetworkGame
{
    /// <summary>A search on rounded distances does not tell apart tours that differ by 2^-ToleranceBits of the longest link.</summary>
    private const int ToleranceBits = 43;

    /// <summary>Demands are added in 128 bits, with room to spare.</summary>
    private const int MostDemandBits = 96;

    private Tours? _tours;

    /// <summary>Builds the game of one vehicle that can serve everyone.</summary>
    /// <param name="distances">Place 0 is the depot.</param>
    /// <param name="costPerDistance">What a unit of distance costs; above 0.</param>
    /// <param name="players">Unique names for the other places; "1" to "n" by default.</param>
    public RoutingGame(Distances distances, double costPerDistance = 1, IReadOnlyList<string>? players = null)
        : base(distances, costPerDistance, players) => Network = new Network(distances, NetworkShape.Tour);

    /// <summary>Builds the game of any number of vehicles of one size.</summary>
    /// <param name="distances">Place 0 is the depot.</param>
    /// <param name="demands">Each player's load, from 0 to the capacity. A load is not split between vehicles.</param>
    /// <param name="capacity">The most that one tour carries; above 0.</param>
    /// <param name="costPerDistance">What a unit of distance costs; above 0.</param>
    /// <param name="players">Unique names for the other places; "1" to "n" by default.</param>
    public RoutingGame(
        Distances distances,
        IReadOnlyList<double> demands,
        double capacity,
        double costPerDistance = 1,
        IReadOnlyList<string>? players = null)
        : base(distances, costPerDistance, players)
    {
        ArgumentNullException.ThrowIfNull(demands);
        double[] given = [.. demands];
        Validate(given, capacity);
        var scaled = new ScaledIntegers([0, .. given, capacity]);
        Require.That(scaled.Bits <= MostDemandBits, "game.demands", "Found loads that span more than 28 digits; round them.");
        Int128[] loads = scaled.As<Int128>();
        Network = new Network(distances, NetworkShape.Fleet) { Demands = loads[..^1], Capacity = loads[^1] };
    }

    internal override Network Network { get; }

    internal override ValueCost ValueCost => ValueCost.Optimisation;

    internal override long? ValuationBytes => PlayerCount <= TourTable.MostStops ? TourTable.WorkingBytes(Network) : null;

    internal override long SearchTolerance =>
        Distances.Decimals is null && PlayerCount > TourTable.MostStops ? Distances.Longest >> ToleranceBits : 0;

    /// <summary>The shortest tours through all the stops, which are worked out once.</summary>
    internal Tours Tours(CancellationToken cancellation) => _tours ??= ShortestTours.Find(Network, SearchTolerance, cancellation);

    private protected override long ShortestLength(Network network, CancellationToken cancellation) =>
        (network.StopCount == PlayerCount ? Tours(cancellation) : ShortestTours.Find(network, SearchTolerance, cancellation)).Length;

    private void Validate(double[] demands, double capacity)
    {
        if (Require.FactorFault(capacity, allowZero: false) is { } fault)
            throw new InvalidInputException("game.capacity", fault);
        Require.That(
            demands.Length == PlayerCount,
            "game.demands",
            $"Found {demands.Length} demands for {PlayerCount} players; give one a player, and none for the depot.");
        Require.Factors(demands, "game.demands", allowZero: true);
        int heavy = Array.FindIndex(demands, demand => demand > capacity);
        if (heavy >= 0)
        {
            throw new InvalidInputException(
                $"game.demands[{heavy}]",
                $"Found {demands[heavy]} for {Require.Quote(Names[heavy])}, above the capacity of {capacity}; one vehicle must carry it.");
        }
    }
}
