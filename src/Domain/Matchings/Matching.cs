namespace LeastCore.Domain.Matchings;

/// <summary>
/// A best matching between two sides, kept up as players come and go. The players are the rows, then the columns.
/// Profits are whole numbers, and a pair is matched only if its profit is positive.
/// </summary>
internal abstract class Matching
{
    /// <summary>The partner of a player who has none.</summary>
    public const int Nobody = -1;

    /// <summary>The sum of the matched pairs' profits.</summary>
    public abstract BigInteger Total { get; }

    /// <summary>A market that nobody has entered yet, in the narrowest integers that hold its sums.</summary>
    /// <param name="rows">The players on one side.</param>
    /// <param name="columns">Those on the other.</param>
    /// <param name="bits">Every profit is below 2 to this power.</param>
    /// <param name="profit">The profit of a row and a column, both counted from 0; 0 or more.</param>
    public static Matching OfNobody(int rows, int columns, long bits, Func<int, int, BigInteger> profit)
    {
        long sumBits = bits + BitOperations.Log2((uint)Math.Min(rows, columns)) + 3;
        return sumBits switch
        {
            < 63 => new HungarianMatching<long>(rows, columns, profit),
            < 127 => new HungarianMatching<Int128>(rows, columns, profit),
            _ => new HungarianMatching<BigInteger>(rows, columns, profit),
        };
    }

    public abstract int PartnerOf(int player);

    /// <summary>Lets the player in if absent, and out if present, by one search for an alternating path.</summary>
    public abstract void Toggle(int player);

    /// <summary>
    /// For each player, the total with it less the total without it. For one who is present, that is also its highest pay in the core
    /// (Demange, 1982; Leonard, 1983).
    /// </summary>
    public abstract BigInteger[] Marginals();

    /// <summary>Each present player's lowest pay in the core, which it gets when the other side gets its highest.</summary>
    public abstract BigInteger[] LowestPays();

    public abstract Matching Clone();

    /// <summary>A copy in which these players are toggled.</summary>
    public Matching With(Coalition toggled, CancellationToken cancellation = default)
    {
        Matching copy = Clone();
        foreach (int player in toggled.Members)
        {
            cancellation.ThrowIfCancellationRequested();
            copy.Toggle(player);
        }

        return copy;
    }
}
