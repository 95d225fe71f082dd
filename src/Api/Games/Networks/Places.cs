using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks;

/// <summary>What a file says of some places, the depot among them. Every list follows the order of the names.</summary>
internal sealed record Places(string[] Names)
{
    public static IReadOnlySet<string> DepotNames { get; } =
        new HashSet<string>(["depot", "dépôt", "warehouse", "source", "hub", "lager"], StringComparer.OrdinalIgnoreCase);

    public double[][]? Distances { get; init; }

    public double[][]? Points { get; init; }

    public PointMetric? Metric { get; init; }

    /// <summary>NaN where the file leaves one blank, as it may for the depot.</summary>
    public double[]? Demands { get; init; }

    public double? Capacity { get; init; }

    /// <summary>The depot, if the file itself names one.</summary>
    public int? Depot { get; init; }

    /// <summary>Says what is wrong with a demand, given the capacity in the query.</summary>
    public static Func<double, string?> DemandFault(Import import)
    {
        double? capacity = import.Query.Number("capacity");
        return demand => capacity > 0 && demand > capacity
            ? $"Found {demand}, above the capacity of {capacity}; one vehicle must carry it."
            : Require.FactorFault(demand, allowZero: true);
    }

    public static InvalidInputException AskWhichDepot(string[] names) => Import.Unsettled(
        "depot",
        $"The places {Import.Listed(names)} may each be a depot, and the game has one. Set depot to it; the others are then players.",
        names);

    /// <summary>The same places, with one moved to the front, where it counts as the depot unless another is named.</summary>
    public Places StartingAt(int depot)
    {
        int[] order = [depot, .. Enumerable.Range(0, Names.Length).Where(place => place != depot)];
        return this with
        {
            Names = Arrange(Names),
            Distances = Distances is null ? null : Array.ConvertAll(Arrange(Distances), Arrange),
            Points = Points is null ? null : Arrange(Points),
            Demands = Demands is null ? null : Arrange(Demands),
            Depot = null,
        };

        T[] Arrange<T>(T[] items) => Array.ConvertAll(order, place => items[place]);
    }
}
