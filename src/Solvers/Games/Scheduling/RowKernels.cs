using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>The inner loops of the windowed program.</summary>
internal static class RowKernels
{
    /// <summary>into[i] = min(into[i], from[i]), from the end down, so that the source may be the same array further left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLeast(Span<double> into, ReadOnlySpan<double> from)
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(into);
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(from)[..target.Length];
        for (int i = into.Length - 1; i >= target.Length * Vector<double>.Count; i--)
            into[i] = double.MinNative(into[i], from[i]);
        for (int i = target.Length - 1; i >= 0; i = unchecked(i - 1))
            target[i] = Vector.MinNative(target[i], source[i]);
    }

    /// <summary>row[i] = min(row[i], cap); returns the least entry before that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Cap(Span<double> row, double cap)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        Vector<double> lanes = new(double.PositiveInfinity), caps = new(cap);
        foreach (ref Vector<double> vector in vectors)
        {
            lanes = Vector.MinNative(lanes, vector);
            vector = Vector.MinNative(vector, caps);
        }

        double least = -ScanKernels.Largest(-lanes);
        foreach (ref double entry in row[(vectors.Length * Vector<double>.Count)..])
        {
            least = Math.Min(least, entry);
            entry = Math.Min(entry, cap);
        }

        return least;
    }

    public static double Least(Span<double> row) => Cap(row, double.PositiveInfinity);

    /// <summary>row[i] += factor · (first + 2i)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSquares(Span<double> row, double factor, double first)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        Vector<double> differences = Vector.CreateSequence(first, 2.0), step = new(2.0 * Vector<double>.Count);
        foreach (ref Vector<double> vector in vectors)
        {
            vector += differences * differences * factor;
            differences += step;
        }

        for (int i = vectors.Length * Vector<double>.Count; i < row.Length; i++)
            row[i] += (first + (2.0 * i)) * (first + (2.0 * i)) * factor;
    }
}
