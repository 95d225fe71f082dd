using System.Diagnostics;
using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>A table of the bounds that a time limit gives, and of the memory that they take.</summary>
internal static class TimedBounds
{
    public static void Header() =>
        Measure.Header("Game", "Limit", "Time", "v(N)", "Lower", "Upper", "Gap, as a part of v(N)", "Peak memory");

    public static void Report(string name, Game game, SolveOptions options)
    {
        double limit = options.TimeLimitSeconds;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        long start = Stopwatch.GetTimestamp();
        Task<LeastCoreResult> solve = Task.Run(() => GameSolver.LeastCore(game, options));
        long peak = Environment.WorkingSet;
        while (Task.WaitAny([solve], TimeSpan.FromMilliseconds(50)) < 0)
            peak = Math.Max(peak, Environment.WorkingSet);
        string time = Measure.Time(Stopwatch.GetElapsedTime(start).TotalSeconds);
        if (solve.Exception?.InnerException is NotApplicableException refusal)
        {
            Measure.Row(name, $"{limit} s", time, refusal.Code, "", "", "", $"{peak >> 20} MB");
            return;
        }

        double total = solve.Result.Allocation.Sum();
        Bounds bounds = solve.Result.Bounds;
        string gap = $"{100 * (bounds.Upper - bounds.Lower) / total:G3}%";
        Measure.Row(name, $"{limit} s", time, $"{total:G6}", $"{bounds.Lower:G5}", $"{bounds.Upper:G5}", gap, $"{peak >> 20} MB");
    }
}
