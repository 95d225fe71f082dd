using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;

namespace LeastCore.Solvers.Tests.Support;

/// <summary>Seeded games of the compact types, each with its values worked out from the definition of its type.</summary>
internal static class Compact
{
    public static TheoryData<string, int> Cases(int seeds, params string[] types)
    {
        TheoryData<string, int> cases = [];
        foreach ((string type, int seed) in types.SelectMany(type => Enumerable.Range(1, seeds).Select(seed => (type, seed))))
            cases.Add(type, seed);
        return cases;
    }

    public static string[] Names(int n) => [.. Enumerable.Range(0, n).Select(player => $"p{player}")];

    /// <summary>A game of 2 to 9 players. Every third seed has inputs with many decimals.</summary>
    public static (Game Game, double[] Values) Of(string type, int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 10);
        double unit = (seed % 3) switch { 0 => 7, 1 => 1, _ => 10 };
        (Game Game, Func<int[], double> Value) drawn = type switch
        {
            "congestion" => Congestion(random, n, unit),
            "facility" => Facility(random, n, unit),
            "pairwise" => Pairwise(random, n, random.Next(3 * n), unit),
            _ => Voting(random, n, seed % 2 == 0 ? 6 : 1_000_000),
        };
        return (drawn.Game, Brute.Tabulate(n, drawn.Value));
    }

    public static (CongestionGame, Func<int[], double>) Congestion(Random random, int n, double unit)
    {
        int count = random.Next(1, 5);
        (double[] Loads, CostCurve Curve, Func<double, double> Cost)[] resources = [.. Enumerable.Range(0, count).Select(_ => Resource())];
        return (
            new CongestionGame(Names(n), [.. resources.Select(resource => new Resource(ByName(resource.Loads), resource.Curve))]),
            members => resources.Sum(resource => resource.Cost(members.Sum(player => resource.Loads[player]))));

        (double[], CostCurve, Func<double, double>) Resource()
        {
            double[] loads = Sparse(random, n, unit);
            double factor = random.Next(1, 4);
            double exponent = random.Next(2, 7) / 2.0;
            double knee = random.Next(1, 3 * n) / unit;
            double firstSlope = random.Next(-1, 3);
            double capacity = Math.Floor(loads.Sum()) + 2;
            return random.Next(3) switch
            {
                0 => (loads, CostCurve.Power(factor / 8, exponent), load => factor / 8 * Math.Pow(load, exponent)),
                1 => (loads, CostCurve.Queue(factor, capacity), load => factor * load / (capacity - load)),
                _ => (loads, CostCurve.PiecewiseLinear([knee, 2 * knee], [firstSlope, 2, 6]), Tariff),
            };

            double Tariff(double load) =>
                (firstSlope * load) + ((2 - firstSlope) * Math.Max(0, load - knee)) + (4 * Math.Max(0, load - (2 * knee)));
        }
    }

    public static (FacilityGame, Func<int[], double>) Facility(Random random, int n, double unit)
    {
        double[][] profits = [.. Enumerable.Range(0, random.Next(1, 2 * n)).Select(_ => Sparse(random, n, unit))];
        var game = new FacilityGame(Names(n), profits.Select(ByName));
        return (game, members => profits.Sum(customer => members.Max(player => customer[player])));
    }

    public static (PairwiseGame, Func<int[], double>) Pairwise(Random random, int n, int pairCount, double unit)
    {
        (int A, int B, double Cost)[] pairs =
            [.. Draw.Numbers(random, pairCount, 0, n - 1).Select(a => (a, (a + random.Next(1, n)) % n, random.Next(0, 10) / unit))];
        double[] alone = Draw.Reals(Draw.Numbers(random, n, -3, 9), unit);
        return (
            new PairwiseGame(Names(n), pairs.Select(pair => new PairCost($"p{pair.A}", $"p{pair.B}", pair.Cost)), ByName(alone)),
            members => members.Sum(player => alone[player]) + PairsInside(members));

        double PairsInside(int[] set) => pairs.Where(pair => set.Contains(pair.A) && set.Contains(pair.B)).Sum(pair => pair.Cost);
    }

    public static (VotingGame, Func<int[], double>) Voting(Random random, int n, int mostVotes)
    {
        int[] weights = [random.Next(1, mostVotes), .. Draw.Numbers(random, n - 1, 0, mostVotes)];
        int quota = random.Next(1, weights.Sum() + 1);
        return (new VotingGame(Draw.Reals(weights), quota), members => members.Sum(player => weights[player]) >= quota ? 1 : 0);
    }

    /// <summary>Runs a step with the model that the game's type has.</summary>
    public static T With<T>(Game game, Func<GameModel, Budget, T> step) =>
        GameSolver.Solve(game, null, null, (model, _, budget) => step(model, budget));

    private static double[] Sparse(Random random, int n, double unit) =>
        Draw.Reals(Draw.Numbers(random, n, -4, 9).Select(number => Math.Max(0, number)), unit);

    private static Dictionary<string, double> ByName(double[] amounts) =>
        amounts.Index().ToDictionary(entry => $"p{entry.Index}", entry => entry.Item);
}
