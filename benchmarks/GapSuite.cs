using System.Diagnostics;
using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>What time buys: the relative gap as one solve under `useAllTime` goes on, beside that of the default options.</summary>
internal sealed class GapSuite : ISuite
{
    private static readonly double[] Moments = [0.3, 1, 3, 10, 30];

    public string Name => "gaps";

    public Task RunAsync()
    {
        Measure.Header(["Relative gap", "Default options", .. Moments.Select(seconds => $"useAllTime, {seconds} s")]);
        Report("facility, 100 sites", Facility(100));
        Report("pairwise, 100 players", Pairwise(100));
        Report("pairwise, 1,000 players", Pairwise(1000));
        Report("structured, known only by its values, 30 players", KnownByValues(Pairwise(30)));
        return Task.CompletedTask;
    }

    private static void Report(string name, Game game)
    {
        LeastCoreResult usual = GameSolver.LeastCore(game);
        List<(double Seconds, Bounds Bounds)> history = [];
        var clock = Stopwatch.StartNew();
        var control = new SolveControl { Progress = bounds => history.Add((clock.Elapsed.TotalSeconds, bounds)) };
        var options = new SolveOptions { UseAllTime = true, TimeLimitSeconds = Moments[^1] };
        LeastCoreResult patient = GameSolver.LeastCore(game, options, control);
        history.Add((Math.Min(clock.Elapsed.TotalSeconds, Moments[^1]), patient.Bounds));
        IEnumerable<string> gaps = Moments.Select(moment => Gap(history.FindLast(entry => entry.Seconds <= moment).Bounds));
        Measure.Row([name, $"{Gap(usual.Bounds)} in {Measure.Time(usual.Stats.Seconds)}", .. gaps]);
    }

    private static string Gap(Bounds? bounds) => bounds?.Upper is { } upper ? $"{100 * (upper - bounds.Lower) / upper:F2}%" : "none yet";

    /// <summary>Two customers a site, each within reach of up to ten sites.</summary>
    private static FacilityGame Facility(int sites)
    {
        var random = new Random(1);
        string[] names = CompactGames.Names(sites);
        return new FacilityGame(names, [.. Enumerable.Range(0, 2 * sites).Select(_ => Profits())]);

        Dictionary<string, double> Profits() =>
            random.GetItems(names, 10).Distinct().ToDictionary(site => site, _ => (double)random.Next(1, 100));
    }

    /// <summary>A random graph with five pairs a player.</summary>
    private static PairwiseGame Pairwise(int players)
    {
        var random = new Random(1);
        string[] names = CompactGames.Names(players);
        return new PairwiseGame(names, [.. Enumerable.Range(0, 5 * players).Select(_ => PairOf(random.Next(players)))]);

        PairCost PairOf(int first) => new(names[first], names[(first + random.Next(1, players)) % players], random.Next(1, 10));
    }

    private static FunctionGame KnownByValues(Game game) => new(game.Players, game.Sense, game.Value, assumeStructured: true);
}
