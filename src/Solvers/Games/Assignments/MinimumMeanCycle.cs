namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// A cycle of least mean weight in a complete directed graph, by Howard's policy iteration in whole numbers.
/// The policy, one arc out of each node, is kept between calls, so a search after a small change takes few passes.
/// </summary>
/// <param name="weights">The arcs' weights, which the caller may change between calls.</param>
/// <param name="nodes">The nodes in use, at least two, from which the caller may remove some.</param>
internal sealed class MinimumMeanCycle(BigInteger[][] weights, List<int> nodes)
{
    private readonly int[] _next = [.. Enumerable.Range(1, weights.Length).Select(node => node % weights.Length)];

    /// <summary>The cycle's nodes in order.</summary>
    public int[] Find(Budget budget)
    {
        while (true)
        {
            List<int[]> cycles = PolicyCycles();
            int[] best = cycles.MinBy(cycle => new Fraction(WeightOf(cycle), cycle.Length))!;

            // A cycle that stays must keep its anchor, or distances would not fall from pass to pass.
            int anchor = best.Min();
            foreach (int[] worse in cycles.Where(cycle => cycle != best))
                _next[worse[0]] = anchor;
            if (!Improve(best, DistancesTo(anchor, best), budget))
                return best;
        }
    }

    public BigInteger WeightOf(int[] cycle) =>
        cycle.Select((node, k) => weights[node][cycle[(k + 1) % cycle.Length]]).Aggregate(BigInteger.Add);

    /// <summary>Points the policy at the nodes that now stand for the removed ones.</summary>
    public void Redirect(int[] leaderOf)
    {
        foreach (int node in nodes)
        {
            _next[node] = leaderOf[_next[node]];
            if (_next[node] == node && nodes.Count > 1)
                _next[node] = nodes.Where(other => other != node).MinBy(other => weights[node][other] + weights[other][node]);
        }
    }

    private List<int[]> PolicyCycles()
    {
        List<int[]> cycles = [];
        bool[] isSeen = new bool[_next.Length];
        foreach (int start in nodes)
        {
            List<int> path = Walk(start, isSeen, out int end);
            int entry = path.IndexOf(end);
            if (entry >= 0)
                cycles.Add([.. path[entry..]]);
        }

        return cycles;
    }

    /// <summary>The weight of each node's path to the anchor, less the cycle's mean an arc, times the cycle's length.</summary>
    private BigInteger[] DistancesTo(int anchor, int[] cycle)
    {
        BigInteger total = WeightOf(cycle);
        var distances = new BigInteger[_next.Length];
        bool[] isSeen = new bool[_next.Length];
        isSeen[anchor] = true;
        foreach (int start in nodes)
        {
            foreach (int node in Enumerable.Reverse(Walk(start, isSeen, out _)))
                distances[node] = (cycle.Length * weights[node][_next[node]]) - total + distances[_next[node]];
        }

        return distances;
    }

    /// <summary>Follows the policy, and marks the nodes passed, up to the first one that was marked before.</summary>
    private List<int> Walk(int start, bool[] isSeen, out int end)
    {
        List<int> path = [];
        for (end = start; !isSeen[end]; end = _next[end])
        {
            isSeen[end] = true;
            path.Add(end);
        }

        return path;
    }

    /// <summary>Takes every arc that shortens a distance. Any new cycle then has a lower mean; if there is no such arc, none has.</summary>
    private bool Improve(int[] cycle, BigInteger[] distances, Budget budget)
    {
        BigInteger total = WeightOf(cycle);
        BigInteger length = cycle.Length;
        bool isImproved = false;
        foreach (int from in budget.Checking(nodes))
        {
            BigInteger least = distances[from] + total;
            foreach (int to in nodes)
            {
                BigInteger through = (length * weights[from][to]) + distances[to];
                if (through >= least || to == from)
                    continue;
                least = through;
                _next[from] = to;
                isImproved = true;
            }

            distances[from] = least - total;
        }

        return isImproved;
    }
}
