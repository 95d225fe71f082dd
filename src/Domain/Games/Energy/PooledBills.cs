namespace LeastCore.Domain.Games.Energy;

/// <summary>
/// The bills of a community without batteries, as c(S) = shares(S) + Σ max(slopes(S), 0) over periods. The shares price each load as the
/// whole community's is priced. The rest is a surcharge for the periods in which S buys while the community sells, or the reverse.
/// It is never negative, and 0 for the community, so the shares are in the core. Periods in which nobody can be charged are dropped.
/// </summary>
internal sealed class PooledBills
{
    private readonly ExactBills _exact;
    private readonly int[] _periods;
    private readonly double[] _communitySlopes;

    public PooledBills(Community community)
    {
        int n = community.MemberCount;
        _exact = ExactBills.For(community);
        Shares = _exact.OwnPriceShares.ToDoubles();

        double[] margins = [.. community.Buy.Select((buy, t) => (buy - community.Sell[t]) * (_exact.CommunityBuys[t] ? -1 : 1))];
        _periods = [.. Enumerable.Range(0, community.PeriodCount).Where(CanChargeSomeone)];
        Slopes = new double[n][];
        SlopeSizes = new double[_periods.Length];
        _communitySlopes = new double[_periods.Length];
        for (int member = 0; member < n; member++)
            Slopes[member] = AddMember(community.LoadsOf(member), margins);

        // A coalition's slopes may be the community's less those of the others, which takes up to 2n roundings.
        double error = Floats.Error((2 * n) + PeriodSums.Roundings(community.PeriodCount), community.Turnover);
        bool isShort = DecimalGrid.AllShort(community.Buy) && DecimalGrid.AllShort(community.Sell) && DecimalGrid.AllShort(community.Loads);
        Precision = new Precision(community.Turnover + error, error, _exact.Decimals, isShort);

        bool CanChargeSomeone(int period) => Enumerable.Range(0, n).Any(member => margins[period] * community.LoadsOf(member)[period] > 0);
    }

    public Precision Precision { get; }

    public int MemberCount => Shares.Length;

    /// <summary>The periods that were kept.</summary>
    public int PeriodCount => _periods.Length;

    public ExactVector ExactShares => _exact.OwnPriceShares;

    public double[] Shares { get; }

    /// <summary>For each member and kept period, its load times the gap between the prices; positive against the community's way.</summary>
    public double[][] Slopes { get; }

    /// <summary>For each kept period, the sum of the sizes of its slopes.</summary>
    public double[] SlopeSizes { get; }

    public double Bill(Coalition coalition) => Floats.Sum(Shares, coalition) + PeriodSums.PositivePart(SlopesOf(coalition));

    /// <summary>Only the periods that floating point cannot clear of a surcharge are worked out exactly.</summary>
    public Fraction ExactBill(Coalition coalition)
    {
        double[] slopes = SlopesOf(coalition);
        double doubt = Floats.Error((2 * MemberCount) + 2, 1);
        IEnumerable<int> uncleared = Enumerable.Range(0, PeriodCount).Where(k => slopes[k] > -doubt * SlopeSizes[k]);
        return _exact.Bill(coalition, uncleared.Select(k => _periods[k]));
    }

    public double[] SlopesOf(Coalition coalition)
    {
        bool isMajority = 2 * coalition.Count > MemberCount;
        double[] total = isMajority ? [.. _communitySlopes] : new double[PeriodCount];
        foreach (int member in (isMajority ? coalition.Complement(MemberCount) : coalition).Members)
            PeriodSums.Add(total, Slopes[member], isMajority ? -1 : 1);
        return total;
    }

    private double[] AddMember(ReadOnlySpan<double> loads, double[] margins)
    {
        double[] slopes = new double[PeriodCount];
        for (int k = 0; k < slopes.Length; k++)
        {
            slopes[k] = margins[_periods[k]] * loads[_periods[k]];
            SlopeSizes[k] += Math.Abs(slopes[k]);
            _communitySlopes[k] += slopes[k];
        }

        return slopes;
    }
}
