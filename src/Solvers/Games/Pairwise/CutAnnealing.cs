using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>Simulated annealing for a large cut, from a random one.</summary>
internal static class CutAnnealing
{
    private const int TableBits = 12;

    /// <summary>Knuth's linear congruential generator, whose top bits are good, costs a fraction of a call to Random.</summary>
    private const ulong NoiseMultiplier = 6364136223846793005;
    private const ulong NoiseIncrement = 1442695040888963407;

    /// <summary>Quantiles of the exponential distribution: Metropolis accepts a loss below the temperature times such a number.</summary>
    private static readonly double[] Exponential =
        [.. Enumerable.Range(0, 1 << TableBits).Select(k => -Math.Log((k + 0.5) / (1 << TableBits)))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool[] Run(CutBlock block, int sweeps, Random random, Budget budget)
    {
        SparseRows graph = block.Adjacency;
        int[] neighbours = graph.Columns;
        double[] weights = graph.Values;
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
                noise = unchecked((noise * NoiseMultiplier) + NoiseIncrement);
                if (spins[vertex] * fields[vertex] < -temperature * Exponential[noise >> (64 - TableBits)])
                    continue;
                spins[vertex] = -spins[vertex];
                double change = 2 * spins[vertex];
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
        double typicalField = Math.Sqrt(weights.Sum(weight => weight * weight) / block.Size);
        double typicalWeight = Math.Exp(weights.Average(Math.Log));
        return (0.5 * typicalField, Math.Min(0.06 * typicalField, 0.3 * typicalWeight));
    }
}
