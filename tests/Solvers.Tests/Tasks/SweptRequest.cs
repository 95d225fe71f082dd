using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Airports;
using LeastCore.Solvers.Games.Assignments;
using LeastCore.Solvers.Games.Claimants;
using LeastCore.Solvers.Games.Energy;
using LeastCore.Solvers.Games.Energy.Batteries;
using LeastCore.Solvers.Games.Networks;

namespace LeastCore.Solvers.Tests.Tasks;

/// <summary>A small game with awkward numbers, a random choice of options, and perhaps a point at which the solve is stopped.</summary>
internal sealed class SweptRequest
{
    private readonly int _seed;
    private readonly Random _random;

    /// <summary>The report of progress at which the caller cancels; 0 is before the start.</summary>
    private readonly int _cancelledAt;
    private readonly bool _hasNoTable;

    public SweptRequest(string type, int seed)
    {
        _seed = seed;
        _random = Draw.Rng(seed);
        (Game, Values) = new SmallGames(_random, _random.Next(2, 6), Numbers).Of(type);
        _hasNoTable = _random.Next(2) == 0;
        _cancelledAt = Sometimes(int.MaxValue, 0, 1, 2, 4);
        Selection select = Sometimes(Enum.GetValues<Selection>());

        // A sampled game takes a proportional penalty even if a value that it was not told is 0 or less.
        bool hasReference = Game.KnowsEveryValue || Values[1..^1].All(value => value.IsPositive);
        Options = new SolveOptions
        {
            Method = _random.Next(2) == 0 ? Method.Auto : Sometimes(Enum.GetValues<Method>()),
            Oracle = _random.Next(2) == 0 ? Oracle.Auto : Sometimes(Enum.GetValues<Oracle>()),
            Penalty = hasReference ? Sometimes(Enum.GetValues<Penalty>()) : Sometimes(Penalty.Uniform, Penalty.PerCapita),
            Allocations = Sometimes(Enum.GetValues<Allocations>()),
            Select = select,
            Reference = select == Selection.Nearest ? Numbers(Game.PlayerCount) : null,
            ShareRanges = Sometimes(false, true),
            RoundTo = Sometimes<double?>(null, 0.01, 1, 1000),
            UseAllTime = Sometimes(false, true),
            RelativeGap = Sometimes(0, 0.5),
            MaxEvaluations = Game is FunctionGame && _random.Next(2) == 0 ? _random.Next(Game.PlayerCount, Values.Length) : null,
            TimeLimitSeconds = Sometimes(30, 1e-9, 1e-4, 3e-4, 1e-3),
        };
    }

    public Game Game { get; }

    public Fraction[] Values { get; }

    public SolveOptions Options { get; }

    /// <summary>Whether the numbers are of one size, so that shares in doubles can be compared.</summary>
    public bool IsTame => _seed % 5 < 3;

    public bool MayBeStopped => _cancelledAt < int.MaxValue || Options.TimeLimitSeconds < 1 || Options.MaxEvaluations is not null;

    /// <summary>Null if the request was refused, or was cancelled before the values that any answer needs were known.</summary>
    public T? Solve<T>(SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task)
        where T : class
    {
        using var stop = new CancellationTokenSource();
        int reports = -1;
        CountReport();
        var control = new SolveControl { Cancellation = stop.Token, Progress = _ => CountReport(), Steps = _ => CountReport() };
        try
        {
            return GameSolver.Solve(Game, options, control, (model, given, budget) => task(WithoutTable(budget) ?? model, given, budget));
        }
        catch (GameException refusal) when (IsFair(refusal, options))
        {
            return null;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && NeedsValuesFirst(options))
        {
            return null;
        }

        void CountReport()
        {
            reports++;
            if (reports >= _cancelledAt)
                stop.Cancel();
        }
    }

    public override string ToString() => $"Seed {_seed}, {Game.Sense} {string.Join(", ", Values.Select(Exact.Nearest))}, "
        + $"cancelled at {_cancelledAt}, no table {_hasNoTable}, {Options}";

    private bool NeedsValuesFirst(SolveOptions options) => Game.HasCostlyValues || options.Penalty == Penalty.Proportional;

    /// <summary>A game that gives all its values is answered under the default options.</summary>
    private bool IsFair(GameException refusal, SolveOptions options) =>
        refusal.Message.Length > 0 && (options != new SolveOptions() || !Game.KnowsEveryValue || MayBeStopped);

    /// <summary>The model that a game too large for a table has, where the type lets a test choose it.</summary>
    private GameModel? WithoutTable(Budget budget) => Game switch
    {
        RoutingGame routing when _hasNoTable => new RoutingModel(routing, budget, mostTabulated: 0),
        SpanningTreeGame tree when _hasNoTable => new SpanningTreeModel(tree, budget, mostTabulated: 0),
        ClaimsGame claims when _hasNoTable => new ClaimsModel(claims) { MayTabulate = false },
        AirportGame airport when _hasNoTable => new AirportModel(airport) { MayTabulate = false },
        AssignmentGame market when _hasNoTable => new AssignmentModel(market) { MayTabulate = false },
        EnergyGame { Pooled: not null } energy when _hasNoTable => new PooledModel(energy, seed: 0) { MayTabulate = false },
        EnergyGame { WithBatteries: { } bills } when _hasNoTable =>
            new BatteryModel(new RememberedGame(Game, budget), bills, seed: 0, budget) { MayTabulate = false },
        _ => null,
    };

    /// <summary>The first choice two times in three, else any other.</summary>
    private T Sometimes<T>(params T[] choices) => choices[_random.Next(3) > 0 ? 0 : _random.Next(1, choices.Length)];

    /// <summary>By turns: zeros and ties, small whole numbers, long decimals, one extreme size, and many sizes at once.</summary>
    private double[] Numbers(int count) => (_seed % 5) switch
    {
        0 => Draw.Reals(Draw.Numbers(_random, count, 0, _seed / 5 % 3)),
        1 => Draw.Reals(Draw.Numbers(_random, count, 1, 20)),
        2 => Draw.Reals(Draw.Numbers(_random, count, 0, 20), unit: 7),
        3 => Draw.Reals(Draw.Numbers(_random, count, 0, 20), unit: _seed % 2 == 0 ? 1e20 : 1e-20),
        _ => MixedMagnitudes.Numbers(_random, count),
    };
}
