using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace LeastCore.Api.Common.Reading;

/// <summary>The digits with which eight bytes of text start, worked on all at once in a 64-bit word.</summary>
internal readonly struct DigitWord
{
    public const int Bytes = sizeof(ulong);
    public const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>The first byte is the lowest. A digit's byte holds its value, and any other byte is above 9.</summary>
    private readonly ulong _word;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DigitWord(ulong text)
    {
        _word = text ^ ('0' * EachByte);

        // A byte above 9 has its top bit set, or gets it from this sum. A carry spoils only the bytes after such a one.
        ulong aboveNine = (_word | unchecked(_word + ((0x7F - 9) * EachByte))) & (0x80 * EachByte);
        Count = BitOperations.TrailingZeroCount(aboveNine) >> 3;
    }

    /// <summary>The number of digits, from 0 to 8.</summary>
    public int Count { get; }

    /// <summary>The number that one or more digits spell. Each step joins neighbours: digits to pairs, to fours, to all eight.</summary>
    public uint Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            unchecked
            {
                ulong digits = _word << (8 * (Bytes - Count));
                ulong pairs = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
                ulong fours = ((pairs * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
                return (uint)((fours * ((10_000UL << 32) + 1)) >> 32);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DigitWord At(ReadOnlySpan<byte> text, int start)
    {
        ReadOnlySpan<byte> rest = text[start..];
        return new DigitWord(rest.Length >= Bytes ? BinaryPrimitives.ReadUInt64LittleEndian(rest) : PadWithZeros(rest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PadWithZeros(ReadOnlySpan<byte> rest)
    {
        ulong word = 0;
        for (int i = rest.Length - 1; i >= 0; i--)
            word = (word << 8) | rest[i];
        return word;
    }
}
