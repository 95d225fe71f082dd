namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// Potentials π on a complete directed graph that raise the slacks w(p, q) + π(p) − π(q) lexicographically, the least first
/// (Schneider and Schneider, 1991). Potentials cancel around a cycle, so the least slack can rise to the least mean of a cycle
/// and no further. That cycle's arcs all get this slack, its nodes are merged, and the rest is a smaller problem of the same kind.
/// </summary>
/// <param name="weights">A square matrix, which is overwritten. Its diagonal is not read.</param>
/// <param name="budget">Stops the work.</param>
internal sealed class MinimumBalancing(BigInteger[][] weights, Budget budget)
{
    /// <summary>The nodes that stand for the groups merged so far.</summary>
    private readonly List<int> _leaders = [.. Enumerable.Range(0, weights.Length)];
    private readonly int[] _leaderOf = [.. Enumerable.Range(0, weights.Length)];

    /// <summary>Each node's potential less its leader's.</summary>
    private readonly BigInteger[] _offsets = new BigInteger[weights.Length];

    /// <summary>The weights and the offsets have been multiplied by this, to keep them whole.</summary>
    private BigInteger _scale = BigInteger.One;

    public ExactVector Potentials()
    {
        var cycles = new MinimumMeanCycle(weights, _leaders);
        while (_leaders.Count > 1)
        {
            int[] cycle = cycles.Find(budget);
            BigInteger total = cycles.WeightOf(cycle);
            BigInteger missingFactor = cycle.Length / BigInteger.GreatestCommonDivisor(total, cycle.Length);
            if (!missingFactor.IsOne)
                Rescale(missingFactor);
            Merge(cycle, total * missingFactor / cycle.Length);
            cycles.Redirect(_leaderOf);
            budget.CountIteration();
            budget.Report("nucleolus", weights.Length - _leaders.Count, weights.Length - 1);
        }

        return new ExactVector(_offsets, _scale);
    }

    private void Rescale(BigInteger factor)
    {
        _scale *= factor;
        foreach (ref BigInteger offset in _offsets.AsSpan())
            offset *= factor;
        foreach (int from in _leaders)
        {
            foreach (int to in _leaders)
                weights[from][to] *= factor;
        }
    }

    private void Merge(int[] cycle, BigInteger mean)
    {
        BigInteger offset = BigInteger.Zero;
        var offsets = new BigInteger[cycle.Length];
        for (int k = 1; k < cycle.Length; k++)
        {
            offset += weights[cycle[k - 1]][cycle[k]] - mean;
            offsets[k] = offset;
        }

        for (int k = 1; k < cycle.Length; k++)
            Absorb(cycle[0], cycle[k], offsets[k]);
    }

    /// <summary>Of the arcs between two groups only the tightest matters, since their slacks move together.</summary>
    private void Absorb(int leader, int joiner, BigInteger offset)
    {
        _leaders.Remove(joiner);
        foreach (int other in _leaders)
        {
            weights[leader][other] = BigInteger.Min(weights[leader][other], weights[joiner][other] + offset);
            weights[other][leader] = BigInteger.Min(weights[other][leader], weights[other][joiner] - offset);
        }

        foreach (int node in Enumerable.Range(0, _leaderOf.Length).Where(node => _leaderOf[node] == joiner))
        {
            _leaderOf[node] = leader;
            _offsets[node] += offset;
        }
    }
}
