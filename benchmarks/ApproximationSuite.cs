using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>How far above the true value each approximate method lands, over 20 tables of 10 players and 20 games of 12 jobs.</summary>
internal sealed class ApproximationSuite : ISuite
{
    public string Name => "approximations";

    public Task RunAsync()
    {
        Game[] jobs = [.. Enumerable.Range(1, 20).Select(seed => Workloads.Build(Workloads.Jobs(12, seed)))];
        Game[] all = [.. Enumerable.Range(1, 20).Select(seed => Workloads.CostTable(Workloads.Overloads(10, seed))), .. jobs];
        Measure.Header("Method", "Oracle", "Guarantee", "Value / z*, mean", "Value / z*, worst", "Lower bound / z*, worst");
        foreach (Method method in new[] { Method.FixedAllocation, Method.CuttingPlane, Method.Ellipsoid })
        {
            foreach (Oracle oracle in Enum.GetValues<Oracle>().Except([Oracle.Auto]))
                Report(all, new SolveOptions { Method = method, Oracle = oracle }, oracle.WireName());
        }

        foreach (double epsilon in new[] { 0.5, 0.01 })
            Report(jobs, new SolveOptions { Method = Method.Fptas, Epsilon = epsilon }, $"ε = {epsilon}");
        return Task.CompletedTask;
    }

    private static void Report(Game[] games, SolveOptions options, string variant)
    {
        (LeastCoreResult Result, double Truth)[] runs =
            [.. games.Select(game => (GameSolver.LeastCore(game, options), GameSolver.LeastCore(game).Value))];
        Guarantee promise = runs[0].Result.Guarantee!;
        double[] ratios = [.. runs.Select(run => run.Result.Value / run.Truth)];
        Measure.Row(
            options.Method.WireName(),
            variant,
            $"{promise.Ratio}{(promise.InExpectation ? " on average" : "")}",
            $"{ratios.Average():F3}",
            $"{ratios.Max():F3}",
            $"{runs.Min(run => run.Result.Bounds.Lower / run.Truth):F3}");
    }
}
