namespace LeastCore.Domain.Matchings;

/// <summary>The two ends of the core: the pays that are best for all rows at once, and those that are best for all columns.</summary>
internal sealed partial class HungarianMatching<T>
{
    public override BigInteger[] Marginals()
    {
        // A newcomer gains its profit with a partner, less what the others lose with that partner.
        T[] marginals = HighestPays();
        for (int player = 0; player < marginals.Length; player++)
        {
            if (!_isPresent[player])
                marginals[player] = BestOffer(player, marginals);
        }

        return Array.ConvertAll(marginals, BigInteger.CreateChecked);
    }

    public override BigInteger[] LowestPays()
    {
        T[] highest = HighestPays();
        IEnumerable<T> left = _partner
            .Select((partner, player) => partner == Nobody ? T.Zero : ProfitOf(player, partner) - highest[partner]);
        return [.. left.Select(BigInteger.CreateChecked)];
    }

    private T[] HighestPays()
    {
        T[] highest = [.. _partner.Select((partner, player) => partner == Nobody ? T.Zero : ProfitOf(player, partner))];
        LimitByRivals(highest, [.. Enumerable.Range(0, _rowCount).Where(player => _isPresent[player])]);
        LimitByRivals(highest, [.. Enumerable.Range(_rowCount, _pay.Length - _rowCount).Where(player => _isPresent[player])]);
        return highest;
    }

    /// <summary>
    /// A player must leave its partner what any rival on its own side would offer. Rivals are taken in the order of how little
    /// their pays can rise, which makes this Dijkstra's search.
    /// </summary>
    private void LimitByRivals(T[] highest, int[] side)
    {
        List<int> open = [.. side.Where(player => _partner[player] != Nobody)];
        foreach (int rival in side.Where(player => _partner[player] == Nobody))
            LimitBy(rival);
        while (open.Count > 0)
        {
            int rival = open.MinBy(player => highest[player] - _pay[player]);
            open.Remove(rival);
            LimitBy(rival);
        }

        void LimitBy(int rival)
        {
            foreach (int player in open)
            {
                int partner = _partner[player];
                T offer = ProfitOf(rival, partner) - highest[rival];
                highest[player] = T.Min(highest[player], ProfitOf(player, partner) - offer);
            }
        }
    }
}
