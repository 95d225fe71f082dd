using LeastCore.Domain.Networks;

namespace LeastCore.Api.Games.Networks;

/// <summary>A game on places. The first is the depot or source, which is not a player; the others are the players, in order.</summary>
internal abstract record NetworkSpec : CountedGameSpec
{
    /// <summary>A square matrix: row i has the distances from place i, each 0 or more. Give this or points.</summary>
    [PerPlayer]
    public double[][]? Distances { get; init; }

    /// <summary>A pair of numbers for each place. Give this or distances.</summary>
    [PerPlayer]
    public double[][]? Points { get; init; }

    /// <summary>
    /// What the points are. euclidean, the default: [x, y]. greatCircle: [latitude, longitude], with distances in km.
    /// mapOnly: [x, y] for drawing, beside the distances.
    /// </summary>
    public PointMetric? Metric { get; init; }

    /// <summary>What a unit of distance costs; above 0. Default: 1.</summary>
    public double? CostPerDistance { get; init; }

    internal Distances Measure()
    {
        if (Distances is null)
        {
            Require.That(Metric != PointMetric.MapOnly, "game.distances", "Found none; the metric mapOnly measures nothing, so give them.");
            double[][] points = Points ?? throw new InvalidInputException("game.distances", "Found no distances or points; give one.");
            return Domain.Networks.Distances.FromPoints(points, MetricOf(Metric));
        }

        if (Metric == PointMetric.MapOnly)
        {
            bool fits = Points?.Length == Distances.Length && Array.TrueForAll(Points, point => point.Length == 2);
            Require.That(fits, "game.points", $"The metric mapOnly needs an [x, y] for each of the {Distances.Length} places.");
        }
        else
        {
            Require.That(Points is null, "game.points", "Found both distances and points; give one, or set metric to mapOnly.");
            Require.That(Metric is null, "game.metric", "Found a metric beside distances; it applies only to points.");
        }

        return Domain.Networks.Distances.FromMatrix(Distances);
    }

    internal static Metric MetricOf(PointMetric? metric) =>
        metric == PointMetric.GreatCircle ? Domain.Networks.Metric.GreatCircle : Domain.Networks.Metric.Euclidean;
}

/// <summary>What a game's points are.</summary>
internal enum PointMetric
{
    Euclidean,
    GreatCircle,
    MapOnly,
}

/// <summary>Each player is a stop. A coalition pays for the shortest tour, or set of tours, from the depot through its stops.</summary>
[Kind("routing")]
internal sealed record RoutingSpec : NetworkSpec
{
    /// <summary>Each player's load, from 0 to the capacity. The depot has none.</summary>
    [PerPlayer]
    public double[]? Demands { get; init; }

    /// <summary>The most that one tour carries. With it a coalition may use any number of tours; without it, one.</summary>
    public double? Capacity { get; init; }

    public override Game Build(GameFactory factory) => (Demands, Capacity) switch
    {
        (null, null) => new RoutingGame(Measure(), CostPerDistance ?? 1, Players),
        ({ } demands, { } capacity) => new RoutingGame(Measure(), demands, capacity, CostPerDistance ?? 1, Players),
        (null, _) => throw new InvalidInputException("game.demands", "Found a capacity but no demands; give both or neither."),
        _ => throw new InvalidInputException("game.capacity", "Found demands but no capacity; give both or neither."),
    };
}

/// <summary>Each player is a place to connect. A coalition pays for the cheapest tree on the source and just its own places.</summary>
[Kind("spanningTree")]
internal sealed record SpanningTreeSpec : NetworkSpec
{
    public override Game Build(GameFactory factory) => new SpanningTreeGame(Measure(), CostPerDistance ?? 1, Players);
}
