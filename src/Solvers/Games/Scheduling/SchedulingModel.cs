using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>Scheduling games (Section 3). The Shapley value x̄ is in the least core, so only its worst dissatisfaction is sought.</summary>
internal sealed class SchedulingModel(SchedulingGame game) : GameModel(game, StructureReport.ByConstruction)
{
    /// <summary>Up to here a table is the quicker exact oracle.</summary>
    private const int TablePlayers = 20;

    /// <summary>Up to here the exact oracle is quick enough to be the default.</summary>
    private const int DynamicProgramPlayers = 500;

    private double[]? _shapley;

    public SmithOrder Order => game.Order;

    public override bool ShapleyIsPrenucleolus => true;

    public override bool IsMonotoneByConstruction => true;

    public override IReadOnlyDictionary<Method, Action<Run>> OwnMethods => new Dictionary<Method, Action<Run>>
    {
        [Method.DynamicProgram] = run => PaperPrograms.SolveExactly(run, this),
        [Method.Fptas] = run => PaperPrograms.SolveTrimmed(run, this),
    };

    /// <summary>x̄ of (3.1).</summary>
    public double[] Shapley => _shapley ??= ComputeShapley();

    public override double[] ShapleyByFormula(Budget budget) => Shapley;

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

    public override IOracle? ExactOracle(Budget budget) => PlayerCount <= TablePlayers ? base.ExactOracle(budget) : new SchedulingOracle(game);

    public override IOracle? DefaultOracle(Budget budget) => PlayerCount <= DynamicProgramPlayers ? ExactOracle(budget) : new DoubleGreedyOracle(this);

    public override IMarginals Marginals(bool grand) => new SchedulingMarginals(Order, grand);

    /// <summary>Offers the lower bound of a split of the positions, which is the dissatisfaction of either side under x̄ (Theorem 3.1).</summary>
    public (Coalition Side, Fraction Value) OfferSplit(Run run, bool[] onFirstMachine)
    {
        // Only a game that is worth 0 ends with an idle machine.
        Coalition side = Order.JobsAt(Coalition.FromFlags(onFirstMachine)) is var jobs && jobs.IsProper(PlayerCount) ? jobs : Coalition.Single(0);
        Certificate certificate = Certificate.Split(run.Rules, side);
        Fraction value = (game.GrandCost - certificate.Coalitions.Select(term => game.ExactCost(term.Members)).Sum()) / 2;
        run.OfferLower(certificate, value);
        return (side, value);
    }

    /// <summary>Of two jobs in a coalition the earlier delays the later, at a cost that is the smaller of the two cross products.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        double[] values = new double[1 << PlayerCount];
        (double[] p, double[] w) = (Order.Times, Order.Weights);
        for (int job = 0; job < PlayerCount; job++)
        {
            budget.Check();
            int at = Order.PositionOf[job];
            double[] delays = Search.Table.SubsetSums<double>([.. Order.PositionOf[..job].Select(other => other < at ? w[at] * p[other] : w[other] * p[at])]);
            for (int mask = 0; mask < delays.Length; mask++)
                values[(1 << job) + mask] = values[mask] + (delays[mask] + (w[at] * p[at]));
        }

        budget.CountEvaluations(values.Length);
        return values;
    }

    private double[] ComputeShapley()
    {
        (double[] p, double[] w) = (Order.Times, Order.Weights);
        double[] waiting = new double[PlayerCount], x = new double[PlayerCount];
        CompensatedSum clock = default, weightBehind = default;
        for (int at = 0; at < p.Length; at++)
        {
            clock.Add(p[at]);
            waiting[at] = w[at] * clock.Value;
        }

        for (int at = p.Length - 1; at >= 0; at--)
        {
            weightBehind.Add(w[at]);
            x[Order.JobAt[at]] = (waiting[at] + (p[at] * weightBehind.Value)) / 2;
        }

        return x;
    }
}
