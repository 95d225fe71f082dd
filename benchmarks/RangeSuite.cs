using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>Share ranges and the chosen point of scheduling games. Small numbers give many ties, and so degenerate programs.</summary>
internal sealed class RangeSuite : ISuite
{
    private const int Seeds = 3;

    public string Name => "ranges";

    public Task RunAsync()
    {
        Measure.Header("Jobs", "Times and weights up to", "Ranges, fastest", "Ranges, slowest", "Egalitarian point, slowest");
        foreach ((int jobs, int largest) in new[] { (50, 100), (100, 3), (100, 20), (100, 100), (100, 1000) })
        {
            SchedulingGame[] games = [.. Enumerable.Range(1, Seeds).Select(seed => Jobs(jobs, largest, new Random(seed)))];
            double[] ranges = [.. games.Select(game => Seconds(game, new SolveOptions { ShareRanges = true }))];
            double[] points = [.. games.Select(game => Seconds(game, new SolveOptions { Select = Selection.Egalitarian }))];
            Measure.Row(jobs, largest, Measure.Time(ranges.Min()), Measure.Time(ranges.Max()), Measure.Time(points.Max()));
        }

        return Task.CompletedTask;
    }

    private static double Seconds(Game game, SolveOptions options)
    {
        LeastCoreResult result = GameSolver.LeastCore(game, options with { TimeLimitSeconds = 300 });
        return result.StoppedBy == StopCause.Proof ? result.Stats.Seconds : double.PositiveInfinity;
    }

    private static SchedulingGame Jobs(int count, int largest, Random random)
    {
        return new SchedulingGame(Numbers(), Numbers());

        double[] Numbers() => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(1, largest + 1))];
    }
}
