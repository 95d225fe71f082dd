namespace LeastCore.Domain.Networks.Cuts;

/// <summary>The links that a point of the relaxation uses, as a graph.</summary>
internal sealed class Support
{
    /// <summary>A cut must be broken by this much to be worth a row.</summary>
    public const double LeastViolation = 1e-4;

    public const double Negligible = 1e-6;

    public Support(NetworkColumns columns, double[] point)
    {
        int places = columns.Network.PlaceCount;
        Served = [1, .. point.AsSpan(0, places - 1)];
        Flow = new double[places, places];
        Neighbours = [.. columns.Places.Select(_ => new List<int>())];
        for (int link = 0; link < columns.Links.Count; link++)
        {
            double use = point[places - 1 + link];
            if (use <= Negligible)
                continue;
            (int from, int to) = columns.Links[link];
            if (Use(from, to) == 0)
            {
                Neighbours[from].Add(to);
                Neighbours[to].Add(from);
            }

            Flow[from, to] += columns.IsDirected ? use : use / 2;
            Flow[to, from] += columns.IsDirected ? 0 : use / 2;
        }
    }

    /// <summary>How far each place is served; 1 for the depot.</summary>
    public double[] Served { get; }

    public double[,] Flow { get; }

    public List<int>[] Neighbours { get; }

    /// <summary>The stops that are served at all, the most served first.</summary>
    public IEnumerable<int> ServedStops =>
        Enumerable.Range(1, Served.Length - 1).Where(stop => Served[stop] > LeastViolation).OrderByDescending(stop => Served[stop]);

    /// <summary>The use of the links between two places, in both directions.</summary>
    public double Use(int one, int other) => Flow[one, other] + Flow[other, one];

    /// <summary>The sets of stops that hang together without the depot, by links that are used less than so much.</summary>
    public IEnumerable<List<int>> Components(double useBelow = double.PositiveInfinity)
    {
        HashSet<int> seen = [0];
        foreach (int seed in ServedStops)
        {
            if (!seen.Add(seed))
                continue;
            List<int> component = [seed];
            for (int next = 0; next < component.Count; next++)
            {
                foreach (int other in Neighbours[component[next]])
                {
                    if (Use(component[next], other) < useBelow && seen.Add(other))
                        component.Add(other);
                }
            }

            yield return component;
        }
    }
}
