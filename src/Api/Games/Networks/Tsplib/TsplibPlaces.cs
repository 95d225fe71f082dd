using System.Globalization;
using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks.Tsplib;

/// <summary>The places of a TSPLIB or CVRPLIB file. They are named by their numbers, and keep their coordinates for a map.</summary>
internal sealed class TsplibPlaces(TsplibText file, Import import)
{
    private const string WeightType = "EDGE_WEIGHT_TYPE";
    private const string Coordinates = "NODE_COORD_SECTION";
    private const string Depots = "DEPOT_SECTION";

    /// <summary>Any other keyword, such as a time window or a limit on a tour's length, would make it another game.</summary>
    private static readonly HashSet<string> Known =
    [
        "NAME", "TYPE", "COMMENT", "DIMENSION", "CAPACITY", "VEHICLES", WeightType, "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE", Coordinates, "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "DEMAND_SECTION", Depots,
    ];

    private static readonly string[] Problems = ["TSP", "ATSP", "CVRP", "ACVRP"];

    private readonly int _count = Dimension(file);

    /// <summary>The number of the first node: 1 by the standard, and 0 in some programs' files.</summary>
    private int FirstNode => (file.Section(Coordinates) ?? file.Section("DEMAND_SECTION")) is [0, ..] ? 0 : 1;

    public Places Read()
    {
        RequirePlainProblem();
        DistanceMatrix.RequireRoom(_count);
        string[] names = [.. Enumerable.Range(FirstNode, _count).Select(node => node.ToString(CultureInfo.InvariantCulture))];
        string type = file[WeightType] ?? "";
        double[][]? coordinates = Nodes(Coordinates, type.EndsWith("_3D", StringComparison.Ordinal) ? 3 : 2);
        double[][] distances = type == "EXPLICIT" ? TsplibMatrix.Read(file, _count, import) : Measure(type, coordinates);
        double[][]? map = Nodes("DISPLAY_DATA_SECTION", 2) ?? coordinates?.Select(point => OnMap(point, type)).ToArray();
        return new Places(names)
        {
            Distances = distances,
            Points = map,
            Metric = map is null ? null : PointMetric.MapOnly,
            Demands = Nodes("DEMAND_SECTION", 1)?.Select(entry => entry[0]).ToArray(),
            Capacity = file.Number("CAPACITY"),
            Depot = Depot(),
        };
    }

    private static int Dimension(TsplibText file) => file.Number("DIMENSION") is { } count and >= 3 and <= 1e9 && double.IsInteger(count)
        ? (int)count
        : throw file.Refusal("DIMENSION", "The DIMENSION must give the number of nodes, which is at least 3.");

    private static double[] OnMap(double[] point, string type) =>
        type == "GEO" ? [TsplibMetrics.Degrees(point[1]), TsplibMetrics.Degrees(point[0])] : point[..2];

    private void RequirePlainProblem()
    {
        if (file["TYPE"] is { } type && !Problems.Contains(type.Split(' ')[0]))
            throw file.Refusal("TYPE", $"Found the TYPE {Require.Quote(type)}; expected one of {string.Join(", ", Problems)}.");
        if (file.Keywords.FirstOrDefault(keyword => !Known.Contains(keyword)) is { } other)
            throw file.Refusal(other, $"Found {Require.Quote(other)}, which this game cannot honour. Remove it to go on without it.");
        if (file["VEHICLES"] is not null)
            import.Note("VEHICLES was not used: a coalition may use any number of them.");
    }

    private double[][] Measure(string type, double[][]? points)
    {
        if (!TsplibMetrics.ByName.TryGetValue(type, out Func<double[], double[], double>? distance))
        {
            string known = string.Join(", ", TsplibMetrics.ByName.Keys);
            throw file.Refusal(WeightType, $"Found {Require.Quote(type)} as {WeightType}; expected one of EXPLICIT, {known}.");
        }

        if (points is null)
            throw file.Refusal(WeightType, $"Found no {Coordinates}, which {type} needs.");
        import.Note($"Measured and rounded the distances by TSPLIB's rule for {type}.");
        return [.. points.Select((from, row) => points.Select((to, column) => row == column ? 0 : distance(from, to)).ToArray())];
    }

    /// <summary>The entries of a section that has, for each node, its number and so many more.</summary>
    private double[][]? Nodes(string section, int width)
    {
        if (file.Section(section) is not { } numbers)
            return null;
        if (numbers.Count != _count * (width + 1))
            throw file.Refusal(section, $"Found {numbers.Count} numbers in {section}; expected {width + 1} for each of {_count} nodes.");
        double[][] entries = new double[_count][];
        foreach (double[] entry in numbers.Chunk(width + 1))
        {
            int place = PlaceOf(entry[0], section);
            if (entries[place] is not null)
                throw file.Refusal(section, $"Found node {entry[0]} twice in {section}; list each once.");
            entries[place] = entry[1..];
        }

        return entries;
    }

    private int PlaceOf(double node, string section) => double.IsInteger(node) && node >= FirstNode && node < FirstNode + _count
        ? (int)node - FirstNode
        : throw file.Refusal(section, $"Found node {node} in {section}; the nodes are {FirstNode} to {FirstNode + _count - 1}.");

    private int? Depot() => file.Section(Depots)?.TakeWhile(node => node != -1).ToArray() switch
    {
        null or [] => null,
        [double only] => PlaceOf(only, Depots),
        var several => throw file.Refusal(Depots, $"Found {several.Length} depots; the game has one."),
    };
}
