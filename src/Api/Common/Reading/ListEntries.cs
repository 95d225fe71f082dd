using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// Walks over the entries that commas part. It finds the commas of 64 bytes at once, so reading one entry never waits for the one before.
/// </summary>
internal ref struct ListEntries(ReadOnlySpan<byte> text)
{
    private const int BlockBytes = 64;

    private readonly ReadOnlySpan<byte> _text = text;
    private int _block = -BlockBytes;

    /// <summary>Bit i is set if an entry that is still to come ends at byte i of the block.</summary>
    private ulong _ends;

    public int Start { get; private set; }

    public int End { get; private set; } = -1;

    /// <summary>Moves to the next entry, which the caller knows to exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        unchecked
        {
            while (_ends == 0)
            {
                _block += BlockBytes;
                _ends = FindEnds(_text[_block..]);
            }

            Start = End + 1;
            End = _block + BitOperations.TrailingZeroCount(_ends);
            _ends &= _ends - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FindEnds(ReadOnlySpan<byte> rest)
    {
        if (rest.Length >= BlockBytes)
            return Vector512.Equals(Vector512.Create(rest), Vector512.Create((byte)',')).ExtractMostSignificantBits();
        ulong ends = 1UL << rest.Length;
        for (int i = 0; i < rest.Length; i++)
            ends |= rest[i] == ',' ? 1UL << i : 0;
        return ends;
    }
}
