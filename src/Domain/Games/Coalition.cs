using System.Runtime.InteropServices;

namespace LeastCore.Domain.Games;

/// <summary>An immutable set of players, each given by its index from 0.</summary>
public sealed class Coalition : IEquatable<Coalition>
{
    private readonly int[] _members;

    private Coalition(int[] risingMembers) => _members = risingMembers;

    /// <summary>The members, in rising order.</summary>
    public ReadOnlySpan<int> Members => _members;

    /// <summary>The number of members.</summary>
    public int Count => _members.Length;

    internal static Coalition Empty { get; } = new([]);

    /// <summary>Bit i stands for player i. Only for games of at most 31 players.</summary>
    internal int Mask
    {
        get
        {
            int mask = 0;
            foreach (int player in _members)
                mask |= 1 << player;
            return mask;
        }
    }

    /// <summary>The coalition of these players, in any order; repeats count once.</summary>
    public static Coalition Of(params IEnumerable<int> players)
    {
        int[] members = [.. players];
        Array.Sort(members);
        int count = 0;
        foreach (int player in members)
        {
            if (count == 0 || members[count - 1] != player)
                members[count++] = player;
        }

        return new Coalition(count == members.Length ? members : members[..count]);
    }

    internal static Coalition Single(int player) => new([player]);

    internal static Coalition Grand(int playerCount) => new([.. Enumerable.Range(0, playerCount)]);

    internal static Coalition FromMask(int mask)
    {
        int[] members = new int[BitOperations.PopCount((uint)mask)];
        for (int i = 0; mask != 0; mask &= mask - 1)
            members[i++] = BitOperations.TrailingZeroCount(mask);
        return new Coalition(members);
    }

    internal static Coalition FromFlags(ReadOnlySpan<bool> isMember, bool wanted = true)
    {
        int[] members = new int[isMember.Count(wanted)];
        for (int player = 0, i = 0; i < members.Length; player++)
        {
            members[i] = player;
            i += isMember[player] == wanted ? 1 : 0;
        }

        return new Coalition(members);
    }

    /// <summary>Whether the player is a member.</summary>
    public bool Contains(int player) => Array.BinarySearch(_members, player) >= 0;

    /// <inheritdoc/>
    public bool Equals(Coalition? other) => other is not null && Members.SequenceEqual(other.Members);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Coalition);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Members));
        return hash.ToHashCode();
    }

    /// <inheritdoc/>
    public override string ToString() => $"{{{string.Join(", ", _members)}}}";

    /// <summary>Neither empty nor grand.</summary>
    internal bool IsProper(int playerCount) => Count > 0 && Count < playerCount;

    internal bool[] ToFlags(int playerCount)
    {
        bool[] isMember = new bool[playerCount];
        foreach (int player in _members)
            isMember[player] = true;
        return isMember;
    }

    internal Coalition Complement(int playerCount) => FromFlags(ToFlags(playerCount), wanted: false);
}
