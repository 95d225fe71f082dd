using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// An immutable vector of large whole numbers in one array: each takes the same number of 64-bit words, in two's complement, lowest first.
/// It does what an exact inverse needs without an allocation or a long division for each entry.
/// </summary>
internal sealed class WideIntegers
{
    private readonly ulong[] _words;
    private readonly int _width;

    public WideIntegers(long[] entries)
        : this(MemoryMarshal.Cast<long, ulong>(entries.AsSpan()).ToArray(), width: 1)
    {
    }

    private WideIntegers(ulong[] words, int width)
    {
        _words = words;
        _width = width;
        Count = words.Length / width;
        Bits = CountBits();
    }

    public int Count { get; }

    /// <summary>No entry is larger in size than 2 to this power.</summary>
    public int Bits { get; }

    public BigInteger this[int index] => new(MemoryMarshal.AsBytes(Entry(index)));

    /// <summary>
    /// (keep · kept − take · taken) / divisor, which must be whole and have a positive divisor. Modulo a power of two that is large enough
    /// to tell the quotient, dividing by an odd number is multiplying by its inverse (Jebelean, 1993). What is left is a shift.
    /// </summary>
    public static WideIntegers Combine(BigInteger keep, WideIntegers kept, BigInteger take, WideIntegers taken, BigInteger divisor)
    {
        int shift = (int)BigInteger.TrailingZeroCount(divisor);
        BigInteger odd = divisor >> shift;
        long dividendBits = Math.Max(keep.GetBitLength() + kept.Bits, take.GetBitLength() + taken.Bits) + 1;
        long quotientBits = Math.Max(0, dividendBits - odd.GetBitLength() + 1);

        // One more bit holds a quotient of exactly that power of two, and another the sign.
        int width = (int)((quotientBits + 2 + Words.Bits - 1) / Words.Bits);
        BigInteger inverse = Words.Inverse(odd, width);
        ulong[] keepWords = Words.Of(keep * inverse, width);
        ulong[] takeWords = Words.Of(-take * inverse, width);

        ulong[] words = new ulong[kept.Count * width];
        for (int i = 0; i < kept.Count; i++)
        {
            Span<ulong> entry = words.AsSpan(i * width, width);
            Words.AddProduct(entry, keepWords, kept.Entry(i));
            Words.AddProduct(entry, takeWords, taken.Entry(i));
            Words.ShiftRight(entry, shift);
        }

        return new WideIntegers(words, width);
    }

    /// <summary>The entries, each of which must fit in 64 bits.</summary>
    public long[] ToLongs() => [.. Enumerable.Range(0, Count).Select(index => unchecked((long)Entry(index)[0]))];

    public BigInteger Sum(Coalition indices)
    {
        ulong[] sum = new ulong[_width + 1];
        UInt128 carry = 0;
        for (int place = 0; place < sum.Length; place++)
        {
            foreach (int index in indices.Members)
                carry += Words.At(Entry(index), place);
            sum[place] = unchecked((ulong)carry);
            carry >>= Words.Bits;
        }

        return new BigInteger(MemoryMarshal.AsBytes(sum.AsSpan()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> Entry(int index) => _words.AsSpan(index * _width, _width);

    private int CountBits()
    {
        for (int place = _width - 1; place >= 0; place--)
        {
            ulong unlikeSign = 0;
            for (int i = 0; i < Count; i++)
                unlikeSign |= Entry(i)[place] ^ Words.Sign(Entry(i));
            if (unlikeSign != 0)
                return (place * Words.Bits) + BitOperations.Log2(unlikeSign) + 1;
        }

        return 0;
    }
}
