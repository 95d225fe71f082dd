using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Tables;

/// <summary>The inner loops of the structure check, over spans whose length is a power of two. Each scalar form is the definition.</summary>
internal static class StructureKernels
{
    /// <summary>into[i] = sign · (with[i] − without[i]).</summary>
    public static void SubtractScalar(ReadOnlySpan<double> with, ReadOnlySpan<double> without, double sign, Span<double> into)
    {
        for (int i = 0; i < into.Length; i++)
            into[i] = sign * (with[i] - without[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(ReadOnlySpan<double> with, ReadOnlySpan<double> without, double sign, Span<double> into)
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(into);
        ReadOnlySpan<Vector<double>> a = Vectors(with)[..target.Length], b = Vectors(without)[..target.Length];
        for (int i = 0; i < target.Length; i++)
            target[i] = (a[i] - b[i]) * sign;
        if (target.IsEmpty)
            SubtractScalar(with, without, sign, into);
    }

    /// <summary>Fills <paramref name="into"/>, half as long, with sign · (values[i + bit] − values[i]) for each i without the bit.</summary>
    public static void MarginalsScalar(ReadOnlySpan<double> values, int bit, double sign, Span<double> into)
    {
        for (int k = 0; k < into.Length; k++)
            into[k] = sign * (values[Spread(k, bit) | bit] - values[Spread(k, bit)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Marginals(ReadOnlySpan<double> values, int bit, double sign, Span<double> into)
    {
        int step = bit / Vector<double>.Count;
        if (step == 0)
        {
            MarginalsScalar(values, bit, sign, into);
            return;
        }

        ReadOnlySpan<Vector<double>> source = Vectors(values);
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(into);
        for (int k = 0; k < target.Length; k++)
            target[k] = (source[Spread(k, step) | step] - source[Spread(k, step)]) * sign;
    }

    /// <summary>The greatest marginals[i] − marginals[i + bit] over each i without the bit, or 0 if none is positive.</summary>
    public static double LargestFallScalar(ReadOnlySpan<double> marginals, int bit)
    {
        double largest = 0;
        for (int k = 0; k < marginals.Length / 2; k++)
            largest = Math.Max(largest, marginals[Spread(k, bit)] - marginals[Spread(k, bit) | bit]);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LargestFall(ReadOnlySpan<double> marginals, int bit)
    {
        ReadOnlySpan<Vector<double>> source = Vectors(marginals);
        if (source.Length < 4)
            return LargestFallScalar(marginals, bit);
        int step = bit / Vector<double>.Count, quarter = source.Length / 4;
        if (step == 0)
            return LargestFallWithinVectors(marginals, bit);

        // Four quarters that differ in this bit and one other give two independent chains of maxima.
        int other = step == source.Length / 2 ? quarter : 2 * quarter;
        ref Vector<double> first = ref MemoryMarshal.GetReference(source);
        ref Vector<double> second = ref Unsafe.Add(ref first, other);
        Vector<double> one = Vector<double>.Zero, two = one;
        for (int k = 0; k < quarter; k = unchecked(k + 1))
        {
            int i = Spread(k, step);
            one = Vector.MaxNative(one, Unsafe.Add(ref first, i) - Unsafe.Add(ref first, i | step));
            two = Vector.MaxNative(two, Unsafe.Add(ref second, i) - Unsafe.Add(ref second, i | step));
        }

        return ScanKernels.Largest(Vector.MaxNative(one, two));
    }

    /// <summary>Partners lie in one vector: subtract a shifted copy, and keep only the lanes without the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestFallWithinVectors(ReadOnlySpan<double> marginals, int bit)
    {
        ReadOnlySpan<Vector<double>> shifted = Vectors(marginals[bit..]), source = Vectors(marginals)[..shifted.Length];
        Vector<double> one = Vector<double>.Zero, two = one;
        for (int i = 0; i < shifted.Length; i++)
            (one, two) = (two, Vector.MaxNative(one, source[i] - shifted[i]));
        Vector<long> counts = Vector.Equals(Vector<long>.Indices & new Vector<long>(bit), Vector<long>.Zero);
        double largest = ScanKernels.Largest(Vector.ConditionalSelect(counts, Vector.MaxNative(one, two), Vector<double>.Zero));
        return Math.Max(largest, LargestFallScalar(marginals[^Vector<double>.Count..], bit));
    }

    /// <summary>The k-th index that lacks the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spread(int k, int bit) => unchecked(k + (k & -bit));

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> numbers) => MemoryMarshal.Cast<double, Vector<double>>(numbers);
}
