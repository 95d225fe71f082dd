using LeastCore.Domain.Matroids;
using LeastCore.Domain.Networks;
using LeastCore.Solvers.Tests.Games.Energy;
using LeastCore.Solvers.Tests.Games.Programs;

namespace LeastCore.Solvers.Tests.Support;

/// <summary>A seeded game of any type, with its values worked out in fractions from the type's definition.</summary>
/// <param name="random">Makes the other choices.</param>
/// <param name="n">The number of players.</param>
/// <param name="numbers">Gives so many inputs, each 0 or more.</param>
internal sealed class SmallGames(Random random, int n, Func<int, double[]> numbers)
{
    /// <summary>The types that give every value exactly, whatever the inputs.</summary>
    public static string[] ExactTypes { get; } =
    [
        "table", "function", "scheduling", "matroid", "pairwise", "congestion", "facility", "voting",
        "claims", "airport", "assignment", "energy",
    ];

    public static string[] Types { get; } = [.. ExactTypes, "assumed", "sampled", "program", "batteries", "tree", "tour", "fleet"];

    public (Game Game, Fraction[] Values) Of(string type) => type switch
    {
        "table" or "function" => Table(asFunction: type == "function"),
        "scheduling" => Scheduling(),
        "matroid" => Matroid(),
        "pairwise" => Pairwise(),
        "congestion" => Congestion(),
        "facility" => Facility(),
        "voting" => Voting(),
        "claims" => Claims(),
        "airport" => Airport(),
        "assignment" => Assignment(),
        "energy" => Energy(),
        "batteries" => Batteries(),
        "assumed" => AssumedStructured(),
        "sampled" => Sampled(),
        "program" => Program(),
        _ => Network(Enum.Parse<NetworkShape>(type, ignoreCase: true)),
    };

    private static Fraction Total(IEnumerable<int> members, Func<int, Fraction> term) => ExactProgram.Total(members.Select(term));

    private static Dictionary<string, double> ByName(double[] amounts) => Compact.Names(amounts.Length).Zip(amounts).ToDictionary();

    private static int[] Without(int[] members, int leaving) => Array.FindAll(members, member => member != leaving);

    private double[] Positive(int count) => [.. numbers(count).Select(number => number > 0 ? number : 1)];

    private double[] TableValues()
    {
        bool hasNegatives = random.Next(3) == 0;
        return [0, .. numbers((1 << n) - 1).Select(value => hasNegatives && random.Next(3) == 0 ? -value : value)];
    }

    private (Game, Fraction[]) Table(bool asFunction)
    {
        double[] values = TableValues();
        Sense sense = Draw.SenseOf(random.Next());
        Game game = asFunction ? new FunctionGame(Compact.Names(n), sense, members => values[members.Mask]) : Draw.Table(values, sense);
        return (game, ExactProgram.Of(values));
    }

    private (Game, Fraction[]) Scheduling()
    {
        double[] times = Positive(n);
        double[] weights = numbers(n);
        Fraction[] p = ExactProgram.Of(times);
        Fraction[] w = ExactProgram.Of(weights);
        return (new SchedulingGame(times, weights), ExactProgram.Tabulate(n, jobs => Total(jobs, a => Delays(jobs, a))));

        Fraction Delays(int[] jobs, int a) => Total(jobs.Where(b => b <= a), b => new[] { w[a] * p[b], w[b] * p[a] }.Min());
    }

    private (Game, Fraction[]) Matroid()
    {
        double[] weights = numbers(n);
        int rank = random.Next(1, n + 1);
        var game = new MatroidGame(PlayerList.For(null, n, ""), weights, LaminarMatroid.Uniform(n, rank));
        return (game, ExactProgram.Tabulate(n, members => Total(Heaviest(members), i => ExactProgram.Of(weights[i]))));

        IEnumerable<int> Heaviest(int[] members) => members.OrderByDescending(i => weights[i]).Take(rank);
    }

    private (Game, Fraction[]) Pairwise()
    {
        double[] costs = numbers(3 * n);
        double[] alone = [.. costs[..n].Select(cost => random.Next(4) == 0 ? -cost : cost)];
        (int A, int B, double Cost)[] pairs = [.. costs[n..].Select((cost, k) => (k % n, (k + random.Next(1, n)) % n, cost))];
        string[] names = Compact.Names(n);
        var game = new PairwiseGame(names, [.. pairs.Select(pair => new PairCost(names[pair.A], names[pair.B], pair.Cost))], ByName(alone));
        return (game, ExactProgram.Tabulate(n, members => Total(members, i => ExactProgram.Of(alone[i])) + Inside(members)));

        Fraction Inside(int[] members) => ExactProgram.Total(
            pairs.Where(pair => members.Contains(pair.A) && members.Contains(pair.B)).Select(pair => ExactProgram.Of(pair.Cost)));
    }

    private (Game, Fraction[]) Congestion()
    {
        double[] loads = Positive(n);
        double[] queued = [.. numbers(n).Select(load => random.Next(3) == 0 ? 0 : load)];
        double[] terms = numbers(3);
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

    private (Game, Fraction[]) Facility()
    {
        double[][] profits = [.. numbers(3 * n).Select(profit => random.Next(4) == 0 ? 0 : profit).Chunk(n)];
        var game = new FacilityGame(Compact.Names(n), [.. profits.Select(ByName)]);
        return (game, ExactProgram.Tabulate(n, open => ExactProgram.Total(profits.Select(row => ExactProgram.Of(open.Max(i => row[i]))))));
    }

    private (Game, Fraction[]) Voting()
    {
        double[] weights = [.. Enumerable.Range(0, n).Select(_ => random.Next(1, 4) + (random.Next(3) * 1e12))];
        double quota = weights.Where((_, i) => i == 0 || random.Next(2) == 0).Sum();
        return (new VotingGame(weights, quota), ExactProgram.Tabulate(n, members => members.Sum(i => weights[i]) >= quota ? 1 : 0));
    }

    private (Game, Fraction[]) Claims()
    {
        double[] claims = numbers(n);
        Fraction[] owed = ExactProgram.Of(claims);
        Fraction claimed = ExactProgram.Total(owed);
        double estate = Math.Min(numbers(1)[0] + claims[0], Exact.AtMost(claimed));
        return (new ClaimsGame(claims, estate), ExactProgram.Tabulate(n, members => Exact.Max(0, LeftFor(members))));

        Fraction LeftFor(int[] members) => ExactProgram.Of(estate) - claimed + Total(members, i => owed[i]);
    }

    private (Game, Fraction[]) Airport()
    {
        double[] costs = numbers(n);
        return (new AirportGame(costs), ExactProgram.Tabulate(n, members => ExactProgram.Of(members.Max(i => costs[i]))));
    }

    private (Game, Fraction[]) Assignment()
    {
        int rows = random.Next(1, n);
        double[][] profits = [.. numbers(rows * (n - rows)).Chunk(n - rows)];
        return (new AssignmentGame(profits), ExactProgram.Tabulate(n, Best));

        Fraction Best(int[] members)
        {
            if (members is not [int row, .. int[] others] || row >= rows)
                return Fraction.Zero;
            return others.Where(other => other >= rows)
                .Select(column => ExactProgram.Of(profits[row][column - rows]) + Best(Without(others, column)))
                .Append(Best(others))
                .Max();
        }
    }

    private (Game, Fraction[]) Energy()
    {
        const int periods = 3;
        double[][] loads = [.. numbers(periods * n).Select(load => random.Next(3) == 0 ? -load : load).Chunk(periods)];
        double[][] prices = [.. numbers(2 * periods).Chunk(2)];
        var community = new DrawnCommunity(loads, [.. prices.Select(pair => pair.Max())], [.. prices.Select(pair => pair.Min())]);
        return (community.Game, ExactProgram.Tabulate(n, community.ExactBill));
    }

    private (Game, Fraction[]) Batteries()
    {
        DrawnCommunity community = DrawnCommunity.Of(random.Next(), n, periods: 4).WithBatteries(random.Next());
        return (community.Game, ExactProgram.Of(community.Values().Select(bill => Math.Round(bill, 11))));
    }

    private (Game, Fraction[]) AssumedStructured()
    {
        Sense sense = Draw.SenseOf(random.Next());
        double[] values = Draw.Structured(random, n, sense);
        var game = new FunctionGame(Compact.Names(n), sense, members => values[members.Mask], assumeStructured: true);
        return (game, ExactProgram.Of(values));
    }

    /// <summary>The values are those of a table, of which the game is told about two thirds.</summary>
    private (Game, Fraction[]) Sampled()
    {
        double[] values = TableValues();
        string[] names = Compact.Names(n);
        int[] listed = [.. Enumerable.Range(1, values.Length - 2).Where(_ => random.Next(3) > 0), values.Length - 1];
        var game = new SampledGame(names, Draw.SenseOf(random.Next()), listed.Select(mask => (MembersOf(mask), values[mask])));
        return (game, ExactProgram.Of(values));

        IReadOnlyList<string> MembersOf(int mask) => [.. Brute.Members(mask).Select(player => names[player])];
    }

    private (Game, Fraction[]) Program()
    {
        Modelled model = Modelled.Any(random.Next(), n);
        return (model.Game, ExactProgram.Of(model.Values));
    }

    private (Game, Fraction[]) Network(NetworkShape shape)
    {
        bool isPlanar = random.Next(3) == 0;
        Distances distances = isPlanar
            ? Distances.FromPoints([.. numbers(2 * (n + 1)).Chunk(2)])
            : Distances.FromMatrix(Matrix(isSymmetric: shape == NetworkShape.Tree || random.Next(2) == 0));
        int[] demands = Draw.Numbers(random, n, 0, shape == NetworkShape.Fleet ? 3 : 0);
        const int capacity = 3;
        return shape switch
        {
            NetworkShape.Tree => (new SpanningTreeGame(distances), ExactProgram.Tabulate(n, Tree)),
            NetworkShape.Tour => (new RoutingGame(distances), ExactProgram.Tabulate(n, stops => Tours(-1, 0, stops))),
            _ => (new RoutingGame(distances, Draw.Reals(demands), capacity), ExactProgram.Tabulate(n, stops => Tours(-1, 0, stops))),
        };

        // The depot stands as player −1.
        Fraction Length(int from, int to) => ExactProgram.Of(distances.Between(from + 1, to + 1));

        Fraction Tree(int[] members) => members.Length == 0
            ? Fraction.Zero
            : members.Min(leaf => Tree(Without(members, leaf)) + Without(members, leaf).Append(-1).Min(other => Length(other, leaf)));

        Fraction Tours(int at, int load, int[] left)
        {
            if (left.Length == 0)
                return Length(at, -1);
            IEnumerable<Fraction> ways = left
                .Where(next => load + demands[next] <= capacity)
                .Select(next => Length(at, next) + Tours(next, load + demands[next], Without(left, next)));
            bool mayReturn = shape == NetworkShape.Fleet && at >= 0;
            return (mayReturn ? ways.Append(Length(at, -1) + Tours(-1, 0, left)) : ways).Min();
        }
    }

    private double[][] Matrix(bool isSymmetric)
    {
        double[][] rows = [.. numbers((n + 1) * (n + 1)).Chunk(n + 1)];
        for (int from = 0; from <= n; from++)
        {
            rows[from][from] = 0;
            for (int to = 0; isSymmetric && to < from; to++)
                rows[from][to] = rows[to][from];
        }

        return rows;
    }
}
