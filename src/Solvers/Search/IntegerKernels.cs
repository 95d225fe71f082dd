using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace LeastCore.Solvers.Search;

/// <summary>
/// The inner loops of <see cref="IntegerStructureCheck"/>. A span's length is a power of two, and bit p of an index stands for player p.
/// </summary>
internal static class IntegerKernels
{
    /// <summary>The first three players pick the lane within a vector.</summary>
    public const int LaneBits = 3;

    private const int CubeBits = 3;

    /// <summary>Adding this rounds a small double to a whole number, and leaves that in the low bits of the sum.</summary>
    private const double RoundingShift = 3L << 51;

    /// <summary>into[i] = factor · values[i], rounded.</summary>
    [MethodImpl(ScanKernels.Kernel)]
    public static void Round(ReadOnlySpan<double> values, double factor, Span<int> into)
    {
        Span<Lanes> target = MemoryMarshal.Cast<int, Lanes>(into);
        ReadOnlySpan<Vector256<double>> source = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Vector256<double> factors = Vector256.Create(factor);
        Vector256<double> shift = Vector256.Create(RoundingShift);
        for (int i = 0; i < target.Length; i++)
        {
            Vector256<double> first = (source[unchecked(2 * i)] * factors) + shift;
            Vector256<double> second = (source[unchecked((2 * i) + 1)] * factors) + shift;
            target[i] = Vector256.Narrow(first.AsInt64(), second.AsInt64());
        }
    }

    /// <summary>What a player beyond the lanes adds to each coalition that lacks it, from the one at an offset in that list on.</summary>
    [MethodImpl(ScanKernels.Kernel)]
    public static void Marginals(ReadOnlySpan<int> values, int player, int offset, Span<int> into)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(1 << player, offset + into.Length), values.Length / 2);
        Span<Lanes> target = MemoryMarshal.Cast<int, Lanes>(into);
        nint step = 1 << (player - LaneBits);
        nint first = offset >> LaneBits;
        ref Lanes without = ref MemoryMarshal.GetReference(Vectors(values));
        ref Lanes with = ref Unsafe.Add(ref without, step);
        unchecked
        {
            for (int k = 0; k < target.Length; k++)
            {
                nint index = first + k + ((first + k) & -step);
                target[k] = Unsafe.Add(ref with, index) - Unsafe.Add(ref without, index);
            }
        }
    }

    /// <summary>
    /// Whether no marginal falls as a player of the range joins. Players are taken three at a time, so others may be tested too.
    /// </summary>
    public static bool Rises(ReadOnlySpan<int> marginals, int firstPlayer, int endPlayer)
    {
        ReadOnlySpan<Lanes> vectors = Vectors(marginals);
        if (firstPlayer < LaneBits && !RisesWithinVectors(vectors))
            return false;
        for (int player = Math.Max(firstPlayer, LaneBits); player < endPlayer; player += CubeBits)
        {
            if (!RisesInCubes(vectors, Math.Min(1 << (player - LaneBits), vectors.Length >> CubeBits)))
                return false;
        }

        return true;
    }

    /// <summary>Whether the inequality holds for the three pairs of players within the lanes.</summary>
    [MethodImpl(ScanKernels.Kernel)]
    public static bool HoldsWithinVectors(ReadOnlySpan<int> values)
    {
        Lanes rises = Lanes.Zero;
        foreach (Lanes vector in Vectors(values))
        {
            Lanes ofFirst = WithFirst(vector) - vector;
            Lanes ofSecond = WithSecond(vector) - vector;
            rises |= (Vector256.Min(WithSecond(ofFirst), WithThird(ofFirst)) - ofFirst) | (WithThird(ofSecond) - ofSecond);
        }

        return NoneIsNegative(rises);
    }

    [MethodImpl(ScanKernels.Kernel)]
    private static bool RisesWithinVectors(ReadOnlySpan<Lanes> marginals)
    {
        Lanes rises = Lanes.Zero;
        foreach (Lanes vector in marginals)
            rises |= Vector256.Min(Vector256.Min(WithFirst(vector), WithSecond(vector)), WithThird(vector)) - vector;
        return NoneIsNegative(rises);
    }

    /// <summary>Three players x, y and z at once: eight loads give all twelve edges of a cube. A corner names who has joined.</summary>
    [MethodImpl(ScanKernels.Kernel)]
    private static bool RisesInCubes(ReadOnlySpan<Lanes> marginals, nint step)
    {
        ArgumentOutOfRangeException.ThrowIfZero(step);
        unchecked
        {
            Lanes rises = Lanes.Zero;
            for (nint k = 0; k < marginals.Length >> CubeBits; k++)
            {
                ref Lanes none = ref Unsafe.Add(ref MemoryMarshal.GetReference(marginals), k + (7 * (k & -step)));
                Lanes x = Unsafe.Add(ref none, step);
                Lanes y = Unsafe.Add(ref none, 2 * step);
                Lanes xy = Unsafe.Add(ref none, 3 * step);
                Lanes z = Unsafe.Add(ref none, 4 * step);
                Lanes xz = Unsafe.Add(ref none, 5 * step);
                Lanes yz = Unsafe.Add(ref none, 6 * step);
                Lanes xyz = Unsafe.Add(ref none, 7 * step);
                Lanes toOne = Vector256.Min(Vector256.Min(x, y), z) - none;
                Lanes toTwo = (xy - Vector256.Max(x, y)) | (xz - Vector256.Max(x, z)) | (yz - Vector256.Max(y, z));
                Lanes toThree = xyz - Vector256.Max(Vector256.Max(xy, xz), yz);
                rises |= toOne | toTwo | toThree;
            }

            return NoneIsNegative(rises);
        }
    }

    /// <summary>In each lane, the entry of that lane's coalition once the first player has joined it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes WithFirst(Lanes vector) => Vector256.Shuffle(vector, Vector256.Create(1, 1, 3, 3, 5, 5, 7, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes WithSecond(Lanes vector) => Vector256.Shuffle(vector, Vector256.Create(2, 3, 2, 3, 6, 7, 6, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes WithThird(Lanes vector) => Vector256.Shuffle(vector, Vector256.Create(4, 5, 6, 7, 4, 5, 6, 7));

    /// <summary>A bitwise or of differences keeps the sign of any negative one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool NoneIsNegative(Lanes lanes) => lanes.ExtractMostSignificantBits() == 0;

    private static ReadOnlySpan<Lanes> Vectors(ReadOnlySpan<int> numbers) => MemoryMarshal.Cast<int, Lanes>(numbers);
}
