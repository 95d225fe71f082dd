using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.LinearPrograms;
using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>A weighted voting game. It is hardly ever structured, but its oracle is a knapsack problem.</summary>
internal sealed class VotingModel : GameModel
{
    /// <summary>Past this size `auto` keeps to the bounds that need no linear program.</summary>
    private const int MostProgramPlayers = 500;

    /// <summary>The same where votes are too many for the knapsack, and the program would take many rounds.</summary>
    private const int MostSearchedPlayers = 300;

    /// <summary>A search of so many states is quick enough to run after the time limit.</summary>
    private const double QuickStates = 1e6;

    private const int MostIntegerProgramPlayers = 100_000;
    private readonly VotingGame _game;
    private readonly double _states;

    public VotingModel(VotingGame game)
        : base(game, FindStructure(game)) => (_game, _states) = (game, KnapsackOracle.States(game));

    public override bool IsMonotoneByConstruction => true;

    public override IOracle? ExactOracle(Budget budget) =>
        _states <= KnapsackOracle.MostStates ? new KnapsackOracle(_game)
        : PlayerCount <= MostIntegerProgramPlayers ? new IntegerProgramOracle(_game, AddProfit)
        : null;

    public override IMarginals Marginals(bool grand) => new VotingMarginals(_game, [.. Enumerable.Repeat(grand, PlayerCount)], grand ? _game.Total : 0);

    public override double[]? ShapleyByFormula(Budget budget) => PivotCounts.Shapley(_game, budget) is { } index ? Floats.Times(-1, index) : null;

    public override bool OwnMethodsMeet(Allocations restriction) => restriction == Allocations.NonNegative;

    public override void SolveAuto(Run run)
    {
        run.Method = "quotaBounds";
        OfferQuickBounds(run);
        if (!run.IsExact)
            VotingBounds.OfferRing(run, _game, Ring.MostMembers / PlayerCount, run.Budget);
        if (!run.IsExact && !CanTabulate)
            WinningMixture.Offer(run, _game);
        if (run.IsExact || PlayerCount > (_states <= KnapsackOracle.MostStates ? MostProgramPlayers : MostSearchedPlayers))
            return;
        run.Method = Method.CuttingPlane.WireName();
        IOracle oracle = OracleChoice.For(run);
        IEnumerable<Coalition> known = run.Certificate!.Coalitions.Select(term => term.Members);
        if (!CanTabulate)
            known = [.. known.Union(WinningMixture.Many(_game, run.Budget))];
        if (oracle is KnapsackOracle knapsack)
        {
            CuttingPlaneMethod.Tighten(run, oracle, [.. known, .. BarelyWinning(knapsack, run)]);
            return;
        }

        var search = new LocalSearchOracle(this, run.Options.Seed, starts: 64, kicks: 32) { Prover = new IntegerProgramOracle(_game, AddProfit, work: 0.25), Proofs = 12 };
        search.Remember(known);
        WatchedCuttingPlane.Tighten(run, search, known, mostSearches: 2_000_000 / (PlayerCount * PlayerCount));
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.AdmitsOwnAllocation())
            VotingBounds.OfferQuickly(run, _game);
        else if (_states <= QuickStates)
            QuickBounds.FromOneSearch(run, new KnapsackOracle(_game));
        else
            base.OfferQuickBounds(run);
        run.HasQuickBounds = true;
    }

    protected override double[] Tabulate(Budget budget)
    {
        int lowBits = PlayerCount / 2;
        long[] low = Search.Table.SubsetSums<long>(_game.Weights.AsSpan(..lowBits)), high = Search.Table.SubsetSums<long>(_game.Weights.AsSpan(lowBits..));
        double[] values = new double[1 << PlayerCount];
        for (int mask = 0; mask < values.Length; mask++)
            values[mask] = high[mask >> lowBits] + low[mask & (low.Length - 1)] >= _game.Quota ? 1 : 0;
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>The last two members of a minimal winning coalition are a witness, so the game is submodular only if every such coalition is one player.</summary>
    private static StructureReport FindStructure(VotingGame game)
    {
        (List<int> members, long votes) = ([], 0);
        foreach (int player in Enumerable.Range(0, game.PlayerCount).Where(player => game.Weights[player] < game.Quota).OrderByDescending(player => game.Weights[player]))
        {
            members.Add(player);
            if ((votes += game.Weights[player]) >= game.Quota)
                return new StructureReport(false, StructureBasis.Checked, StructureWitness.At(game, Coalition.Of(members[..^2]), members[^2], members[^1]));
        }

        return new StructureReport(true, StructureBasis.Checked);
    }

    /// <summary>
    /// Winning coalitions with as few votes as can be, each shunning the players used most so far. Where shares in proportion to votes
    /// are optimal, as in most large assemblies, these prove it within a few rounds; found one a round, they take thousands.
    /// </summary>
    private IEnumerable<Coalition> BarelyWinning(KnapsackOracle knapsack, Run run)
    {
        Random random = Seeds.Random(run.Options.Seed);
        int[] uses = new int[PlayerCount];
        for (int round = 0; round < Math.Min(4 * PlayerCount, KnapsackOracle.MostStates / _states); round++)
        {
            double mean = uses.Average();
            double[] prices = [.. uses.Select((used, player) => -_game.Weights[player] * (1 + ((Math.Tanh((used - mean) / 4) + random.NextDouble()) / (4.0 * _game.Total))))];
            Coalition winning = knapsack.BestWinning(prices, run.Budget).First();
            for (int k = 0; k < winning.Count; k++)
                uses[winning.Members[k]]++;
            yield return winning;
        }
    }

    private void AddProfit(IntegerProgram program, double factor) =>
        program.AddRow(0, [.. _game.Weights.Index(), (program.AddChoice(factor), -_game.Quota)]);

    private sealed class VotingMarginals(VotingGame game, bool[] isMember, long votes) : IMarginals
    {
        public double Cost(int player)
        {
            long without = votes - (isMember[player] ? game.Weights[player] : 0);
            return without < game.Quota && without + game.Weights[player] >= game.Quota ? -1 : 0;
        }

        public void Toggle(int player) => votes += (isMember[player] ^= true) ? game.Weights[player] : -game.Weights[player];

        public IMarginals Clone() => new VotingMarginals(game, [.. isMember], votes);
    }
}
