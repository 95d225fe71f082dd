using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Domain.Games.Energy;

/// <summary>Vector loops over rows with a number a period. Long sums go block by block, which keeps their rounding error small.</summary>
internal static class PeriodSums
{
    private const int VectorsInBlock = 64;

    /// <summary>The most roundings that any term of a sum over so many periods goes through.</summary>
    public static int Roundings(int periods) => VectorsInBlock + (periods / VectorsInBlock / Width) + (2 * Width) + 2;

    private static int Width => Vector<double>.Count;

    /// <summary>total += factor · row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> total, ReadOnlySpan<double> row, double factor = 1)
    {
        Span<Vector<double>> totals = MemoryMarshal.Cast<double, Vector<double>>(total);
        ReadOnlySpan<Vector<double>> terms = Vectors(row)[..totals.Length];
        for (int k = 0; k < totals.Length; k++)
            totals[k] += terms[k] * factor;
        for (int k = totals.Length * Width; k < total.Length; k++)
            total[k] += row[k] * factor;
    }

    /// <summary>Σ max(row + factor · other, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double PositivePart(ReadOnlySpan<double> row, ReadOnlySpan<double> other, double factor = 1)
    {
        ReadOnlySpan<Vector<double>> left = Vectors(row);
        ReadOnlySpan<Vector<double>> right = Vectors(other)[..left.Length];
        Vector<double> total = Vector<double>.Zero;
        for (int start = 0; start < left.Length; start += VectorsInBlock)
        {
            Vector<double> block = Vector<double>.Zero;
            int end = Math.Min(left.Length, start + VectorsInBlock);
            for (int k = start; k < end; k++)
                block += Vector.MaxNative(left[k] + (right[k] * factor), Vector<double>.Zero);
            total += block;
        }

        double sum = Vector.Sum(total);
        for (int k = left.Length * Width; k < row.Length; k++)
            sum += double.MaxNative(row[k] + (other[k] * factor), 0);
        return sum;
    }

    /// <summary>Σ max(row, 0).</summary>
    public static double PositivePart(ReadOnlySpan<double> row) => PositivePart(row, row, factor: 0);

    /// <summary>Σ row · other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<Vector<double>> left = Vectors(row);
        ReadOnlySpan<Vector<double>> right = Vectors(other)[..left.Length];
        Vector<double> total = Vector<double>.Zero;
        for (int start = 0; start < left.Length; start += VectorsInBlock)
        {
            Vector<double> block = Vector<double>.Zero;
            int end = Math.Min(left.Length, start + VectorsInBlock);
            for (int k = start; k < end; k++)
                block += left[k] * right[k];
            total += block;
        }

        double sum = Vector.Sum(total);
        for (int k = left.Length * Width; k < row.Length; k++)
            sum += row[k] * other[k];
        return sum;
    }

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);
}
