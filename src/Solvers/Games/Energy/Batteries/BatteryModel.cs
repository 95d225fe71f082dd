using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Energy.Batteries;

/// <summary>A community with batteries: a table if that is quick, an integer program over a short horizon, and else local search.</summary>
internal sealed class BatteryModel(RememberedGame game, BatteryBills bills, long seed, Budget solveBudget)
    : EnergyModel(game, ExactVector.OfDecimals(bills.OwnPriceShares(CancellationToken.None)))
{
    /// <summary>Coalitions times periods, where a bill takes one pass: about five seconds of one core.</summary>
    private const long MostTableWork = 1L << 27;

    /// <summary>Beyond this, a bill's own overhead makes the table slow however few the periods.</summary>
    private const int MostTabulatedMembers = 20;

    /// <summary>Periods times kinds of battery, up to which auto searches by integer programs.</summary>
    private const int LargestQuickProgram = 400;

    private const int Starts = 2;
    private const int Kicks = 4;

    /// <summary>Tests turn this off, to run the searches of large games on small ones.</summary>
    public bool MayTabulate { get; init; } = true;

    public override bool CanTabulate => MayTabulate && (base.CanTabulate || IsQuickToTabulate);

    private bool IsQuickToTabulate =>
        bills.IsOnePass && PlayerCount <= MostTabulatedMembers && bills.ProgramSize << PlayerCount <= MostTableWork;

    private SwitchedModel Switched => field ??= bills.Switched();

    /// <summary>The remembered game works out the whole community's bill under the budget, and so has its prices at hand.</summary>
    public static new BatteryModel For(EnergyGame game, SolveOptions options, Budget budget) =>
        new(new RememberedGame(game, budget), game.WithBatteries!, options.Seed, budget);

    public override IOracle? ExactOracle(Budget budget) => ExactSearch(new CoalitionSpan(PlayerCount, budget), budget);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget) => ExactSearch(span, budget);

    protected override double[] Tabulate(Budget budget) =>
        SwitchedGameModel.WithinTheTimeLimit(budget, "every coalition's value, which these options need,", () => FillTable(solveBudget));

    protected override void Improve(Run run)
    {
        Coalition[] complements = [.. Singletons.Select(one => one.Complement(PlayerCount))];
        run.Budget.For(complements.Length, k => Game.Value(complements[k]));
        run.OfferLower(Certificate.Evenly(run.Rules, complements));
        if (bills.ProgramSize <= LargestQuickProgram)
        {
            IOracle program = ExactOracle(run.Budget)!;
            run.Oracle = program.Name;
            CuttingPlaneMethod.Tighten(run, new UntilClosedOracle(program, OwnPrices, run), complements);
            return;
        }

        var search = new LocalSearchOracle(this, seed, Starts, Kicks);
        search.Remember(complements);
        WatchedCuttingPlane.Tighten(run, new UntilClosedOracle(search, OwnPrices, run), complements);
    }

    /// <summary>Over a long horizon, even a slow table is done sooner than one integer program.</summary>
    private IOracle ExactSearch(CoalitionSpan span, Budget budget)
    {
        bool isLong = bills.ProgramSize > LargestQuickProgram;
        if (!CanTabulate && !(isLong && bills.IsOnePass && PlayerCount <= MostTabulatedMembers))
            return new SwitchedOracle(Switched, Game, span);
        Table table = Table(budget);
        return new TableOracle(table, span.HoldsNoProperCoalition ? null : SkippedCoalitions.In(span, table));
    }

    private double[] FillTable(Budget budget)
    {
        const int chunkSize = 16;
        double[] values = new double[1 << PlayerCount];
        budget.For((values.Length + chunkSize - 1) / chunkSize, chunk =>
        {
            for (int mask = Math.Max(1, chunk * chunkSize); mask < Math.Min(values.Length, (chunk + 1) * chunkSize); mask++)
                values[mask] = bills.Bill(Coalition.FromMask(mask), budget.Token);
        });
        budget.CountEvaluations(values.Length);
        game.RememberAll(mask => Exact.Decimal(values[mask]));
        return values;
    }
}
