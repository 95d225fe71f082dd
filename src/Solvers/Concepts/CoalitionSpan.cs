using LeastCore.Solvers.CuttingPlanes;
using LeastCore.Solvers.Tables;

namespace LeastCore.Solvers.Concepts;

/// <summary>The linear span of some coalitions and the grand one. Once their totals are fixed, so is that of every coalition in it.</summary>
internal sealed class CoalitionSpan
{
    private readonly IntegerInverse _inverse;
    private readonly Budget _budget;

    /// <summary>The columns of the inverse that no coalition has claimed. They span the vectors orthogonal to the span.</summary>
    private readonly List<int> _free;

    public CoalitionSpan(int playerCount, Budget budget)
    {
        (_inverse, _budget, _free) = (new IntegerInverse(playerCount), budget, [.. Enumerable.Range(0, playerCount)]);
        TryAdd(Coalition.Grand(playerCount));
    }

    public bool IsEverything => _free.Count == 0;

    public bool Contains(Coalition coalition) => _free.TrueForAll(k => Product(k, coalition).IsZero);

    /// <summary>False if the coalition was in the span already.</summary>
    public bool TryAdd(Coalition coalition)
    {
        int at = _free.FindIndex(k => !Product(k, coalition).IsZero);
        if (at < 0)
            return false;
        _inverse.Replace(_free[at], [.. _inverse.Columns.Select((_, k) => Product(k, coalition))], _budget);
        _free.RemoveAt(at);
        return true;
    }

    /// <summary>
    /// The span as labels for a table scan. The orthogonal vectors are packed side by side into one integer a player, so that a coalition
    /// is in the span exactly when its low and high sums cancel; numbering the distinct sums makes that one comparison.
    /// </summary>
    public SkippedCoalitions ToSkipped(Table table)
    {
        int width = (int)_free.Max(k => _inverse.Columns[k].Max(entry => entry.GetBitLength())) + 7;
        BigInteger[] packed = [.. Enumerable.Range(0, table.PlayerCount).Select(player => _free.Aggregate(BigInteger.Zero, (sum, k) => (sum << width) + _inverse.Columns[k][player]))];
        (BigInteger[] low, BigInteger[] high) = table.SplitSums(packed);
        Dictionary<BigInteger, long> labels = [];
        return new SkippedCoalitions(
            Array.ConvertAll(low, sum => labels.TryAdd(sum, labels.Count) ? labels.Count - 1 : labels[sum]),
            Array.ConvertAll(high, sum => labels.GetValueOrDefault(-sum, -1)));
    }

    private BigInteger Product(int column, Coalition coalition) => new ExactVector(_inverse.Columns[column], 1).NumeratorSum(coalition);
}
