using LeastCore.Domain.Programs;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Engine.Programs;
using LeastCore.Solvers.Games.Voting.PowerIndices;
using LeastCore.Solvers.LinearPrograms;
using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>A weighted voting game. It is hardly ever structured, but its oracle is a knapsack problem.</summary>
internal sealed class VotingModel(VotingGame game) : GameModel(game, FindStructure(game))
{
    /// <summary>Past this size `auto` keeps to the bounds that need no linear program.</summary>
    private const int MostProgramPlayers = 500;

    /// <summary>The same where votes are too many for the knapsack, and the program would take many rounds.</summary>
    private const int MostSearchedPlayers = 300;

    /// <summary>A search of so many states is quick enough to run after the time limit.</summary>
    private const double QuickStates = 1e6;

    /// <summary>The steps of local search that `auto` allows, a search counting as the square of the players.</summary>
    private const int LocalSearchSteps = 2_000_000;

    private const int MostIntegerProgramPlayers = 100_000;
    private readonly double _states = WinningSearch.States(game);
    private Coalition[]? _promising;

    public override bool IsMonotoneByConstruction => true;

    private bool SuitsKnapsack => _states <= WinningSearch.MostStates;

    public override IOracle? ExactOracle(Budget budget)
    {
        if (SuitsKnapsack)
            return new KnapsackOracle(game);
        return PlayerCount <= MostIntegerProgramPlayers ? new IntegerProgramOracle(game, AddProfit) : null;
    }

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        SuitsKnapsack && WinningSearch.HasRoomForLabels(game)
            ? new KnapsackOracle(game, span)
            : new SwitchedOracle(AsSwitchedModel(), game, span);

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) =>
        CanTabulate ? [] : _promising ??= [.. WinningMixture.Many(game, budget), .. SuitsKnapsack ? BarelyWinning.Draw(game, budget) : []];

    public override IMarginals Marginals(bool grand) => new VotingMarginals(game, grand);

    public override double[]? ShapleyByFormula(Budget budget) => InCostForm(PowerIndex.ShapleyShubik(game, budget));

    public override double[]? BanzhafByFormula(Budget budget) => InCostForm(PowerIndex.Banzhaf(game, budget));

    public override bool OwnMethodsMeet(Allocations restriction) => restriction == Allocations.NonNegative;

    public override void SolveAuto(Run run)
    {
        run.Method = "quotaBounds";
        OfferQuickBounds(run);
        if (!run.IsExact)
            VotingBounds.OfferCircularRuns(run, game, MixtureShape.MostMembers / PlayerCount, run.Budget);
        if (!run.IsExact && !CanTabulate)
            WinningMixture.Offer(run, game);
        if (run.IsExact || PlayerCount > (SuitsKnapsack ? MostProgramPlayers : MostSearchedPlayers))
            return;

        run.Method = Method.CuttingPlane.WireName();
        if (SuitsKnapsack)
            CuttingPlaneMethod.Tighten(run, OracleChoice.For(run), []);
        else
            TightenByLocalSearch(run);
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.AdmitsOwnAllocation())
            VotingBounds.OfferQuickly(run, game);
        else if (_states <= QuickStates)
            QuickBounds.FromOneSearch(run, new KnapsackOracle(game));
        else
            base.OfferQuickBounds(run);
        run.HasQuickBounds = true;
    }

    protected override double[] Tabulate(Budget budget)
    {
        int lowBits = PlayerCount / 2;
        long[] low = Search.Table.SubsetSums<long>(game.Weights.AsSpan(..lowBits));
        long[] high = Search.Table.SubsetSums<long>(game.Weights.AsSpan(lowBits..));
        double[] values = new double[1 << PlayerCount];
        for (int mask = 0; mask < values.Length; mask++)
            values[mask] = high[mask >> lowBits] + low[mask & (low.Length - 1)] >= game.Quota ? 1 : 0;
        budget.CountEvaluations(values.Length);
        return values;
    }

    private static double[]? InCostForm(double[]? index) => index is null ? null : Floats.Times(-1, index);

    /// <summary>
    /// The last two members of a minimal winning coalition are a witness, so the game is submodular only if each has just one member.
    /// </summary>
    private static StructureReport FindStructure(VotingGame game)
    {
        List<int> members = [];
        long votes = 0;
        foreach (int player in game.HeaviestFirst().Where(player => game.Weights[player] < game.Quota))
        {
            members.Add(player);
            votes += game.Weights[player];
            if (votes < game.Quota)
                continue;
            StructureWitness witness = StructureWitness.At(game, Coalition.Of(members[..^2]), members[^2], members[^1]);
            return new StructureReport(false, StructureBasis.Checked, witness);
        }

        return new StructureReport(true, StructureBasis.Checked);
    }

    private void TightenByLocalSearch(Run run)
    {
        var prover = new IntegerProgramOracle(game, AddProfit, work: 0.25);
        var search = new LocalSearchOracle(this, run.Options.Seed, starts: 64, kicks: 32) { Prover = prover, Proofs = 12 };
        search.Remember(run.Certificate!.Coalitions.Select(term => term.Members).Concat(PromisingCoalitions(run.Budget)));
        WatchedCuttingPlane.Tighten(run, search, [], mostSearches: LocalSearchSteps / (PlayerCount * PlayerCount));
    }

    private SwitchedModel AsSwitchedModel()
    {
        var model = new LinearModel();
        int[] switches = Array.ConvertAll(game.Weights, _ => model.AddBinary(0));
        int wins = model.AddBinary(-1);
        model.AddAtLeast(0, [.. switches.Zip(game.Weights, (member, weight) => new Term(member, weight)), new Term(wins, -game.Quota)]);
        return new SwitchedModel(model, switches);
    }

    /// <summary>One more choice, to win, needs the quota's votes among the players chosen.</summary>
    private void AddProfit(IntegerProgram program, double factor)
    {
        int wins = program.AddChoice(factor);
        program.AddRow(0, [.. game.Weights.Index(), (wins, -game.Quota)]);
    }
}
