using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;

namespace LeastCore.Benchmarks;

/// <summary>The seconds that it took to write a full program and to solve it, and its value.</summary>
internal sealed record FullProgramRun(double Writing, double Solving, double Value)
{
    public string Times => $"{Measure.Time(Solving)} ({Measure.Time(Writing + Solving)} with its writing)";

    public string SpeedUp(double seconds) => $"{Solving / seconds:F0} ({(Writing + Solving) / seconds:F0}) times as fast";
}

/// <summary>What the solvers are compared with, so that a figure says little about the machine.</summary>
internal static class Yardsticks
{
    /// <summary>A cost table's program, with every coalition written out, in one of OR-Tools' solvers.</summary>
    public static FullProgramRun FullProgram(double[] values, string solverName)
    {
        long start = Stopwatch.GetTimestamp();
        using var solver = Solver.CreateSolver(solverName);
        solver.SetSolverSpecificParametersAsString(solverName == "GLOP" ? "" : "output_flag=false");
        Variable[] x = solver.MakeNumVarArray(BitOperations.Log2((uint)values.Length), double.NegativeInfinity, double.PositiveInfinity);
        Variable z = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "z");
        for (int mask = 1; mask < values.Length; mask++)
        {
            bool isGrand = mask == values.Length - 1;
            Constraint row = solver.MakeConstraint(isGrand ? values[mask] : double.NegativeInfinity, values[mask]);
            row.SetCoefficient(z, isGrand ? 0 : -1);
            foreach (int player in Coalition.FromMask(mask).Members)
                row.SetCoefficient(x[player], 1);
        }

        solver.Minimize(z);
        double building = Stopwatch.GetElapsedTime(start).TotalSeconds;
        double solving = Measure.Once(() => solver.Solve());
        return new FullProgramRun(building, solving, solver.Objective().Value());
    }

    /// <summary>Seconds to add up an array with vector instructions on every core: as fast as memory gives it.</summary>
    public static double PlainRead(double[] values)
    {
        const int chunk = 1 << 16;
        double[] sums = new double[values.Length / chunk];
        return Measure.Seconds(() => Parallel.For(0, sums.Length, k => sums[k] = Sum(values.AsSpan(k * chunk, chunk))), runs: 21);
    }

    /// <summary>Seconds for the base library to sort a million indices by random keys.</summary>
    public static double SortOfAMillion()
    {
        var random = new Random(1);
        double[] keys = [.. Enumerable.Range(0, 1_000_000).Select(_ => random.NextDouble())];
        return Measure.Seconds(() => Array.Sort<double, int>([.. keys], [.. Enumerable.Range(0, keys.Length)]));
    }

    /// <summary>Stops the run unless the answer is exact, and equal to the yardstick's if there is one.</summary>
    public static void RequireExact(LeastCoreResult result, double? expected = null)
    {
        if (result.ExactValue is null || Math.Abs(result.Value - (expected ?? result.Value)) > 1e-6 * Math.Abs(result.Value))
            throw new InvalidOperationException($"Expected the exact value {expected}, but found {result.Bounds}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ReadOnlySpan<double> numbers)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        Vector<double> even = default, odd = default;
        for (int i = 0; i < vectors.Length; i += 2)
            (even, odd) = (even + vectors[i], odd + vectors[i + 1]);
        return Vector.Sum(even + odd);
    }
}
