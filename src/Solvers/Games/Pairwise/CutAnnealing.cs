using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>Simulated annealing for a large cut, from a random one.</summary>
internal static class CutAnnealing
{
    private const int TableBits = 12;

    /// <summary>Quantiles of the exponential distribution: Metropolis accepts a loss below the temperature times such a number.</summary>
    private static readonly double[] Exponential = [.. Enumerable.Range(0, 1 << TableBits).Select(k => -Math.Log((k + 0.5) / (1 << TableBits)))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool[] Run(CutBlock block, int sweeps, Random random, Budget budget)
    {
        (SparseRows graph, int[] neighbours, double[] weights) = (block.Adjacency, block.Adjacency.Columns, block.Adjacency.Values);
        bool[] sides = [.. Enumerable.Range(0, block.Size).Select(_ => random.Next(2) == 0)];
        double[] spins = Array.ConvertAll(sides, side => side ? 1.0 : -1);

        // A vertex gains its spin times its field by moving.
        double[] fields = [.. spins.Select((spin, vertex) => spin * block.GainOfMoving(vertex, sides))];
        (double hot, double cold) = Temperatures(block);
        ulong noise = (ulong)random.NextInt64();
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            double temperature = hot * Math.Pow(cold / hot, (double)sweep / sweeps);
            for (int vertex = 0; vertex < spins.Length; vertex++)
            {
                budget.Check(vertex);

                // Knuth's linear congruential generator, whose top bits are good, costs a fraction of a call to Random.
                noise = unchecked((noise * 6364136223846793005) + 1442695040888963407);
                if (spins[vertex] * fields[vertex] < -temperature * Exponential[noise >> (64 - TableBits)])
                    continue;
                double change = 2 * (spins[vertex] = -spins[vertex]);
                for (int entry = graph.Start(vertex), end = graph.End(vertex); entry < end; entry++)
                    fields[neighbours[entry]] += change * weights[entry];
            }
        }

        budget.CountEvaluations((long)sweeps * spins.Length);
        return Array.ConvertAll(spins, spin => spin > 0);
    }

    /// <summary>A random graph freezes at about half the typical field; the end must be cold for the light edges too.</summary>
    private static (double Hot, double Cold) Temperatures(CutBlock block)
    {
        double[] weights = block.Adjacency.Values;
        double field = Math.Sqrt(weights.Sum(weight => weight * weight) / block.Size), typical = Math.Exp(weights.Average(Math.Log));
        return (0.5 * field, Math.Min(0.06 * field, 0.3 * typical));
    }
}
