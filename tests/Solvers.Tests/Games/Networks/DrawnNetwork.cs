using LeastCore.Domain.Networks;
using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Networks;

namespace LeastCore.Solvers.Tests.Games.Networks;

/// <summary>A random game on a few places, with its values worked out from the definition. Lengths are in tenths.</summary>
internal sealed record DrawnNetwork(NetworkShape Shape, long[][] Tenths, int[] Demands, int Capacity)
{
    public int PlayerCount => Demands.Length;

    public NetworkGame Game
    {
        get
        {
            Distances distances = Distances.FromMatrix([.. Tenths.Select(row => row.Select(length => length / 10.0).ToArray())]);
            return Shape switch
            {
                NetworkShape.Tree => new SpanningTreeGame(distances),
                NetworkShape.Tour => new RoutingGame(distances),
                _ => new RoutingGame(distances, [.. Demands.Select(demand => demand / 10.0)], Capacity / 10.0),
            };
        }
    }

    /// <summary>Draws points in the plane or free lengths, few or many distinct ones, and one-way ones for tours.</summary>
    public static DrawnNetwork Draw(NetworkShape shape, int players, Random random)
    {
        long range = random.GetItems<long>([4, 300, 300, 10_000_000_000], 1)[0];
        bool isPlanar = random.Next(2) == 0;
        bool isSymmetric = shape == NetworkShape.Tree || random.Next(2) == 0;
        Complex[] points = [.. Enumerable.Range(0, players + 1).Select(_ => new Complex(random.NextInt64(range), random.NextInt64(range)))];
        long[][] tenths = [.. points.Select(_ => new long[players + 1])];
        for (int from = 0; from <= players; from++)
        {
            for (int to = 0; to < from; to++)
            {
                tenths[from][to] = isPlanar ? 1 + (long)Complex.Abs(points[from] - points[to]) : 1 + random.NextInt64(range);
                tenths[to][from] = tenths[from][to] + (isSymmetric ? 0 : random.NextInt64(range / 2));
            }
        }

        int[] demands = [.. Enumerable.Range(0, players).Select(_ => random.Next(10))];
        return new DrawnNetwork(shape, tenths, demands, random.Next(9, 30));
    }

    /// <summary>Runs a task with no table, as a large game would.</summary>
    public static T WithoutTable<T>(NetworkGame game, SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task)
    {
        using var budget = new Budget(new SolveControl(), options.TimeLimitSeconds);
        GameModel model = game is RoutingGame routing
            ? new RoutingModel(routing, budget, mostTabulated: 0)
            : new SpanningTreeModel((SpanningTreeGame)game, budget, mostTabulated: 0);
        return task(model, options, budget);
    }

    public Fraction[] Values() => ExactProgram.Tabulate(PlayerCount, members => new Fraction(Cheapest([0], 0, 0, members), 10));

    /// <summary>Tries every order of the players left, and for each every way to join it to the places before.</summary>
    private long Cheapest(int[] joined, int at, int load, int[] left)
    {
        if (left.Length == 0)
            return Shape == NetworkShape.Tree ? 0 : Tenths[at][0];
        long best = long.MaxValue;
        foreach (int player in left)
        {
            int place = player + 1;
            int[] rest = [.. left.Where(other => other != player)];
            long link = Shape == NetworkShape.Tree ? joined.Min(from => Tenths[from][place]) : Tenths[at][place];
            if (Shape != NetworkShape.Fleet || load + Demands[player] <= Capacity)
                best = Math.Min(best, link + Cheapest([.. joined, place], place, load + Demands[player], rest));
        }

        return Shape == NetworkShape.Fleet && at != 0 ? Math.Min(best, Tenths[at][0] + Cheapest(joined, 0, 0, left)) : best;
    }
}
