namespace LeastCore.Domain.Matroids;

/// <summary>
/// The first candidate that keeps an independent set independent when it takes the place of one member, or of nobody;
/// <see cref="Matroid.Nobody"/> if there is none. The candidates lie outside the set.
/// </summary>
internal delegate int ReplacementSearch(int leaving, IEnumerable<int> candidates);

/// <summary>A family of independent sets over the players.</summary>
internal abstract class Matroid
{
    public const int Nobody = -1;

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

    /// <summary>Prepares for exchanges with an independent set.</summary>
    public virtual ReplacementSearch Replacements(IReadOnlyList<int> independent, CancellationToken cancellation)
    {
        return FirstReplacement;

        int FirstReplacement(int leaving, IEnumerable<int> candidates)
        {
            if (!candidates.Any())
                return Nobody;
            Func<int, bool> tryAdd = StartIndependentSet();
            foreach (int member in independent.Where(member => member != leaving))
                tryAdd(member);
            return candidates.FirstOrDefault(tryAdd, Nobody);
        }
    }

    /// <summary>Numbers labels from 0, in the order met.</summary>
    protected static int Number(Dictionary<string, int> numbers, string label)
    {
        numbers.TryAdd(label, numbers.Count);
        return numbers[label];
    }

    /// <summary>A function that adds a player to a growing set if the set stays independent.</summary>
    protected virtual Func<int, bool> StartIndependentSet()
    {
        Ledger ledger = Open(1);
        return player => ledger.Take(player, 1) == 1;
    }
}
