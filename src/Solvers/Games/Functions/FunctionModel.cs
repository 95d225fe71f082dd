using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Functions;

/// <summary>
/// A game that is asked for its values. Its own search leads if it has one; else it is enumerated if the evaluations allow;
/// else double greedy bounds it if it is said to be structured; else local search gives a lower bound.
/// </summary>
internal sealed class FunctionModel : GameModel
{
    /// <summary>The derandomized oracle proves a factor of 2 and not 3, but asks for about n² coalitions, one at a time.</summary>
    private const int MostDerandomizedPlayers = 200;

    /// <summary>How long past the time limit the values without which there is no answer are waited for.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly FunctionGame _game;
    private readonly MeteredSource _meter;
    private readonly SolveOptions _options;
    private readonly StructureWatch _watch;

    private FunctionModel(FunctionGame game, MeteredSource meter, SolveOptions options)
        : base(game, StructureReport.Unknown)
    {
        _game = game;
        _meter = meter;
        _options = options;
        _watch = new StructureWatch(game, () => Structure.Basis == StructureBasis.Assumed, finding => Structure = finding);
    }

    public override bool CanTabulate =>
        PlayerCount <= Search.Table.MostTabulatedPlayers && (1L << PlayerCount) - 1 <= _meter.DefaultEvaluations;

    public override IEnumerable<Coalition> SeedCoalitions
    {
        get
        {
            _game.Fetch(base.SeedCoalitions);
            return base.SeedCoalitions;
        }
    }

    private bool CanSeparate => _meter.Separate is not null;

    /// <summary>The model of a copy of the game that has its own cache and budget, and has been asked for N and the singletons.</summary>
    public static FunctionModel For(FunctionGame game, SolveOptions options, Budget budget)
    {
        var meter = new MeteredSource(game.Source, options.MaxEvaluations ?? game.Source.DefaultEvaluations, game.PlayerCount, budget);
        var model = new FunctionModel(new FunctionGame(game.Names, game.Sense, meter, game.AssumeStructured), meter, options);
        model.FetchEssentials(budget);
        if (game.AssumeStructured)
            model._watch.Assume();
        model._watch.ObserveValue(Coalition.Grand(game.PlayerCount), model.SingletonCosts);
        return model;
    }

    /// <summary>A source that searches is not enumerated just to learn the structure, unless something hangs on that.</summary>
    public override void CheckStructure(Budget budget)
    {
        bool methodNeedsIt = _options.Oracle != Oracle.Auto || _options.Method is Method.FixedAllocation or Method.Ellipsoid;
        bool isNeeded = !CanSeparate || _options.RequireStructure || methodNeedsIt;
        if (CanTabulate && isNeeded && Structure.Basis != StructureBasis.Checked)
            Structure = StructureCheck.Run(Table(budget), Game.Sign, budget);
    }

    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? (CanSeparate ? new SourceOracle(_game) : null);

    public override IOracle DefaultOracle(Budget budget) => CanSeparate
        ? new SourceOracle(_game)
        : base.DefaultOracle(budget) ?? new LocalSearchOracle(this, _options.Seed, starts: 2, kicks: 2);

    public override IMarginals Marginals(bool grand) => new AskedMarginals(_game, _watch, [.. Enumerable.Repeat(grand, PlayerCount)]);

    public override void SolveAuto(Run run)
    {
        run.Method = Method.CuttingPlane.WireName();
        OfferQuickBounds(run);
        if (CanSeparate)
            Tighten(run, new SourceOracle(_game));
        if (run.IsOptimal && CanSeparate)
            return;
        if (CanTabulate)
        {
            run.Oracle = Oracle.Exact.WireName();
            CuttingPlaneMethod.Tighten(run, ExactOracle(run.Budget)!, []);
            return;
        }

        if (Structure.Holds == true)
            Tighten(run, new DoubleGreedyOracle(this));
        if (Structure.Holds == true && !run.IsOptimal && PlayerCount <= MostDerandomizedPlayers)
            SearchOnce(run, new DerandomizedDoubleGreedyOracle(this), run.Best!.Shares);
        if (Structure.Holds != true && !CanSeparate)
        {
            run.WithdrawUpper();
            Tighten(run, DefaultOracle(run.Budget));
        }
    }

    /// <summary>Holds the upper bound against every value seen, and withdraws it if what it rests on is false.</summary>
    public override void Review(Run run) => new SeenValuesReview(run, _game, _watch).Run();

    protected override double[] Tabulate(Budget budget)
    {
        double[] values = [];
        _meter.Until(() => values = _game.FetchAll(), budget.Token);
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>One search at the mean greedy vertex gives good bounds early; the cutting plane spends the evaluations left.</summary>
    private void Tighten(Run run, IOracle oracle)
    {
        run.Oracle = oracle.Name;
        if (oracle is DoubleGreedyOracle || PlayerCount > CuttingPlaneMethod.MostPlayers)
        {
            double[] x = oracle is DoubleGreedyOracle ? FeasiblePoints.InBasePolytope(this, run.Budget) : run.Best!.Shares;
            SearchOnce(run, oracle, x);
        }

        if (PlayerCount > CuttingPlaneMethod.MostPlayers || (oracle is DoubleGreedyOracle && Structure.Holds != true))
            return;
        IEnumerable<Coalition> known = run.Certificate!.Coalitions.Select(term => term.Members);
        if (oracle is SourceOracle)
            CuttingPlaneMethod.Tighten(run, oracle, known);
        else
            WatchedCuttingPlane.Tighten(run, oracle, known);
    }

    private void SearchOnce(Run run, IOracle oracle, double[] x)
    {
        OracleAnswer answer = oracle.Search(new Query(x), run.Budget);
        double upper = new Separator(run.Rules, this, oracle, run.Budget).UpperBound(answer, x, 0);
        run.OfferUpper(QuickBounds.CandidateOf(x, upper, oracle, answer));
        run.OfferLower(Certificate.Split(run.Rules, answer.Found[0].Coalition));
    }

    /// <summary>Asks for what <see cref="GameModel.OfferQuickBounds"/> needs, so that a solve stopped later has an answer.</summary>
    private void FetchEssentials(Budget budget)
    {
        using var late = new CancellationTokenSource();
        using CancellationTokenRegistration onStop = budget.Token.Register(() => late.CancelAfter(Grace));
        IEnumerable<int> players = Enumerable.Range(0, PlayerCount);
        try
        {
            _meter.Until(
                () =>
                {
                    _game.Fetch(players.Select(Coalition.Single).Append(Coalition.Grand(PlayerCount)));
                    if (_options.Allocations == Allocations.BasePolytope)
                        FeasiblePoints.InBasePolytope(this, budget.Unstoppable);
                },
                late.Token);
        }
        catch (SolveStoppedException)
        {
            long least = ((_options.Allocations == Allocations.BasePolytope ? 3L : 1) * PlayerCount) + 1;
            throw new NotApplicableException(
                "beyondReach",
                "options.maxEvaluations",
                $"Found a budget of {_meter.DefaultEvaluations} evaluations; any answer for these players takes {least}.");
        }
        catch (OperationCanceledException) when (!budget.Untimed.IsSpent)
        {
            throw _meter.Failure("did not give the values of the singletons and the grand coalition within the time limit");
        }
    }
}
