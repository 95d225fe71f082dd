namespace LeastCore.Solvers.Search;

/// <summary>
/// Decides exactly the coalitions that a floating-point scan cannot. In a modular game that is all of them,
/// so tables of short decimals are judged in 128-bit integers.
/// </summary>
internal abstract class ExactJudge(Table table)
{
    public static ExactJudge For(Table table, ExactQuery query)
    {
        if (table.Unit is not { } unit)
            return new ByFractions(table, query);

        // Scaled values have at most 52 bits, and a sum of prices adds at most 5.
        long priceBits = query.Prices.Append(query.Threshold).Max(price => (price * unit).GetBitLength());
        bool fits = Math.Max(priceBits + 6, query.CostFactor.GetBitLength() + 53) < 125;
        return fits ? new ByIntegers<Int128>(table, query, unit) : new ByIntegers<BigInteger>(table, query, unit);
    }

    /// <summary>The mask of the block's coalition that exceeds the threshold by most, among those that reach the floor; or 0.</summary>
    public abstract int WorstExceeding(int block, TableScan scan, double floor);

    private protected int Worst<T>(int block, TableScan scan, double floor, T nothing, Func<int, int, T> excess)
        where T : IComparable<T>
    {
        int worstMask = 0;
        T worst = nothing;
        for (int i = scan.NextReaching(block, 0, floor); i >= 0; i = scan.NextReaching(block, i + 1, floor))
        {
            T amount = excess(block, i);
            if (amount.CompareTo(worst) > 0)
            {
                worstMask = (block << table.LowBits) + i;
                worst = amount;
            }
        }

        return worstMask;
    }

    private sealed class ByIntegers<T> : ExactJudge
        where T : IBinaryInteger<T>
    {
        private readonly Func<int, int, T> _excess;

        public ByIntegers(Table table, ExactQuery query, long unit)
            : base(table)
        {
            (T[] low, T[] high) = table.SplitSums(Array.ConvertAll(query.Prices, price => T.CreateChecked(price * unit)));
            T factor = T.CreateChecked(query.CostFactor * table.Game.Sign);
            T threshold = T.CreateChecked(query.Threshold * unit);
            long empty = (long)Math.Round(table.Values[0] * unit);

            // The caller has shown that nothing here overflows.
            _excess = (block, i) =>
            {
                long value = (long)Math.Round(table.Values[(block << table.LowBits) + i] * unit) - empty;
                return unchecked(high[block] + low[i] - threshold - (factor * T.CreateTruncating(value)));
            };
        }

        public override int WorstExceeding(int block, TableScan scan, double floor) => Worst(block, scan, floor, T.Zero, _excess);
    }

    private sealed class ByFractions : ExactJudge
    {
        private readonly Func<int, int, Fraction> _excess;

        public ByFractions(Table table, ExactQuery query)
            : base(table)
        {
            (BigInteger[] low, BigInteger[] high) = table.SplitSums(query.Prices);
            _excess = (block, i) =>
            {
                Fraction cost = table.Game.ExactCost(Coalition.FromMask((block << table.LowBits) + i));
                BigInteger excess = ((high[block] + low[i] - query.Threshold) * cost.Denominator) - (query.CostFactor * cost.Numerator);
                return excess.Sign > 0 ? new Fraction(excess, cost.Denominator) : Fraction.Zero;
            };
        }

        public override int WorstExceeding(int block, TableScan scan, double floor) => Worst(block, scan, floor, Fraction.Zero, _excess);
    }
}
