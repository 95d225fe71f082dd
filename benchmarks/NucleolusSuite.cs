using LeastCore.Solvers;
using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.Nucleoli;

namespace LeastCore.Benchmarks;

/// <summary>Exact nucleoli without a table, in process: time and oracle calls against players.</summary>
internal sealed class NucleolusSuite : ISuite
{
    private static readonly int[] Sizes = [25, 50, 100, 200];

    public string Name => "nucleoli";

    public Task RunAsync()
    {
        (string Name, Func<int, Game> Draw)[] families =
        [
            ("Voting, up to 100 votes each, quota 66%", Assembly),
            ("Voting, five large voters", FiveLargeVoters),
            ("Deadline matroid", players => Workloads.Build(Workloads.Matroid("deadline", players))),
            ("Graphic matroid", players => Workloads.Build(Workloads.Matroid("graphic", players))),
        ];
        Measure.WarmUp(() => Array.ForEach(families, family => Solve(family.Draw(Sizes[0]))));
        Measure.Header("Game", "Players", "Time", "Levels", "Oracle calls", "Of which exact");
        foreach ((string name, Func<int, Game> draw) in families)
        {
            foreach (int players in Sizes)
                Report(name, draw(players));
        }

        return Task.CompletedTask;
    }

    private static VotingGame Assembly(int players)
    {
        var random = new Random(1);
        double[] votes = [.. Enumerable.Range(0, players).Select(_ => (double)random.Next(1, 101))];
        return new VotingGame(votes, Math.Ceiling(0.66 * votes.Sum()));
    }

    /// <summary>All five large voters win, and so do four of them with all the small ones. Such games have many levels.</summary>
    private static VotingGame FiveLargeVoters(int players)
    {
        double large = players - 5;
        return new VotingGame([.. Enumerable.Repeat(large, 5), .. Enumerable.Repeat(1.0, players - 5)], 5 * large);
    }

    private static void Report(string name, Game game)
    {
        (NucleolusResult result, CountingModel model) = Solve(game);
        Measure.Row(name, game.PlayerCount, Measure.Time(result.Stats.Seconds), result.Levels.Count, model.Calls, model.ExactCalls);
    }

    private static (NucleolusResult Result, CountingModel Model) Solve(Game game) =>
        GameSolver.Solve(game, new SolveOptions { TimeLimitSeconds = 600 }, null, (model, options, budget) =>
        {
            var counting = new CountingModel(model);
            NucleolusResult result = NucleolusTask.Solve(counting, options, budget);
            if (result.ExactAllocation is null)
                throw new InvalidOperationException("Expected an exact nucleolus.");
            return (result, counting);
        });

    /// <summary>Passes on what the nucleolus asks of a model, and counts the calls to its oracles.</summary>
    private sealed class CountingModel(GameModel model) : GameModel(model.Game, model.Structure)
    {
        public int Calls { get; set; }

        public int ExactCalls { get; set; }

        public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => model.PromisingCoalitions(budget);

        public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
            new CountingOracle((IExactOracle)model.OracleOutside(span, rules, budget)!, this);
    }

    private sealed class CountingOracle(IExactOracle oracle, CountingModel counts) : IExactOracle
    {
        public string Name => oracle.Name;

        public UpperProof Proof => oracle.Proof;

        public Guarantee? Guarantee => oracle.Guarantee;

        public OracleAnswer Search(Query query, Budget budget)
        {
            counts.Calls++;
            return oracle.Search(query, budget);
        }

        public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
        {
            counts.Calls++;
            counts.ExactCalls++;
            return oracle.Exceeding(query, budget);
        }
    }
}
