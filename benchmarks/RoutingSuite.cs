using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files;
using LeastCore.Api.Games.Networks;
using LeastCore.Domain.Networks;
using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>
/// Tours and trees in process. LEASTCORE_ROUTING_FILES may list files to measure, such as TSPLIB's, in place of the random points,
/// and LEASTCORE_ROUTING_SECONDS the time limits; both are separated by commas.
/// </summary>
internal sealed class RoutingSuite : ISuite
{
    private const int TabulatedStops = 20;
    private const int SampledCoalitions = 300;

    public string Name => "routing";

    public async Task RunAsync()
    {
        Measure.Header("20 stops", "Least core", "Plain loop, from a sample", "Ratio");
        Distances twenty = RandomDistances(TabulatedStops);
        double[] demands = [.. Enumerable.Range(0, TabulatedStops).Select(stop => 1.0 + (stop * 7 % 10))];
        CompareWithPlainLoop("one tour", () => new RoutingGame(twenty));
        CompareWithPlainLoop("four or more tours", () => new RoutingGame(twenty, demands, 30));
        CompareWithPlainLoop("tree", () => new SpanningTreeGame(twenty));

        TimedBounds.Header();
        foreach ((string name, Func<Game> build) in await LargeGamesAsync())
        {
            foreach (string seconds in Listed("LEASTCORE_ROUTING_SECONDS") ?? ["1", "5", "30"])
            {
                double limit = double.Parse(seconds, System.Globalization.CultureInfo.InvariantCulture);
                TimedBounds.Report(name, build(), new SolveOptions { TimeLimitSeconds = limit });
            }
        }
    }

    private static string[]? Listed(string variable) => Environment.GetEnvironmentVariable(variable)?.Split(',');

    /// <summary>Points in a square, with distances rounded to whole numbers as in TSPLIB.</summary>
    private static Distances RandomDistances(int stops)
    {
        var random = new Random(stops);
        Complex[] points = [.. Enumerable.Range(0, stops + 1).Select(_ => new Complex(random.Next(3000), random.Next(3000)))];
        return Distances.FromMatrix([.. points.Select(from => Array.ConvertAll(points, to => Math.Round(Complex.Abs(from - to))))]);
    }

    /// <summary>The plain loop asks the game for each coalition's value alone, and solves nothing.</summary>
    private static void CompareWithPlainLoop(string name, Func<Game> build)
    {
        Game game = build();
        var random = new Random(1);
        Coalition[] sample = [.. Enumerable.Range(0, SampledCoalitions).Select(_ => Coalition.FromMask(random.Next(1 << TabulatedStops)))];
        double loop = Measure.Seconds(() => Array.ForEach(sample, set => game.Value(set)), runs: 3) / sample.Length * (1 << TabulatedStops);
        double solve = Measure.Seconds(() => GameSolver.LeastCore(build()), runs: 3);
        Measure.Row(name, Measure.Time(solve), Measure.Time(loop), $"{loop / solve:F0}");
    }

    private static async Task<List<(string Name, Func<Game> Build)>> LargeGamesAsync()
    {
        List<(string, Distances)> instances = [];
        foreach (string path in Listed("LEASTCORE_ROUTING_FILES") ?? [])
        {
            await using FileStream file = File.OpenRead(path);
            ImportedFile imported = await new FileImporter(new Limits()).ImportAsync(file, [KeyValuePair.Create("type", "routing")]);
            instances.Add((Path.GetFileName(path), ((NetworkSpec)imported.Game).Measure()));
        }

        if (instances.Count == 0)
            instances = [("47 random stops", RandomDistances(47)), ("99 random stops", RandomDistances(99))];
        List<(string, Func<Game>)> games = [];
        foreach ((string name, Distances distances) in instances)
        {
            games.Add(($"{name}, tour", () => new RoutingGame(distances)));
            games.Add(($"{name}, tree", () => new SpanningTreeGame(distances)));
        }

        return games;
    }
}
