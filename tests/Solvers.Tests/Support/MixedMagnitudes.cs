using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Support;

/// <summary>Seeded games of 2 to 4 players whose inputs range from 1e-9 to 1e18, each with its values worked out in fractions.</summary>
internal static class MixedMagnitudes
{
    public static string[] Types { get; } = ["table", "function", "scheduling", "matroid", "pairwise", "congestion", "facility", "voting"];

    public static (Game Game, Fraction[] Values) Game(string type, Random random)
    {
        int n = random.Next(2, 5);
        return type switch
        {
            "table" or "function" => Table(random, n, asFunction: type == "function"),
            "scheduling" => Scheduling(random, n),
            "matroid" => Matroid(random, n),
            "pairwise" => Pairwise(random, n),
            "congestion" => Congestion(random, n),
            "facility" => Facility(random, n),
            _ => Voting(random, n),
        };
    }

    /// <summary>Positive numbers from two or three scales. Some are large with a small last digit, so that they nearly cancel.</summary>
    public static double[] Numbers(Random random, int count)
    {
        int[] exponents = [random.Next(-9, 1), random.Next(9, 17), random.Next(-9, 17)];
        return [.. Enumerable.Range(0, count).Select(_ => Number(exponents[random.Next(3)]))];

        double Number(int exponent)
        {
            string digits = random.Next(3) == 0 ? $"1.0000000000000{random.Next(10)}" : $"{random.Next(1, 100)}";
            return double.Parse($"{digits}e{exponent}", System.Globalization.CultureInfo.InvariantCulture);
        }
    }

    private static Fraction Total(IEnumerable<int> members, Func<int, Fraction> term) => ExactProgram.Total(members.Select(term));

    private static Dictionary<string, double> ByName(double[] amounts) => Compact.Names(amounts.Length).Zip(amounts).ToDictionary();

    private static (Game, Fraction[]) Table(Random random, int n, bool asFunction)
    {
        bool hasNegatives = random.Next(3) == 0;
        double[] values = [0, .. Numbers(random, (1 << n) - 1).Select(value => hasNegatives && random.Next(3) == 0 ? -value : value)];
        Sense sense = Draw.SenseOf(random.Next());
        Game game = asFunction ? new FunctionGame(Compact.Names(n), sense, members => values[members.Mask]) : Draw.Table(values, sense);
        return (game, ExactProgram.Of(values));
    }

    private static (Game, Fraction[]) Scheduling(Random random, int n)
    {
        double[] times = Numbers(random, n);
        double[] weights = Numbers(random, n);
        Fraction[] p = ExactProgram.Of(times);
        Fraction[] w = ExactProgram.Of(weights);
        return (new SchedulingGame(times, weights), ExactProgram.Tabulate(n, jobs => Total(jobs, a => Delays(jobs, a))));

        Fraction Delays(int[] jobs, int a) => Total(jobs.Where(b => b <= a), b => new[] { w[a] * p[b], w[b] * p[a] }.Min());
    }

    private static (Game, Fraction[]) Matroid(Random random, int n)
    {
        double[] weights = Numbers(random, n);
        int rank = random.Next(1, n + 1);
        var game = new MatroidGame(PlayerList.For(null, n, ""), weights, LaminarMatroid.Uniform(n, rank));
        return (game, ExactProgram.Tabulate(n, members => Total(Heaviest(members), i => ExactProgram.Of(weights[i]))));

        IEnumerable<int> Heaviest(int[] members) => members.OrderByDescending(i => weights[i]).Take(rank);
    }

    private static (Game, Fraction[]) Pairwise(Random random, int n)
    {
        double[] numbers = Numbers(random, 3 * n);
        double[] alone = [.. numbers[..n].Select(cost => random.Next(4) == 0 ? -cost : cost)];
        (int A, int B, double Cost)[] pairs = [.. numbers[n..].Select((cost, k) => (k % n, (k + random.Next(1, n)) % n, cost))];
        string[] names = Compact.Names(n);
        var game = new PairwiseGame(names, [.. pairs.Select(pair => new PairCost(names[pair.A], names[pair.B], pair.Cost))], ByName(alone));
        return (game, ExactProgram.Tabulate(n, members => Total(members, i => ExactProgram.Of(alone[i])) + Inside(members)));

        Fraction Inside(int[] members) => ExactProgram.Total(
            pairs.Where(pair => members.Contains(pair.A) && members.Contains(pair.B)).Select(pair => ExactProgram.Of(pair.Cost)));
    }

    private static (Game, Fraction[]) Congestion(Random random, int n)
    {
        double[] loads = Numbers(random, n);
        double[] queued = [.. Numbers(random, n).Select(load => random.Next(3) == 0 ? 0 : load)];
        double[] terms = Numbers(random, 3);
        int exponent = random.Next(1, 4);
        double capacity = (queued.Sum() + 1e-9) * (1 + Math.Pow(10, -random.Next(11)));
        Resource[] resources =
        [
            new(ByName(loads), CostCurve.Power(terms[0], exponent)),
            new(ByName(loads), CostCurve.PiecewiseLinear([loads[0]], [0, terms[1]])),
            new(ByName(queued), CostCurve.Queue(terms[2], capacity)),
        ];
        return (new CongestionGame(Compact.Names(n), resources), ExactProgram.Tabulate(n, Cost));

        Fraction Cost(int[] members)
        {
            Fraction load = Total(members, i => ExactProgram.Of(loads[i]));
            Fraction waiting = Total(members, i => ExactProgram.Of(queued[i]));
            return (ExactProgram.Of(terms[0]) * Fraction.Pow(load, exponent))
                + (ExactProgram.Of(terms[1]) * new[] { Fraction.Zero, load - ExactProgram.Of(loads[0]) }.Max())
                + (ExactProgram.Of(terms[2]) * waiting / (ExactProgram.Of(capacity) - waiting));
        }
    }

    private static (Game, Fraction[]) Facility(Random random, int n)
    {
        double[][] profits = [.. Numbers(random, 3 * n).Select(profit => random.Next(4) == 0 ? 0 : profit).Chunk(n)];
        var game = new FacilityGame(Compact.Names(n), [.. profits.Select(ByName)]);
        return (game, ExactProgram.Tabulate(n, open => ExactProgram.Total(profits.Select(row => ExactProgram.Of(open.Max(i => row[i]))))));
    }

    private static (Game, Fraction[]) Voting(Random random, int n)
    {
        double[] weights = [.. Enumerable.Range(0, n).Select(_ => random.Next(1, 4) + (random.Next(3) * 1e12))];
        double quota = weights.Where((_, i) => i == 0 || random.Next(2) == 0).Sum();
        return (new VotingGame(weights, quota), ExactProgram.Tabulate(n, members => members.Sum(i => weights[i]) >= quota ? 1 : 0));
    }
}
