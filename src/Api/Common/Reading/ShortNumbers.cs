using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Words = System.Numerics.Vector<ulong>;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// Reads JSON numbers of up to eight characters, such as -1234.56, a vector of them at a time. Each is first put into a 64-bit word with
/// spaces before it, its first byte lowest. So shifting a mask of bytes up by 8 marks the bytes that follow those it marked.
/// </summary>
internal static class ShortNumbers
{
    private const ulong FirstByte = 0xFF;
    private const ulong LastByte = FirstByte << 56;
    private const ulong NoNumber = 0;

    /// <summary>Reads what it can of a list's entries. It leaves NaN for the others, and returns their number.</summary>
    public static int Read(ReadOnlySpan<byte> text, Span<double> numbers)
    {
        Span<ulong> words = MemoryMarshal.Cast<double, ulong>(numbers);
        Gather(text, words);

        // The words that fill no vector are the first ones, so that the search for entries that were left ends early.
        int leftOver = words.Length % Words.Count;
        numbers[..leftOver].Fill(double.NaN);
        return leftOver + Convert(MemoryMarshal.Cast<ulong, Words>(words[leftOver..]));
    }

    /// <summary>Takes the eight bytes with which each entry ends, if no more than a space of it comes before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Gather(ReadOnlySpan<byte> text, Span<ulong> words)
    {
        unchecked
        {
            var entries = new ListEntries(text);
            foreach (ref ulong word in words)
            {
                entries.Advance();
                int first = entries.End - sizeof(ulong);
                word = NoNumber;
                if (first >= 0 && (first <= entries.Start || (first == entries.Start + 1 && text[entries.Start] == ' ')))
                    word = BinaryPrimitives.ReadUInt64LittleEndian(text.Slice(first, sizeof(ulong)));
            }
        }
    }

    /// <summary>Replaces each word by the bits of its number, or of NaN, and counts the latter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Convert(Span<Words> vectors)
    {
        Words unread = Words.Zero;
        foreach (ref Words gathered in vectors)
        {
            Words words = BlankEarlierEntries(gathered);
            Vector<byte> digitValues = Vector.AsVectorByte(words) - new Vector<byte>((byte)'0');
            Words digit = Vector.AsVectorUInt64(Vector.LessThanOrEqual(digitValues, new Vector<byte>(9)));
            Words point = Find(words, '.');
            Words minus = Find(words, '-');
            Words isFaulty = ~Vector.Equals(FindFaults(words, digit, point, minus), Words.Zero);
            unread += isFaulty & Words.One;

            Words size = Vector.AsVectorUInt64(SizeOf(Vector.AsVectorUInt64(digitValues) & digit, point));
            Words sign = Vector.AndNot(new Words(1UL << 63), Vector.Equals(minus, Words.Zero));

            // A double with every bit set is NaN.
            gathered = size | sign | isFaulty;
        }

        return (int)Vector.Sum(unread);
    }

    /// <summary>Turns a word's last comma, and all that comes before it, into spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words BlankEarlierEntries(Words words)
    {
        Words earlier = Find(words, ',');
        earlier |= earlier >> 8;
        earlier |= earlier >> 16;
        earlier |= earlier >> 32;
        return Vector.ConditionalSelect(earlier, new Words(' ' * DigitWord.EachByte), words);
    }

    /// <summary>Not 0 for a word that breaks JSON's grammar. The other arguments are masks of its bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words FindFaults(Words words, Words digit, Words point, Words minus)
    {
        Words space = Find(words, ' ');
        Words atStart = (space << 8) | new Words(FirstByte);
        Words beforeDigit = digit >> 8;
        Words allowed = digit | ((space | minus) & atStart) | (point & (digit << 8) & beforeDigit);
        Words unfinished = Vector.AndNot(new Words(LastByte), digit);
        Words leadingZero = Find(words, '0') & (atStart | (minus << 8)) & beforeDigit;
        Words pointBits = point & new Words(DigitWord.EachByte);
        Words secondPoint = pointBits & (pointBits - Words.One);
        return ~allowed | unfinished | leadingZero | secondPoint;
    }

    /// <summary>The digits with the point closed up, over a power of ten. Both are exact, so the quotient is rounded only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SizeOf(Words digits, Words point)
    {
        if (point == Words.Zero)
            return Spell(digits);
        Words oneAtPoint = point & new Words(DigitWord.EachByte);
        Words isWhole = Vector.Equals(point, Words.Zero);
        Words beforePoint = Vector.AndNot(oneAtPoint - Words.One, isWhole);
        Words closedUp = ((digits & beforePoint) << 8) | Vector.AndNot(digits, beforePoint);
        Words powerOfTen = oneAtPoint | (isWhole & new Words(1UL << 56));
        return Spell(closedUp) / Spell(powerOfTen);
    }

    /// <summary>The number whose digits are a word's bytes, as <see cref="DigitWord.Value"/> finds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Spell(Words digits)
    {
        Vector<ushort> pairs = (Vector.AsVectorUInt16(digits) * ((10 << 8) + 1)) >> 8;
        Vector<uint> fours = (Vector.AsVectorUInt32(pairs) * ((100u << 16) + 1)) >> 16;
        Words eight = (Vector.AsVectorUInt64(fours * 10_000) & new Words(uint.MaxValue)) + (Vector.AsVectorUInt64(fours) >> 32);

        // The low bits of 2^52 count whole numbers.
        var shift = new Vector<double>(1L << 52);
        return Vector.AsVectorDouble(eight | Vector.AsVectorUInt64(shift)) - shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words Find(Words words, char symbol) =>
        Vector.AsVectorUInt64(Vector.Equals(Vector.AsVectorByte(words), new Vector<byte>((byte)symbol)));
}
