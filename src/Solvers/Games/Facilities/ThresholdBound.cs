namespace LeastCore.Solvers.Games.Facilities;

internal enum SiteState : byte
{
    Undecided,
    Open,
    Closed,
}

/// <summary>
/// The Lagrangian bound of facility location, in whole numbers, with some sites decided. Each customer has a threshold of 0 or more,
/// and a site's surplus is its price plus its profits above the thresholds. Whatever the thresholds, no coalition scores more than
/// their sum plus its members' surpluses.
/// </summary>
/// <typeparam name="T">Holds twice the sum of the sizes of all prices and profits, so nothing here overflows.</typeparam>
internal sealed class ThresholdBound<T>
    where T : IBinaryInteger<T>
{
    private readonly SparseRows _ranking;
    private readonly T[] _profits;
    private readonly T[] _thresholds;

    /// <param name="ranking">Each customer's sites, the best first.</param>
    /// <param name="profits">What each entry of the ranking earns, 0 or more.</param>
    /// <param name="prices">Each site's price.</param>
    public ThresholdBound(SparseRows ranking, T[] profits, T[] prices)
    {
        _ranking = ranking;
        _profits = profits;
        _thresholds = new T[ranking.RowCount];
        for (int customer = 0; customer < _thresholds.Length; customer++)
            _thresholds[customer] = ranking.Start(customer) < ranking.End(customer) ? profits[ranking.Start(customer)] : T.Zero;
        Surpluses = [.. prices];
        States = new SiteState[prices.Length];
    }

    private ThresholdBound(ThresholdBound<T> other)
    {
        _ranking = other._ranking;
        _profits = other._profits;
        _thresholds = [.. other._thresholds];
        Surpluses = [.. other.Surpluses];
        States = [.. other.States];
    }

    public SiteState[] States { get; }

    /// <summary>Those of closed sites are not kept up.</summary>
    public T[] Surpluses { get; }

    public ThresholdBound<T> With(int site, SiteState state)
    {
        var copy = new ThresholdBound<T>(this);
        copy.States[site] = state;
        return copy;
    }

    /// <summary>Whether the site belongs to the coalition that the bound counts.</summary>
    public bool IsCounted(int site) => States[site] == SiteState.Open || (States[site] == SiteState.Undecided && Surpluses[site] > T.Zero);

    /// <summary>Lowers the bound by one pass of coordinate descent, and returns it.</summary>
    public T Descend()
    {
        T bound = T.Zero;
        for (int customer = 0; customer < _thresholds.Length; customer++)
        {
            MoveThreshold(customer, BestThreshold(customer));
            bound += _thresholds[customer];
        }

        for (int site = 0; site < States.Length; site++)
        {
            if (IsCounted(site))
                bound += Surpluses[site];
        }

        return bound;
    }

    /// <summary>
    /// A site bids the highest threshold at which it would be counted and serve the customer. Any threshold between the two highest bids
    /// gives the least bound; the middle one leaves the other customers the most room to improve.
    /// </summary>
    private T BestThreshold(int customer)
    {
        int[] sites = _ranking.Columns;
        T threshold = _thresholds[customer];
        T highest = T.Zero;
        T second = T.Zero;
        for (int entry = _ranking.Start(customer), end = _ranking.End(customer); entry < end && _profits[entry] > second; entry++)
        {
            T profit = _profits[entry];
            SiteState state = States[sites[entry]];
            if (state == SiteState.Closed)
                continue;
            if (state == SiteState.Open)
            {
                second = profit;
                highest = T.Max(highest, profit);
                break;
            }

            T bid = T.Min(profit, unchecked(Surpluses[sites[entry]] + T.Min(profit, threshold)));
            second = T.Max(second, T.Min(highest, bid));
            highest = T.Max(highest, bid);
        }

        return unchecked(highest + second) >> 1;
    }

    private void MoveThreshold(int customer, T to)
    {
        int[] sites = _ranking.Columns;
        T from = _thresholds[customer];
        if (from == to)
            return;
        _thresholds[customer] = to;
        T lower = T.Min(from, to);
        for (int entry = _ranking.Start(customer), end = _ranking.End(customer); entry < end && _profits[entry] > lower; entry++)
        {
            if (States[sites[entry]] != SiteState.Closed)
                Surpluses[sites[entry]] = unchecked(Surpluses[sites[entry]] + T.Min(_profits[entry], from) - T.Min(_profits[entry], to));
        }
    }
}
