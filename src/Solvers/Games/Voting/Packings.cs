using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>A set of a knapsack's items, with the sums of their weights, prices and labels.</summary>
/// <param name="Weight">The sum of the weights.</param>
/// <param name="Price">The sum of the prices.</param>
/// <param name="Label">The sum of the labels, which may wrap around.</param>
/// <param name="Origin">Where the packing came from, in the terms of whoever holds it.</param>
internal readonly record struct Packing<TPrice, TLabel>(long Weight, TPrice Price, TLabel Label, int Origin);

/// <summary>
/// The cheapest packing offered so far, and the cheapest with another label. Whichever one label is barred, one of the two is the best.
/// </summary>
internal struct Leaders<TPrice, TLabel>
    where TPrice : INumber<TPrice>
    where TLabel : IBinaryInteger<TLabel>
{
    public Packing<TPrice, TLabel> Best;
    public Packing<TPrice, TLabel> RunnerUp;
    public bool HasBest;
    public bool HasRunnerUp;

    public void Offer(in Packing<TPrice, TLabel> packing)
    {
        if (!HasBest || packing.Price < Best.Price)
        {
            if (HasBest && packing.Label != Best.Label)
            {
                RunnerUp = Best;
                HasRunnerUp = true;
            }

            Best = packing;
            HasBest = true;
        }
        else if ((!HasRunnerUp || packing.Price < RunnerUp.Price) && packing.Label != Best.Label)
        {
            RunnerUp = packing;
            HasRunnerUp = true;
        }
    }
}

/// <summary>
/// Nemhauser and Ullmann's list for some of a knapsack's items, by rising weight: the packings that lead among those no heavier.
/// Packings with room for all the other items count as equally light. So the list has no more weights than the capacity,
/// or the weight beyond it, plus one; and at most two packings a weight, or one if all labels are 0.
/// </summary>
internal sealed class Packings<TPrice, TLabel>(long capacity, long totalWeight, Budget budget)
    where TPrice : INumber<TPrice>
    where TLabel : IBinaryInteger<TLabel>
{
    /// <summary>For each item and each packing after it, the index of the packing before, complemented if the item was added.</summary>
    private readonly List<(int Item, int[] Origins)> _steps = [];

    private List<Packing<TPrice, TLabel>> _list = [new(0, TPrice.Zero, TLabel.Zero, 0)];
    private List<Packing<TPrice, TLabel>> _next = [];
    private long _undecidedWeight = totalWeight;

    public ReadOnlySpan<Packing<TPrice, TLabel>> List => CollectionsMarshal.AsSpan(_list);

    public void AddItem(int item, long weight, TPrice price, TLabel label)
    {
        _undecidedWeight -= weight;
        Merge(weight, price, label);
        (_list, _next) = (_next, _list);
        _next.Clear();

        ReadOnlySpan<Packing<TPrice, TLabel>> list = List;
        int[] origins = new int[list.Length];
        for (int k = 0; k < origins.Length; k++)
            origins[k] = list[k].Origin;
        _steps.Add((item, origins));
        budget.CountEvaluations(origins.Length);
    }

    public void MarkItems(int index, bool[] isPacked)
    {
        for (int step = _steps.Count - 1; step >= 0; step--)
        {
            int origin = _steps[step].Origins[index];
            isPacked[_steps[step].Item] = origin < 0;
            index = origin < 0 ? ~origin : origin;
        }
    }

    /// <summary>Merges the list with a copy of itself that holds the new item.</summary>
    private void Merge(long weight, TPrice price, TLabel label)
    {
        ReadOnlySpan<Packing<TPrice, TLabel>> list = List;
        int growable = list.Length;
        while (growable > 0 && list[growable - 1].Weight + weight > capacity)
            growable--;

        long alwaysFits = capacity - _undecidedWeight;
        var leaders = default(Leaders<TPrice, TLabel>);
        for (int kept = 0, grown = 0; kept < list.Length || grown < growable;)
        {
            budget.Check(kept + grown);
            long nextKept = kept < list.Length ? list[kept].Weight : long.MaxValue;
            long nextGrown = grown < growable ? list[grown].Weight + weight : long.MaxValue;
            long level = Math.Max(alwaysFits, Math.Min(nextKept, nextGrown));
            for (; kept < list.Length && list[kept].Weight <= level; kept++)
                leaders.Offer(new(level, list[kept].Price, list[kept].Label, kept));
            for (; grown < growable && list[grown].Weight + weight <= level; grown++)
                leaders.Offer(new(level, list[grown].Price + price, unchecked(list[grown].Label + label), ~grown));

            if (leaders.Best.Weight == level)
                _next.Add(leaders.Best);
            if (leaders.HasRunnerUp && leaders.RunnerUp.Weight == level)
                _next.Add(leaders.RunnerUp);
        }
    }
}
