namespace LeastCore.Domain.Games.Energy;

/// <summary>A community's bills in whole multiples of the last decimal of its loads times that of its prices.</summary>
internal abstract class ExactBills(bool[] communityBuys)
{
    /// <summary>For each period, whether the community as a whole takes from the grid.</summary>
    public bool[] CommunityBuys => communityBuys;

    /// <summary>The decimals of every bill.</summary>
    public abstract int Decimals { get; }

    /// <summary>Each member's loads at the price that the whole community meets in each period.</summary>
    public abstract ExactVector OwnPriceShares { get; }

    public static ExactBills For(Community community)
    {
        var loads = new ScaledIntegers(community.Loads);
        var prices = new ScaledIntegers([.. community.Buy, .. community.Sell]);
        int bits = loads.Bits + prices.Bits + BitOperations.Log2((uint)community.Loads.Length) + 3;
        return bits switch
        {
            < 63 => new In<long>(community, loads, prices),
            < 127 => new In<Int128>(community, loads, prices),
            _ => new In<BigInteger>(community, loads, prices),
        };
    }

    /// <summary>A coalition's bill, given all the periods in which it may buy while the community sells, or the reverse.</summary>
    public abstract Fraction Bill(Coalition coalition, IEnumerable<int> contraryPeriods);

    private sealed class In<T> : ExactBills
        where T : IBinaryInteger<T>
    {
        private readonly int _periods;
        private readonly T[] _loads;
        private readonly T[] _buy;
        private readonly T[] _sell;

        public In(Community community, ScaledIntegers loads, ScaledIntegers prices)
            : base(new bool[community.PeriodCount])
        {
            _periods = community.PeriodCount;
            _loads = loads.As<T>();
            _buy = prices.As<T>()[.._periods];
            _sell = prices.As<T>()[_periods..];
            Decimals = loads.Decimals + prices.Decimals;

            Coalition everyone = Coalition.Grand(community.MemberCount);
            for (int period = 0; period < _periods; period++)
                CommunityBuys[period] = LoadOf(everyone, period) > T.Zero;
            BigInteger[] shares = [.. Enumerable.Range(0, community.MemberCount).Select(OwnPriceShare)];
            OwnPriceShares = new ExactVector(shares, Exact.PowerOfTen(Decimals));
        }

        public override int Decimals { get; }

        public override ExactVector OwnPriceShares { get; }

        public override Fraction Bill(Coalition coalition, IEnumerable<int> contraryPeriods)
        {
            T surcharge = T.Zero;
            foreach (int period in contraryPeriods)
            {
                T load = LoadOf(coalition, period);
                T contrary = T.Max(CommunityBuys[period] ? -load : load, T.Zero);
                surcharge += (_buy[period] - _sell[period]) * contrary;
            }

            return new Fraction(OwnPriceShares.NumeratorSum(coalition) + BigInteger.CreateChecked(surcharge), OwnPriceShares.Denominator);
        }

        private T LoadOf(Coalition coalition, int period)
        {
            T load = T.Zero;
            foreach (int member in coalition.Members)
                load += _loads[(member * _periods) + period];
            return load;
        }

        private BigInteger OwnPriceShare(int member)
        {
            T share = T.Zero;
            for (int period = 0; period < _periods; period++)
                share += (CommunityBuys[period] ? _buy[period] : _sell[period]) * _loads[(member * _periods) + period];
            return BigInteger.CreateChecked(share);
        }
    }
}
