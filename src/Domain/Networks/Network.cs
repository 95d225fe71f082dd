namespace LeastCore.Domain.Networks;

/// <summary>What has to be built to serve a set of stops from the depot.</summary>
internal enum NetworkShape
{
    Tree,

    /// <summary>One round trip.</summary>
    Tour,

    /// <summary>Any number of round trips, each within a capacity.</summary>
    Fleet,
}

/// <summary>A depot, which is place 0, and some stops, with lengths and loads in whole numbers.</summary>
internal sealed class Network(Distances distances, NetworkShape shape)
{
    public NetworkShape Shape => shape;

    public int PlaceCount => Places.Length;

    public int StopCount => Places.Length - 1;

    public bool IsSymmetric => distances.Asymmetry is null;

    /// <summary>For a fleet, each place's demand; the depot's is 0.</summary>
    public Int128[] Demands { get; init; } = [];

    public Int128 Capacity { get; init; }

    /// <summary>No set of the stops needs a longer network.</summary>
    public long LengthBound => MostLinks * distances.Longest;

    public int MostLinks => shape == NetworkShape.Fleet ? 2 * StopCount : PlaceCount;

    /// <summary>Each place's number in the distances.</summary>
    private int[] Places { get; init; } = [.. Enumerable.Range(0, distances.PlaceCount)];

    public long Length(int from, int to) => distances.Steps(Places[from], Places[to]);

    /// <summary>The depot and a coalition's stops alone.</summary>
    public Network Within(Coalition coalition)
    {
        int[] kept = [0, .. coalition.Members.ToArray().Select(player => player + 1)];
        return new Network(distances, shape)
        {
            Places = Array.ConvertAll(kept, place => Places[place]),
            Demands = shape == NetworkShape.Fleet ? Array.ConvertAll(kept, place => Demands[place]) : [],
            Capacity = Capacity,
        };
    }
}
