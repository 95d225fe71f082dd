using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Search;

/// <summary>
/// The inner loops of the structure check, over spans whose length is a power of two. Each scalar form is the definition.
/// </summary>
internal static class StructureKernels
{
    private const int CacheLineBytes = 64;

    /// <summary>Vector loads that straddle cache lines take twice as long. Should the array move, only that speed is lost.</summary>
    public static Span<T> Aligned<T>(T[] array)
        where T : unmanaged
    {
        nint bytesToSkip = -Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLineBytes - 1);
        return array.AsSpan((int)bytesToSkip / Unsafe.SizeOf<T>());
    }

    /// <summary>into[i] = sign · (with[i] − without[i]).</summary>
    public static void SubtractScalar(ReadOnlySpan<double> with, ReadOnlySpan<double> without, double sign, Span<double> into)
    {
        for (int i = 0; i < into.Length; i++)
            into[i] = sign * (with[i] - without[i]);
    }

    [MethodImpl(ScanKernels.Kernel)]
    public static void Subtract(ReadOnlySpan<double> with, ReadOnlySpan<double> without, double sign, Span<double> into)
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(into);
        ReadOnlySpan<Vector<double>> a = Vectors(with)[..target.Length];
        ReadOnlySpan<Vector<double>> b = Vectors(without)[..target.Length];
        Vector<double> factor = new(sign);
        for (int i = 0; i < target.Length; i++)
            target[i] = (a[i] - b[i]) * factor;
        if (target.IsEmpty)
            SubtractScalar(with, without, sign, into);
    }

    /// <summary>
    /// Fills <paramref name="into"/>, half as long, with sign · (values[i + bit] − values[i]) for each i without the bit.
    /// </summary>
    [MethodImpl(ScanKernels.Kernel)]
    public static void MarginalsScalar(ReadOnlySpan<double> values, int bit, double sign, Span<double> into)
    {
        for (int k = 0; k < into.Length; k++)
            into[k] = sign * (values[Spread(k, bit) | bit] - values[Spread(k, bit)]);
    }

    [MethodImpl(ScanKernels.Kernel)]
    public static void Marginals(ReadOnlySpan<double> values, int bit, double sign, Span<double> into)
    {
        int step = bit / Vector<double>.Count;
        if (step == 0)
        {
            MarginalsScalar(values, bit, sign, into);
            return;
        }

        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(into);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(step, target.Length);
        ref Vector<double> without = ref MemoryMarshal.GetReference(Vectors(values)[..(2 * target.Length)]);
        ref Vector<double> with = ref Unsafe.Add(ref without, step);
        Vector<double> factor = new(sign);
        for (int k = 0; k < target.Length; k++)
            target[k] = (Unsafe.Add(ref with, Spread(k, step)) - Unsafe.Add(ref without, Spread(k, step))) * factor;
    }

    /// <summary>The greatest marginals[i] − marginals[i + bit] over each i without the bit, or 0 if none is positive.</summary>
    [MethodImpl(ScanKernels.Kernel)]
    public static double LargestFallScalar(ReadOnlySpan<double> marginals, int bit)
    {
        double largest = 0;
        for (int k = 0; k < marginals.Length / 2; k++)
            largest = double.MaxNative(largest, marginals[Spread(k, bit)] - marginals[Spread(k, bit) | bit]);
        return largest;
    }

    /// <summary>
    /// The same over every bit from <paramref name="firstBit"/> up to but not including <paramref name="endBit"/>, both powers of two.
    /// </summary>
    public static double LargestFall(ReadOnlySpan<double> marginals, int firstBit, int endBit)
    {
        ReadOnlySpan<Vector<double>> vectors = Vectors(marginals);
        double largest = 0;
        int bit = firstBit;
        for (; bit < endBit && (bit < Vector<double>.Count || vectors.IsEmpty); bit *= 2)
        {
            double fall = vectors.Length < 8 ? LargestFallScalar(marginals, bit) : LargestFallWithinVectors(marginals, bit);
            largest = Math.Max(largest, fall);
        }

        if (8L * bit > endBit)
        {
            for (; bit < endBit; bit *= 2)
                largest = Math.Max(largest, LargestFallInPairs(vectors, bit / Vector<double>.Count));
            return largest;
        }

        // The last cube may repeat bits of the one before.
        for (; bit < endBit; bit *= 8)
            largest = Math.Max(largest, LargestFallInCubes(vectors, Math.Min(bit, endBit / 8) / Vector<double>.Count));
        return largest;
    }

    [MethodImpl(ScanKernels.Kernel)]
    private static double LargestFallInPairs(ReadOnlySpan<Vector<double>> vectors, int step)
    {
        // Two running maxima take turns, so that they do not wait for each other.
        Vector<double> older = Vector<double>.Zero;
        Vector<double> newer = Vector<double>.Zero;
        for (int k = 0; k < vectors.Length / 2; k++)
        {
            Vector<double> fall = vectors[Spread(k, step)] - vectors[Spread(k, step) | step];
            (older, newer) = (newer, Vector.MaxNative(older, fall));
        }

        return ScanKernels.Largest(Vector.MaxNative(older, newer));
    }

    /// <summary>
    /// Three neighbouring bits at once: eight loads give all twelve edges of a cube. The span holds a whole number of cubes.
    /// </summary>
    [MethodImpl(ScanKernels.Kernel)]
    private static double LargestFallInCubes(ReadOnlySpan<Vector<double>> vectors, int step)
    {
        unchecked
        {
            Vector<double> x = Vector<double>.Zero, y = x, z = x;
            nint s = step;
            for (nint k = 0; k < vectors.Length / 8; k++)
            {
                ref Vector<double> low = ref Unsafe.Add(ref MemoryMarshal.GetReference(vectors), k + (7 * (k & -s)));
                ref Vector<double> high = ref Unsafe.Add(ref low, 4 * s);
                Vector<double> a = low, b = Unsafe.Add(ref low, s), c = Unsafe.Add(ref low, 2 * s), d = Unsafe.Add(ref low, 3 * s);
                Vector<double> e = high, f = Unsafe.Add(ref high, s), g = Unsafe.Add(ref high, 2 * s), h = Unsafe.Add(ref high, 3 * s);
                x = Vector.MaxNative(x, Largest(a - b, c - d, e - f, g - h));
                y = Vector.MaxNative(y, Largest(a - c, b - d, e - g, f - h));
                z = Vector.MaxNative(z, Largest(a - e, b - f, c - g, d - h));
            }

            return ScanKernels.Largest(Largest(x, y, z, z));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Largest(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) =>
        Vector.MaxNative(Vector.MaxNative(a, b), Vector.MaxNative(c, d));

    /// <summary>
    /// Partners lie in one vector: subtract a shifted copy, and keep only the lanes without the bit. Four vectors a step keep
    /// the maxima from waiting for each other, and the last step is moved back so as not to read past the end.
    /// </summary>
    [MethodImpl(ScanKernels.Kernel)]
    private static double LargestFallWithinVectors(ReadOnlySpan<double> marginals, int bit)
    {
        unchecked
        {
            ref Vector<double> source = ref MemoryMarshal.GetReference(Vectors(marginals));
            ref Vector<double> shifted = ref MemoryMarshal.GetReference(Vectors(marginals[bit..]));
            Vector<double> most = Vector<double>.Zero;
            nint last = (marginals.Length / Vector<double>.Count) - 5;
            for (nint next = 0; next < last + 4; next += 4)
            {
                nint i = Math.Min(next, last);
                ref Vector<double> a = ref Unsafe.Add(ref source, i);
                ref Vector<double> b = ref Unsafe.Add(ref shifted, i);
                Vector<double> fall = Largest(
                    a - b,
                    Unsafe.Add(ref a, 1) - Unsafe.Add(ref b, 1),
                    Unsafe.Add(ref a, 2) - Unsafe.Add(ref b, 2),
                    Unsafe.Add(ref a, 3) - Unsafe.Add(ref b, 3));
                most = Vector.MaxNative(most, fall);
            }

            Vector<long> lacksBit = Vector.Equals(Vector<long>.Indices & new Vector<long>(bit), Vector<long>.Zero);
            double largest = ScanKernels.Largest(Vector.ConditionalSelect(lacksBit, most, Vector<double>.Zero));
            return Math.Max(largest, LargestFallScalar(marginals[^Vector<double>.Count..], bit));
        }
    }

    /// <summary>The k-th index that lacks the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spread(int k, int bit) => unchecked(k + (k & -bit));

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> numbers) =>
        MemoryMarshal.Cast<double, Vector<double>>(numbers);
}
