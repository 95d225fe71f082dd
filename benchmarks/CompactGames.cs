namespace LeastCore.Benchmarks;

/// <summary>Seeded games of the compact types in the wire format. The input of each grows in proportion to its size.</summary>
internal static class CompactGames
{
    /// <summary>The name under which the service must know the source of <see cref="Remote"/>.</summary>
    public const string Source = "squares";

    /// <summary>Twelve resources, four of each kind, and each used by about half of the players.</summary>
    public static object Congestion(int players)
    {
        var random = new Random(1);
        string[] names = Names(players);
        return new { type = "congestion", players = names, resources = Enumerable.Range(0, 12).Select(Resource).ToArray() };

        object Resource(int index)
        {
            Dictionary<string, int> loads = names.Where(_ => random.Next(2) == 0).ToDictionary(name => name, _ => random.Next(1, 50));
            int total = loads.Values.Sum();
            object cost = (index % 3) switch
            {
                0 => new { kind = "power", coefficient = 1.0 / total, exponent = 2 },
                1 => new { kind = "piecewiseLinear", breakpoints = new[] { total / 3, total / 4 * 3 }, slopes = (int[])[1, 3, 4] },
                _ => new { kind = "queue", coefficient = total / 2, capacity = total / 5 * 7 },
            };
            return new { loads, cost };
        }
    }

    /// <summary>A random graph with five pairs a player.</summary>
    public static object Pairwise(int players)
    {
        var random = new Random(1);
        IEnumerable<int> firsts = Enumerable.Range(0, 5 * players).Select(_ => random.Next(players));
        var pairs = firsts.Select(a => new { a, b = (a + random.Next(1, players)) % players, cost = random.Next(1, 10) });
        return new { type = "pairwise", players = Names(players), pairs = pairs.ToArray() };
    }

    /// <summary>Two customers a player, each within reach of up to ten sites.</summary>
    public static object Facility(int players)
    {
        var random = new Random(1);
        string[] names = Names(players);
        IEnumerable<string[]> reach = Enumerable.Range(0, 2 * players).Select(_ => random.GetItems(names, 10));
        var customers = reach.Select(sites => new { profits = sites.Distinct().ToDictionary(site => site, _ => random.Next(1, 100)) });
        return new { type = "facility", players = names, customers = customers.ToArray() };
    }

    /// <summary>Up to 60 votes a player, and a quota of 62%.</summary>
    public static object Voting(int players)
    {
        var random = new Random(1);
        int[] weights = [.. Enumerable.Range(0, players).Select(_ => random.Next(1, 61))];
        return new { type = "voting", weights, quota = (int)(0.62 * weights.Sum()) };
    }

    /// <summary>Coalitions of 40 players that earn about the root of their size.</summary>
    public static object Sampled(int coalitions)
    {
        var random = new Random(1);
        string[] names = Names(40);
        IEnumerable<string[]> drawn = Enumerable.Range(0, coalitions)
            .Select(_ => names.Where(_ => random.Next(2) == 0).ToArray())
            .DistinctBy(members => string.Join(' ', members));
        var listed = drawn.Append(names)
            .Select(members => new { members, value = Math.Round(Math.Sqrt(members.Length) + (random.NextDouble() / 4), 4) });
        return new { type = "sampled", sense = "profit", players = names, coalitions = listed.ToArray() };
    }

    public static object Remote(int players) =>
        new { type = "remote", sense = "cost", source = Source, assumeStructured = true, players = Names(players) };

    /// <summary>What the source answers: the square of a coalition's load, which is supermodular.</summary>
    public static double RemoteCost(IEnumerable<int> members) => Math.Pow(members.Sum(member => 1 + (member * 7 % 19)), 2);

    public static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(player => $"{player}")];
}
