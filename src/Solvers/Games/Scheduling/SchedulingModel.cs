using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// Scheduling games (Section 3). The Shapley value x̄ is in the least core, so only its worst dissatisfaction is sought.
/// </summary>
internal sealed class SchedulingModel(SchedulingGame game) : GameModel(game, StructureReport.ByConstruction)
{
    /// <summary>Up to here a table is the quicker exact oracle.</summary>
    private const int TablePlayers = 20;

    /// <summary>Up to here the exact oracle is quick enough to be the default.</summary>
    private const int DynamicProgramPlayers = 500;

    public SmithOrder Order => game.Order;

    public override bool ShapleyIsPrenucleolus => true;

    public override bool IsMonotoneByConstruction => true;

    public override IReadOnlyDictionary<Method, Action<Run>> OwnMethods => new Dictionary<Method, Action<Run>>
    {
        [Method.DynamicProgram] = run => PaperPrograms.SolveExactly(run, this),
        [Method.Fptas] = run => PaperPrograms.SolveTrimmed(run, this),
    };

    /// <summary>x̄ of (3.1), rounded once from its exact sums.</summary>
    public double[] Shapley => field ??= Order.LoadBits + Order.ScaledWeights.Bits < 62 ? ShapleyIn<long>() : ShapleyIn<BigInteger>();

    public override double[] ShapleyByFormula(Budget budget) => Shapley;

    /// <summary>Any other job is in half of the coalitions, as it comes first in half of the orders.</summary>
    public override double[] BanzhafByFormula(Budget budget) => Shapley;

    public override bool OwnMethodsMeet(Allocations restriction) => restriction is Allocations.NonNegative or Allocations.BasePolytope;

    public override void SolveAuto(Run run)
    {
        run.Method = "balancedSplit";
        new BalancedSplit(run, this).Solve();
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.Rules.Penalty == Penalty.Uniform && run.Rules.Allocations != Allocations.IndividuallyRational)
            _ = new BalancedSplit(run, this);
        else
            QuickBounds.FromSingletons(run);
    }

    public override IOracle? ExactOracle(Budget budget) =>
        PlayerCount <= TablePlayers ? base.ExactOracle(budget) : new TwoSidedOracle(game);

    public override IOracle? DefaultOracle(Budget budget) =>
        PlayerCount <= DynamicProgramPlayers ? ExactOracle(budget) : new DoubleGreedyOracle(this);

    public override IMarginals Marginals(bool grand) => new SchedulingMarginals(Order, grand);

    /// <summary>Offers the lower bound of a split of the positions: the dissatisfaction of either side under x̄ (Theorem 3.1).</summary>
    public (Coalition Side, Fraction Value) OfferSplit(Run run, bool[] onFirstMachine)
    {
        // Only a game that is worth 0 ends with an idle machine.
        Coalition jobs = Order.JobsAt(Coalition.FromFlags(onFirstMachine));
        Coalition side = jobs.IsProper(PlayerCount) ? jobs : Coalition.Single(0);
        Certificate certificate = Certificate.Split(run.Rules, side);
        Fraction value = (game.GrandCost - certificate.Coalitions.Select(term => game.ExactCost(term.Members)).Sum()) / 2;
        run.OfferLower(certificate, value);
        return (side, value);
    }

    /// <summary>Of two jobs in a coalition the earlier delays the later, at the cost of the smaller of the two cross products.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        double[] values = new double[1 << PlayerCount];
        (double[] p, double[] w) = (Order.Times, Order.Weights);
        for (int job = 0; job < PlayerCount; job++)
        {
            budget.Check();
            int at = Order.PositionOf[job];
            double[] pairCosts = [.. Order.PositionOf[..job].Select(other => other < at ? w[at] * p[other] : w[other] * p[at])];
            double[] delays = Search.Table.SubsetSums<double>(pairCosts);
            for (int mask = 0; mask < delays.Length; mask++)
                values[(1 << job) + mask] = values[mask] + (delays[mask] + (w[at] * p[at]));
        }

        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>Half of a job's weight times the load up to it, plus half of its time times the weight from it on.</summary>
    private double[] ShapleyIn<T>()
        where T : IBinaryInteger<T>
    {
        const long largestExactDouble = 1L << 53;
        T[] p = Order.ScaledTimes.As<T>();
        T[] w = Order.ScaledWeights.As<T>();
        BigInteger divisor = 2 * Order.CostUnit;
        double shortDivisor = divisor < largestExactDouble ? (double)divisor : 0;
        T clock = T.Zero;
        T weightBehind = w.Aggregate(T.Zero, (sum, weight) => sum + weight);
        double[] shares = new double[PlayerCount];
        for (int at = 0; at < p.Length; at++)
        {
            clock += p[at];
            T scaled = (w[at] * clock) + (p[at] * weightBehind);
            weightBehind -= w[at];
            bool dividesInDoubles = shortDivisor > 0 && scaled < T.CreateChecked(largestExactDouble);
            shares[Order.JobAt[at]] = dividesInDoubles
                ? double.CreateChecked(scaled) / shortDivisor
                : Exact.Nearest(BigInteger.CreateChecked(scaled), divisor);
        }

        return shares;
    }
}
