namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// Nemhauser and Ullmann's list for some of a knapsack's items: the packings that no lighter one matches in cheapness, by rising weight.
/// Packings with room for all the other items count as equally light, so the list is no longer than the capacity, or the weight beyond it, plus one.
/// </summary>
internal sealed class Packings<T>
    where T : INumber<T>
{
    private readonly int[] _items;

    /// <summary>For each item and each state after it, the index of the state before, complemented if the item was added.</summary>
    private readonly int[][] _origins;

    private readonly List<int> _newOrigins = [];
    private List<(long Weight, T Price)> _next = [];

    /// <summary>The undecided weight is that of all the knapsack's items, these included; it must not be below the capacity.</summary>
    public Packings(int[] items, long[] weights, T[] prices, long capacity, long undecided, Budget budget)
    {
        (_items, _origins) = (items, new int[items.Length][]);
        for (int step = 0; step < items.Length; step++)
        {
            undecided -= weights[items[step]];
            Merge(weights[items[step]], prices[items[step]], capacity, capacity - undecided, budget);
            (States, _next, _origins[step]) = (_next, States, [.. _newOrigins]);
            budget.CountEvaluations(States.Count);
            _next.Clear();
            _newOrigins.Clear();
        }
    }

    public List<(long Weight, T Price)> States { get; private set; } = [(0, T.Zero)];

    public void MarkItems(int state, bool[] isPacked)
    {
        for (int step = _items.Length - 1; step >= 0; step--)
        {
            int origin = _origins[step][state];
            (isPacked[_items[step]], state) = origin < 0 ? (true, ~origin) : (false, origin);
        }
    }

    private void Merge(long weight, T price, long capacity, long roomy, Budget budget)
    {
        List<(long Weight, T Price)> states = States;
        for (int kept = 0, grown = 0; ;)
        {
            budget.Check(kept + grown);
            bool canGrow = grown < states.Count && states[grown].Weight + weight <= capacity;
            if (!canGrow && kept == states.Count)
                return;
            if (canGrow && (kept == states.Count || states[grown].Weight + weight < states[kept].Weight))
                Consider(Math.Max(roomy, states[grown].Weight + weight), states[grown].Price + price, ~grown++);
            else
                Consider(Math.Max(roomy, states[kept].Weight), states[kept].Price, kept++);
        }
    }

    private void Consider(long weight, T price, int origin)
    {
        if (_next.Count > 0 && price >= _next[^1].Price)
            return;
        if (_next.Count > 0 && weight == _next[^1].Weight)
        {
            (_next[^1], _newOrigins[^1]) = ((weight, price), origin);
            return;
        }

        _next.Add((weight, price));
        _newOrigins.Add(origin);
    }
}
