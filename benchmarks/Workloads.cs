using System.Text.Json;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Games;
using LeastCore.Api.Games.Matroids;
using LeastCore.Api.Games.Scheduling;
using LeastCore.Solvers.Search;
using Microsoft.Extensions.DependencyInjection;

namespace LeastCore.Benchmarks;

/// <summary>Seeded games, as requests and as games.</summary>
internal static class Workloads
{
    /// <summary>Whole supermodular costs by bit mask: four resources, each with a surcharge on the square of its overload.</summary>
    public static double[] Overloads(int players, int seed = 1)
    {
        var random = new Random(seed);
        double[] values = new double[1 << players];
        for (int resource = 0; resource < 4; resource++)
        {
            double[] loads = Table.SubsetSums<double>(Numbers(random, players, 0, 19));
            double free = Math.Floor(loads[^1] * 0.7 * random.NextDouble());
            for (int mask = 0; mask < values.Length; mask++)
                values[mask] += loads[mask] + (Math.Max(0, loads[mask] - free) * Math.Max(0, loads[mask] - free));
        }

        return values;
    }

    public static TableGame CostTable(double[] values) =>
        new(PlayerList.For(null, TableGame.CountPlayers(values.Length), ""), Sense.Cost, values, false);

    public static SchedulingSpec Jobs(int count, int seed = 1)
    {
        var random = new Random(seed);
        return new SchedulingSpec { ProcessingTimes = Numbers(random, count, 1, 100), Weights = Numbers(random, count, 0, 100) };
    }

    /// <summary>A matroid game in which about a third of the players can be used.</summary>
    public static MatroidSpec Matroid(string kind, int count)
    {
        var random = new Random(1);
        return new MatroidSpec
        {
            Weights = Numbers(random, count, 0, 100),
            Matroid = kind switch
            {
                "deadline" => new DeadlineMatroidSpec { Deadlines = [.. Numbers(random, count, 1, count / 3).Select(day => (long)day)] },
                "graphic" => new GraphicMatroidSpec { Edges = Labels(2) },
                _ => new TransversalMatroidSpec { Slots = Labels(3) },
            },
        };

        string[][] Labels(int each) =>
            [.. Enumerable.Range(0, count).Select(_ => Numbers(random, each, 1, count / 3).Select(label => $"{label}").ToArray())];
    }

    public static Game Build(GameSpec spec) => spec.Build(new GameFactory(new Limits(), new ServiceCollection().BuildServiceProvider()));

    public static byte[] TableRequest(double[] values) => Request(new { type = "table", sense = "cost", order = "binary", values });

    public static byte[] JobsRequest(int count)
    {
        SchedulingSpec game = Jobs(count);
        return Request(new { type = "scheduling", processingTimes = game.ProcessingTimes, weights = game.Weights });
    }

    public static byte[] DeadlinesRequest(int count)
    {
        MatroidSpec game = Matroid("deadline", count);
        var matroid = new { kind = "deadline", deadlines = ((DeadlineMatroidSpec)game.Matroid).Deadlines };
        return Request(new { type = "matroid", weights = game.Weights, matroid });
    }

    private static byte[] Request(object game) => JsonSerializer.SerializeToUtf8Bytes(new { game });

    private static double[] Numbers(Random random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(least, most + 1))];
}
