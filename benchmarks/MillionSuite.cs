using LeastCore.Api.Games;
using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>Scheduling and matroid games at scale, in process, from their lists to the checked exact answer.</summary>
internal sealed class MillionSuite : ISuite
{
    public string Name => "million";

    public Task RunAsync()
    {
        double sort = Yardsticks.SortOfAMillion();
        Measure.Header("Game, solved exactly", "Time", $"Sorts of a million keyed items ({Measure.Time(sort)})");
        Report("1,000,000 jobs, p and w up to 100", Workloads.Jobs(1_000_000));
        Report("1,000,000 deadlines", Workloads.Matroid("deadline", 1_000_000));
        Report("20,000 edges, graphic", Workloads.Matroid("graphic", 20_000));
        Report("20,000 players, transversal", Workloads.Matroid("transversal", 20_000));
        return Task.CompletedTask;

        void Report(string name, GameSpec spec)
        {
            double seconds = Measure.Seconds(() => Yardsticks.RequireExact(GameSolver.LeastCore(Workloads.Build(spec))), runs: 3);
            Measure.Row(name, Measure.Time(seconds), $"{seconds / sort:F1}");
        }
    }
}
