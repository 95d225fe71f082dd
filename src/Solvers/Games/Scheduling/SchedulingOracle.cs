namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// The exact oracle of a scheduling game for any prices: the paper's program, with a member gaining its price less its waiting cost.
/// </summary>
internal sealed class SchedulingOracle(SchedulingGame game) : IntegerOracle(game)
{
    private const int Cuts = 8;

    public override UpperProof Proof => UpperProof.Direct(Method.DynamicProgram.WireName());

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        SmithOrder order = game.Order;
        BigInteger unit = order.CostUnit;
        long priceBits = (prices.Max(BigInteger.Abs) * unit * prices.Length).GetBitLength();
        long gainBits = Math.Max(priceBits, costFactor.GetBitLength() + order.CostBits) + 1;
        if ((gainBits + order.LoadBits < 125 ? Over<Int128>() : Over<BigInteger>()) is not var (gain, splits))
        {
            throw new NotApplicableException(
                "beyondReach",
                "options.oracle",
                $"The exact oracle would need more than {Budget.WorkingBytes >> 20} MB for these {order.Count} jobs. "
                + "Use the oracle doubleGreedy.");
        }

        // Near x̄ the two sides of a split are about equally dissatisfied (Theorem 3.1).
        IEnumerable<Coalition> found = splits
            .SelectMany(split => new[] { Coalition.FromFlags(split), Coalition.FromFlags(split, wanted: false) })
            .Select(side => ProperOrSplit(order.JobsAt(side), prices, costFactor));
        return new Maximum([.. found.Distinct()], new Fraction(gain, unit));

        (BigInteger, List<bool[]>)? Over<T>()
            where T : IBinaryInteger<T>
        {
            (T Gain, List<bool[]> Splits)? best = LoadProgram.Maximise<T>(order, GainOf, new ConcaveHull(), Cuts, budget);
            return best is null ? null : (BigInteger.CreateChecked(best.Value.Gain), best.Value.Splits);

            JobGain<T> GainOf(int at, T loadBefore)
            {
                T rate = T.CreateChecked(costFactor) * order.ScaledWeights.At<T>(at);
                T price = T.CreateChecked(prices[order.JobAt[at]] * unit);
                return new JobGain<T>(price - (rate * order.ScaledTimes.At<T>(at)), -rate, T.Zero);
            }
        }
    }
}
