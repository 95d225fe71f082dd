namespace LeastCore.Solvers.Games.Facilities;

/// <summary>
/// Depth-first branch and bound for the coalition of sites with the highest sum of prices and profits, in whole numbers.
/// It looks only for scores above a floor, which rises to each better coalition that counts.
/// </summary>
/// <param name="ranking">Each customer's sites, the best first.</param>
/// <param name="profits">What each entry of the ranking earns, 0 or more.</param>
/// <param name="prices">Each site's price.</param>
/// <param name="budget">Looked at once a node.</param>
internal sealed class SiteSearch<T>(SparseRows ranking, T[] profits, T[] prices, Budget budget)
    where T : IBinaryInteger<T>
{
    private const int MostPasses = 30;

    /// <summary>A node is branched once a pass gains less than 2⁻³ of what is still needed to close it.</summary>
    private const int SlowGainBits = 3;

    /// <summary>Once it may stop, the search still visits so many nodes, whose coalitions give more and deeper cuts.</summary>
    private const int NodesAfterFirstCut = 50;

    private readonly Dictionary<Coalition, T> _cuts = [];
    private Coalition? _best;
    private long _nodesLeft;

    /// <summary>A coalition counts if its labels do not add up to 0. Without labels it counts if it is proper.</summary>
    public BigInteger[]? Labels { get; init; }

    /// <summary>Every coalition met that scores more than this is kept as a cut.</summary>
    public required T Threshold { get; init; }

    public bool StopAtFirstCut { get; init; }

    /// <summary>A branch that cannot beat the floor by more than this is given up.</summary>
    public required T Slack { get; init; }

    /// <summary>Only higher scores are sought.</summary>
    public required T Floor { get; set; }

    /// <summary>The best coalition that raised the floor, then the cuts by falling score.</summary>
    public IEnumerable<Coalition> Found =>
        _cuts.OrderByDescending(cut => cut.Value).Select(cut => cut.Key).Prepend(_best).OfType<Coalition>().Distinct();

    /// <summary>
    /// Searches until done, or until the nodes or the budget are spent. Returns a score that no coalition that counts exceeds.
    /// </summary>
    public T Run(long mostNodes = long.MaxValue)
    {
        _nodesLeft = mostNodes;
        Stack<ThresholdBound<T>> open = new([new ThresholdBound<T>(ranking, profits, prices)]);
        for (; open.Count > 0 && _nodesLeft > 0 && !budget.IsSpent; _nodesLeft--)
        {
            budget.CountEvaluations(1);
            ThresholdBound<T> node = open.Pop();
            if (!Tighten(node))
                continue;
            bool counts = Consider(node);
            if (BranchingSite(node, counts) is not { } site)
                continue;
            bool isCounted = node.IsCounted(site);
            open.Push(node.With(site, isCounted ? SiteState.Closed : SiteState.Open));
            node.States[site] = isCounted ? SiteState.Open : SiteState.Closed;
            open.Push(node);
        }

        return open.Select(node => node.Descend()).Append(Floor + Slack).Max()!;
    }

    /// <summary>Lowers the bound, and decides the sites whose other choice would close the node. False if it is closed.</summary>
    private bool Tighten(ThresholdBound<T> node)
    {
        T lastRoom = T.Zero;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            T room = node.Descend() - Floor - Slack;
            if (room <= T.Zero)
                return false;
            for (int site = 0; site < prices.Length; site++)
            {
                if (node.States[site] == SiteState.Undecided && T.Abs(node.Surpluses[site]) >= room)
                    node.States[site] = node.IsCounted(site) ? SiteState.Open : SiteState.Closed;
            }

            if (pass > 0 && lastRoom - room <= room >> SlowGainBits)
                break;
            lastRoom = room;
        }

        return true;
    }

    /// <summary>Tries the coalition that the bound counts. False if it is one to be skipped.</summary>
    private bool Consider(ThresholdBound<T> node)
    {
        bool[] isMember = new bool[prices.Length];
        for (int site = 0; site < isMember.Length; site++)
            isMember[site] = node.IsCounted(site);
        T score = Score(isMember);
        if (score <= Floor && score <= Threshold)
            return true;
        Coalition coalition = Coalition.FromFlags(isMember);
        if (Labels is null ? !coalition.IsProper(prices.Length) : new ExactVector(Labels, 1).NumeratorSum(coalition).IsZero)
            return false;

        if (score > Threshold && _cuts.TryAdd(coalition, score) && StopAtFirstCut)
            _nodesLeft = Math.Min(_nodesLeft, NodesAfterFirstCut);
        if (score > Floor)
        {
            Floor = score;
            _best = coalition;
        }

        return true;
    }

    private T Score(bool[] isMember)
    {
        T score = T.Zero;
        for (int site = 0; site < isMember.Length; site++)
            score += isMember[site] ? prices[site] : T.Zero;
        for (int customer = 0; customer < ranking.RowCount; customer++)
        {
            int entry = ranking.Start(customer);
            while (entry < ranking.End(customer) && !isMember[ranking.Columns[entry]])
                entry++;
            score += entry < ranking.End(customer) ? profits[entry] : T.Zero;
        }

        return score;
    }

    /// <summary>The undecided site with the most profit at stake. Only one with a label can lead out of the span.</summary>
    private int? BranchingSite(ThresholdBound<T> node, bool counts)
    {
        int? chosen = null;
        T highest = T.Zero;
        for (int site = 0; site < prices.Length; site++)
        {
            if (node.States[site] != SiteState.Undecided || (!counts && Labels is not null && Labels[site].IsZero))
                continue;
            T stake = node.Surpluses[site] - prices[site];
            if (chosen is null || stake > highest)
            {
                chosen = site;
                highest = stake;
            }
        }

        return chosen;
    }
}
