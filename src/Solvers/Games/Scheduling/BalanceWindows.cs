namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>How far apart the machines can be, job by job, in a split that is no worse than a known one.</summary>
internal static class BalanceWindows
{
    /// <summary>
    /// A bound on |D| after each position, in scaled time. If |D| exceeds the load of the next m groups by d, those groups alone add
    /// d² · Σ δ to the imbalance, which cannot pass the known one.
    /// </summary>
    public static double[] Of(RatioGroups groups, double knownImbalance, int jobCount)
    {
        const double safety = 1.001;
        int count = groups.Count;

        // Sums over 2^k groups, built by doubling: differences of prefix sums would cancel.
        double[] deltas = [.. groups.Deltas];
        double[] loads = [.. Enumerable.Range(0, count).Select(g => groups.PositionsIn(g).Sum(groups.Load))];
        double[] reach = [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        for (int span = 1; span < 2 * count; span *= 2)
        {
            for (int g = 0; g < count; g++)
            {
                reach[g] = Math.Min(reach[g], loads[g] + Math.Sqrt(knownImbalance / deltas[g]));
                if (g + span >= count)
                    continue;
                deltas[g] += deltas[g + span];
                loads[g] += loads[g + span];
            }
        }

        double[] windows = [.. Enumerable.Repeat(double.PositiveInfinity, jobCount)];
        for (int g = 0; g < count; g++)
            windows.AsSpan(groups.Starts[g]..groups.Starts[g + 1]).Fill(safety * reach[g] * (double)groups.LoadUnit);
        return windows;
    }
}
