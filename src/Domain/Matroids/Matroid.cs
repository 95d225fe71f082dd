namespace LeastCore.Domain.Matroids;

/// <summary>A family of independent sets over the players.</summary>
internal abstract class Matroid
{
    protected const string Path = "game.matroid";

    /// <summary>Whether <see cref="Open"/> takes any unit, and tells tight sets.</summary>
    public virtual bool HasPolytopeLedger => true;

    /// <summary>Whether the player is dependent even alone.</summary>
    public abstract bool IsLoop(int player);

    /// <summary>Starts at the origin of the matroid polytope, scaled so that <paramref name="unit"/> stands for 1.</summary>
    public abstract Ledger Open(long unit);

    /// <summary>The players that the greedy algorithm takes when it meets them in this order.</summary>
    public List<int> Greedy(ReadOnlySpan<int> order, CancellationToken cancellation = default)
    {
        Func<int, bool> tryAdd = StartIndependentSet();
        List<int> taken = [];
        foreach (int player in order)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tryAdd(player))
                taken.Add(player);
        }

        return taken;
    }

    /// <summary>Numbers labels from 0, in the order met.</summary>
    protected static int Number(Dictionary<string, int> numbers, string label) => numbers.TryAdd(label, numbers.Count) ? numbers.Count - 1 : numbers[label];

    /// <summary>A function that adds a player to a growing set if the set stays independent.</summary>
    protected virtual Func<int, bool> StartIndependentSet()
    {
        Ledger ledger = Open(1);
        return player => ledger.Take(player, 1) == 1;
    }
}

/// <summary>A point y of the matroid polytope, {y ≥ 0 : y(S) ≤ rank(S) for every S}, that grows one player at a time.</summary>
internal abstract class Ledger
{
    public const int Never = int.MaxValue;

    /// <summary>The number of calls to <see cref="Take"/> before the present one.</summary>
    protected int Step { get; private set; } = -1;

    /// <summary>Gives a player, once, the amount or as much of it as the polytope has room for. Running short reveals a tight set, y(S) = rank(S).</summary>
    public long Take(int player, long amount)
    {
        Step++;
        return Fit(player, amount);
    }

    /// <summary>A hint that these players come next. Reading their data together overlaps the cache misses, which in turn would each be waited for.</summary>
    public virtual void Expect(ReadOnlySpan<int> players)
    {
    }

    /// <summary>For each player, the first step that revealed a tight set whose span holds it, or <see cref="Never"/>.</summary>
    public abstract int[] TightSteps();

    protected abstract long Fit(int player, long amount);
}
