using LeastCore.Domain.Branching;

namespace LeastCore.Domain.Networks.Cuts;

/// <summary>
/// The columns of a network's integer program: first one for each stop, which is 1 if it is served, then one for each link.
/// Tours on symmetric distances use links without a direction, which count as half a link each way.
/// </summary>
internal sealed class NetworkColumns
{
    /// <summary>For each pair of places, its column or -1. A link without a direction stands under the lower place.</summary>
    private readonly int[,] _columnOf;

    public NetworkColumns(Network network)
    {
        Network = network;
        IsDirected = network.Shape == NetworkShape.Tree || !network.IsSymmetric;
        _columnOf = new int[network.PlaceCount, network.PlaceCount];
        for (int from = 0; from < network.PlaceCount; from++)
        {
            for (int to = 0; to < network.PlaceCount; to++)
            {
                bool isNeeded = IsNeeded(from, to);
                _columnOf[from, to] = isNeeded ? Count : -1;
                if (isNeeded)
                    Links.Add((from, to));
            }
        }
    }

    public Network Network { get; }

    public bool IsDirected { get; }

    public List<(int From, int To)> Links { get; } = [];

    public int Count => Network.StopCount + Links.Count;

    public IEnumerable<int> Places => Enumerable.Range(0, Network.PlaceCount);

    public static int Served(int place) => place - 1;

    /// <summary>The length of a column's link; 0 for a stop.</summary>
    public long Length(int column)
    {
        if (column < Network.StopCount)
            return 0;
        (int from, int to) = Links[column - Network.StopCount];
        return Network.Length(from, to);
    }

    /// <summary>The columns of the links from some places to others. A link without a direction runs from its lower place.</summary>
    public IEnumerable<int> From(IEnumerable<int> starts, IEnumerable<int> ends)
    {
        int[] targets = [.. ends];
        List<int> found = [];
        foreach (int from in starts)
        {
            foreach (int to in targets)
            {
                if (_columnOf[from, to] >= 0)
                    found.Add(_columnOf[from, to]);
            }
        }

        return found;
    }

    public IEnumerable<int> Between(IEnumerable<int> some, IEnumerable<int> others) => From(some, others).Concat(From(others, some));

    /// <summary>
    /// The cut weight · (entries into the set) ≥ least + Σ charge · served. Each served stop is entered once, so the entries are also
    /// the served stops less the links inside. The shorter of the two forms is taken.
    /// </summary>
    public Constraint EntryCut(IReadOnlyList<int> set, int weight, Func<int, int> charge, int least = 0)
    {
        int[] outside = [.. Places.Except(set)];
        int slack = (weight * set.Count) + Math.Abs(least) + 1;
        if (set.Count <= (IsDirected ? 1 : 2) * outside.Length)
        {
            IEnumerable<(int, int)> served = set.Select(place => (Served(place), charge(place) - weight));
            return new(SparseRow.Of(served.Concat(From(set, set).Select(link => (link, weight)))), new(-slack, -least));
        }

        int ways = IsDirected ? 1 : 2;
        IEnumerable<(int, int)> entries = (IsDirected ? From(outside, set) : Between(outside, set)).Select(link => (link, weight));
        IEnumerable<(int, int)> charges = set.Select(place => (Served(place), -ways * charge(place)));
        return new(SparseRow.Of(charges.Concat(entries)), new(ways * least, ways * slack));
    }

    private bool IsNeeded(int from, int to)
    {
        if (from == to || (from > to && !IsDirected))
            return false;
        return Network.Shape switch
        {
            // A tree never gains by hanging a stop on another that is no nearer than the source.
            NetworkShape.Tree => from == 0 || Network.Length(from, to) < Network.Length(0, to),
            NetworkShape.Fleet => Network.Demands[from] + Network.Demands[to] <= Network.Capacity,
            _ => true,
        };
    }
}
