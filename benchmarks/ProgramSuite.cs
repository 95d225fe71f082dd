using LeastCore.Solvers;
using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Engine.Programs;
using LeastCore.Solvers.Games.Programs;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;

namespace LeastCore.Benchmarks;

/// <summary>Games given as models: time, searches over all coalitions and solves of single coalitions, against players.</summary>
internal sealed class ProgramSuite : ISuite
{
    private static readonly SolveOptions Options = new() { TimeLimitSeconds = 60 };

    public string Name => "programs";

    public Task RunAsync()
    {
        GameSolver.LeastCore(ProgramModels.LotSizing(10));
        Measure.Header("Model", "Players", "Task", "Status", "Time", "Oracle calls", "Coalitions solved");
        Report("production", ProgramModels.Production, 10, 30, 100, 200);
        Report("lot sizing", ProgramModels.LotSizing, 10, 30, 100, 200);
        Report("depots", ProgramModels.Depots, 10, 20, 30);
        return Task.CompletedTask;
    }

    private static void Report(string name, Func<int, ProgramGame> draw, params int[] sizes)
    {
        foreach (int players in sizes)
        {
            Report(name, draw(players), "least core", (model, budget) => LeastCoreTask.Solve(model, Options, budget).Status);
            Report(name, draw(players), "nucleolus", (model, budget) => NucleolusTask.Solve(model, Options, budget).Status);
        }
    }

    private static void Report(string name, ProgramGame game, string task, Func<GameModel, Budget, Status> solve)
    {
        using var budget = new Budget(new SolveControl(), Options.TimeLimitSeconds);
        var model = new CountingModel(new RememberedGame(game, budget), game.Switched(), budget);
        Status status = solve(model, budget);
        SolveStats stats = budget.Stats;
        Measure.Row(name, game.PlayerCount, task, status.WireName(), Measure.Time(stats.Seconds), model.Searches, stats.Evaluations);
    }

    private sealed class CountingModel(RememberedGame game, SwitchedModel switched, Budget solveBudget)
        : SwitchedGameModel(game, switched, solveBudget)
    {
        public int Searches { get; set; }

        public override IOracle ExactOracle(Budget budget) => new CountingOracle(base.ExactOracle(budget)!, this);

        public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
            new CountingOracle(base.OracleOutside(span, rules, budget)!, this);
    }

    private sealed class CountingOracle(IOracle oracle, CountingModel counter) : IOracle
    {
        public string Name => oracle.Name;

        public UpperProof Proof => oracle.Proof;

        public Guarantee? Guarantee => oracle.Guarantee;

        public OracleAnswer Search(Query query, Budget budget)
        {
            counter.Searches++;
            return oracle.Search(query, budget);
        }
    }
}
