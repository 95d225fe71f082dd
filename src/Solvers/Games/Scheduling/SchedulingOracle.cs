namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>The exact oracle of a scheduling game for any prices: the paper's program, with a member gaining its price less its waiting cost.</summary>
internal sealed class SchedulingOracle(SchedulingGame game) : IntegerOracle(game)
{
    private const int Cuts = 8;

    public override UpperProof Proof => UpperProof.Direct(Method.DynamicProgram.WireName());

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        SmithOrder order = game.Order;
        BigInteger unit = order.CostUnit;
        long gainBits = Math.Max((prices.Max(BigInteger.Abs) * unit * prices.Length).GetBitLength(), costFactor.GetBitLength() + order.CostBits) + 1;
        (BigInteger gain, List<bool[]> splits) = (gainBits + order.LoadBits < 125 ? Over<Int128>() : Over<BigInteger>()) ?? throw new NotApplicableException(
            "beyondReach",
            "options.oracle",
            $"The exact oracle would need more than {Budget.WorkingBytes >> 20} MB for these {order.Count} jobs. Use the oracle doubleGreedy.");

        // Near x̄ the two sides of a split are about equally dissatisfied (Theorem 3.1).
        IEnumerable<Coalition> sides = splits.SelectMany(split => new[] { Coalition.FromFlags(split), Coalition.FromFlags(split, wanted: false) });
        return new Maximum([.. sides.Select(side => ProperOrSplit(order.JobsAt(side), prices, costFactor)).Distinct()], new Fraction(gain, unit));

        (BigInteger, List<bool[]>)? Over<T>()
            where T : IBinaryInteger<T>
        {
            return LoadProgram.Maximise<T>(order, GainOf, new ConcaveHull(), Cuts, budget) is var (best, found) ? (BigInteger.CreateChecked(best), found) : null;

            JobGain<T> GainOf(int at, T loadBefore)
            {
                T rate = T.CreateChecked(costFactor) * order.ScaledWeights.At<T>(at);
                return new JobGain<T>(T.CreateChecked(prices[order.JobAt[at]] * unit) - (rate * order.ScaledTimes.At<T>(at)), -rate, T.Zero);
            }
        }
    }
}
