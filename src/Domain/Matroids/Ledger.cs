namespace LeastCore.Domain.Matroids;

/// <summary>A point y of the matroid polytope, {y ≥ 0 : y(S) ≤ rank(S) for every S}, that grows one player at a time.</summary>
internal abstract class Ledger
{
    public const int Never = int.MaxValue;

    /// <summary>The number of calls to <see cref="Take"/> before the present one.</summary>
    protected int Step { get; private set; } = -1;

    /// <summary>
    /// Gives a player, once, the amount or as much of it as the polytope has room for.
    /// Running short always reveals a tight set, y(S) = rank(S), and an exact fit may.
    /// </summary>
    public long Take(int player, long amount)
    {
        Step++;
        return Fit(player, amount);
    }

    /// <summary>A hint that these players come next. Reading their data together overlaps the cache misses.</summary>
    public virtual void Expect(ReadOnlySpan<int> players)
    {
    }

    /// <summary>For each player, the first step that revealed a tight set whose span holds it, or <see cref="Never"/>.</summary>
    public abstract int[] TightSteps();

    protected abstract long Fit(int player, long amount);
}
