using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>Arithmetic that wraps around, on whole numbers that are spans of 64-bit words in two's complement, lowest first.</summary>
internal static class Words
{
    public const int Bits = 64;

    /// <summary>The lowest words of a number.</summary>
    public static ulong[] Of(BigInteger number, int width)
    {
        ulong[] words = new ulong[width];
        BigInteger low = number & AllOnes(width * Bits);
        low.ToByteArray(isUnsigned: true).CopyTo(MemoryMarshal.AsBytes(words.AsSpan()));
        return words;
    }

    /// <summary>The number whose product with an odd one is 1 in so many words. Each of Newton's steps doubles the right bits.</summary>
    public static BigInteger Inverse(BigInteger odd, int width)
    {
        BigInteger inverse = BigInteger.One;
        for (int rightBits = 1; rightBits < width * Bits; rightBits *= 2)
        {
            BigInteger mask = AllOnes(2 * rightBits);
            inverse = (inverse * (2 - ((odd & mask) * inverse))) & mask;
        }

        return inverse;
    }

    /// <summary>The word that stands, unwritten, at every place above the number's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Sign(ReadOnlySpan<ulong> number) => unchecked((ulong)((long)number[^1] >> (Bits - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong At(ReadOnlySpan<ulong> number, int place) => place < number.Length ? number[place] : Sign(number);

    /// <summary>sum += factor · number. The factor is as wide as the sum, and the number of any width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(Span<ulong> sum, ReadOnlySpan<ulong> factor, ReadOnlySpan<ulong> number)
    {
        unchecked
        {
            for (int place = 0; place < sum.Length; place++)
            {
                ulong word = At(number, place);
                if (word == 0)
                    continue;
                Span<ulong> target = sum[place..];
                ulong carry = 0;
                for (int k = 0; k < target.Length; k++)
                {
                    UInt128 total = Math.BigMul(factor[k], word) + target[k] + carry;
                    target[k] = (ulong)total;
                    carry = (ulong)(total >> Bits);
                }
            }
        }
    }

    /// <summary>Divides by a power of two, rounding down.</summary>
    public static void ShiftRight(Span<ulong> number, int shift)
    {
        (int places, int bits) = Math.DivRem(shift, Bits);
        for (int place = 0; shift > 0 && place < number.Length; place++)
        {
            var pair = new UInt128(At(number, place + places + 1), At(number, place + places));
            number[place] = unchecked((ulong)(pair >> bits));
        }
    }

    private static BigInteger AllOnes(int bits) => (BigInteger.One << bits) - 1;
}
