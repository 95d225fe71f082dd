namespace LeastCore.Solvers.Search;

/// <summary>
/// The linear span of some coalitions and the grand one. Once their totals are fixed, so is that of every coalition in it.
/// With no coalition added, the coalitions outside it are just the proper ones.
/// </summary>
internal sealed class CoalitionSpan
{
    private readonly List<BigInteger[]> _normals = [];
    private readonly Budget _budget;

    public CoalitionSpan(int playerCount, Budget budget)
    {
        PlayerCount = playerCount;
        _budget = budget;
        for (int player = 0; player < playerCount; player++)
        {
            var unit = new BigInteger[playerCount];
            unit[player] = BigInteger.One;
            _normals.Add(unit);
        }

        TryAdd(Coalition.Grand(playerCount));
    }

    public int PlayerCount { get; }

    /// <summary>
    /// A basis of the vectors orthogonal to the span, each in lowest terms. A coalition lies in the span exactly when its members'
    /// entries add up to 0 in every one. The list changes as coalitions are added.
    /// </summary>
    public IReadOnlyList<BigInteger[]> Normals => _normals;

    public bool IsEverything => _normals.Count == 0;

    /// <summary>Whether only the empty and the grand coalition lie in the span.</summary>
    public bool HoldsNoProperCoalition => _normals.Count == PlayerCount - 1;

    public bool Contains(Coalition coalition) => _normals.TrueForAll(normal => Sum(normal, coalition).IsZero);

    /// <summary><see cref="Contains"/> until the span grows, but one sum of labels shows most coalitions to be outside.</summary>
    public Func<Coalition, bool> QuickContains()
    {
        ulong[] labels = RandomLabels(Seeds.Random(0));
        return coalition =>
        {
            ulong sum = 0;
            foreach (int player in coalition.Members)
                sum = unchecked(sum + labels[player]);
            return sum == 0 && Contains(coalition);
        };
    }

    /// <summary>False if the coalition was in the span already.</summary>
    public bool TryAdd(Coalition coalition)
    {
        _budget.Check();
        BigInteger[] sums = [.. _normals.Select(normal => Sum(normal, coalition))];
        int[] crossing = [.. Enumerable.Range(0, sums.Length).Where(k => !sums[k].IsZero)];
        if (crossing.Length == 0)
            return false;

        // The smallest pivot keeps the entries small, which an integer program over the normals needs.
        int pivot = crossing.MinBy(k => BigInteger.Abs(sums[k]));
        foreach (int k in crossing.Where(k => k != pivot))
            _normals[k] = Eliminate(_normals[k], sums[k], _normals[pivot], sums[pivot]);
        _normals.RemoveAt(pivot);
        return true;
    }

    /// <summary>
    /// A label a player, such that a coalition's labels add up to 0 exactly when it lies in the span. The normals are packed side by side,
    /// each in a field too wide for its sums to overflow.
    /// </summary>
    public BigInteger[] ExactLabels()
    {
        var labels = new BigInteger[PlayerCount];
        foreach (BigInteger[] normal in _normals)
        {
            BigInteger largestSum = normal.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry));
            int width = (int)largestSum.GetBitLength() + 1;
            for (int player = 0; player < labels.Length; player++)
                labels[player] = (labels[player] << width) + normal[player];
        }

        return labels;
    }

    /// <summary>
    /// Labels to add with wrap-around: a random combination of the normals modulo 2⁶⁴. A coalition whose sum is not 0 is surely outside
    /// the span, and a given one outside almost never has the sum 0. They serve a search, but not the proof that nothing was missed.
    /// </summary>
    public ulong[] RandomLabels(Random random)
    {
        ulong[] labels = new ulong[PlayerCount];
        foreach (BigInteger[] normal in _normals)
        {
            ulong factor = (ulong)random.NextInt64();
            for (int player = 0; player < labels.Length; player++)
                labels[player] = unchecked(labels[player] + (factor * ulong.CreateTruncating(normal[player])));
        }

        return labels;
    }

    private static BigInteger Sum(BigInteger[] normal, Coalition coalition) => new ExactVector(normal, 1).NumeratorSum(coalition);

    /// <summary>The combination of two normals whose sum over the new coalition is 0, in lowest terms.</summary>
    private static BigInteger[] Eliminate(BigInteger[] normal, BigInteger sum, BigInteger[] pivot, BigInteger pivotSum)
    {
        var combined = new BigInteger[normal.Length];
        BigInteger divisor = BigInteger.Zero;
        for (int player = 0; player < combined.Length; player++)
        {
            if (normal[player].IsZero && pivot[player].IsZero)
                continue;
            combined[player] = (pivotSum * normal[player]) - (sum * pivot[player]);
            if (!divisor.IsOne)
                divisor = BigInteger.GreatestCommonDivisor(divisor, combined[player]);
        }

        return divisor.IsOne ? combined : Array.ConvertAll(combined, entry => entry / divisor);
    }
}
