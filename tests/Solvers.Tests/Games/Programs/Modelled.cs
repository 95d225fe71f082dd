using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Solvers.Tests.Games.Programs;

/// <summary>A seeded model with switches in_0, in_1 and so on, and its values by bit mask, worked out with no solver.</summary>
internal sealed record Modelled(string Text, double[] Values, Sense Sense)
{
    public ProgramGame Game => ProgramGame.WithSwitchPrefix(Text, "in_");

    public TableGame Table => Draw.Table(Values, Sense);

    public static Modelled Any(int seed, int n) => (seed % 3) switch
    {
        0 => Trucks(seed, n),
        1 => Pipeline(seed, n),
        _ => Depots(seed, n, bigM: 100),
    };

    /// <summary>Loads go on whole trucks of two sizes.</summary>
    public static Modelled Trucks(int seed, int n)
    {
        int[] loads = Draw.Numbers(Draw.Rng(seed), n, 1, 9);
        string text = $"Minimize\n 31 small + 45.5 large\nSubject To\n 12 small + 20 large {Less(loads)} >= 0\nGenerals\n small large\nEnd";
        return new Modelled(text, Brute.Tabulate(n, members => Cheapest(members.Sum(i => loads[i]))), Sense.Cost);

        static double Cheapest(int load) =>
            Enumerable.Range(0, load + 1).Min(large => (45.5 * large) + (31 * Math.Ceiling(Math.Max(0, load - (20 * large)) / 12.0)));
    }

    /// <summary>A flow through two stages of parallel pipes: a plain LP, with many ties and with null players.</summary>
    public static Modelled Pipeline(int seed, int n)
    {
        Random random = Draw.Rng(seed);
        int[] first = Draw.Numbers(random, n, 0, 2);
        int[] second = Draw.Numbers(random, n, 0, 2);
        first[0] = second[1] = 3;
        string text = $"Maximize\n 2.5 flow\nSubject To\n flow {Less(first)} <= 0\n flow {Less(second)} <= 0\nEnd";
        double[] values = Brute.Tabulate(n, members => 2.5 * Math.Min(members.Sum(i => first[i]), members.Sum(i => second[i])));
        return new Modelled(text, values, Sense.Profit);
    }

    /// <summary>Each member's demand is served from depots, which a big coefficient keeps from shipping unless opened.</summary>
    public static Modelled Depots(int seed, int n, double bigM)
    {
        const int depots = 4;
        Random random = Draw.Rng(seed);
        int[] opening = Draw.Numbers(random, depots, 30, 60);
        int[] demands = Draw.Numbers(random, n, 1, 9);
        int[][] unitCosts = [.. opening.Select(_ => Draw.Numbers(random, n, 1, 15))];
        string text = $"""
            Minimize
            {Each(depots, d => $" + {opening[d]} open{d} {Each(n, i => $"+ {unitCosts[d][i]} ship{d}_{i}")}")}
            Subject To
            {Each(depots, d => $"gate{d}: {Each(n, i => $"+ ship{d}_{i}")} - {bigM} open{d} <= 0\n")}
            {Each(n, i => $"demand{i}: {Each(depots, d => $"+ ship{d}_{i}")} - {demands[i]} in_{i} >= 0\n")}
            Binaries
            {Each(depots, d => $"open{d}")}
            End
            """;
        int[][] choices = [.. Enumerable.Range(1, (1 << depots) - 1).Select(mask => Brute.Members(mask).ToArray())];
        return new Modelled(text, Brute.Tabulate(n, members => choices.Min(open => Cost(open, members))), Sense.Cost);

        double Cost(int[] open, int[] members) => open.Sum(d => opening[d]) + members.Sum(i => demands[i] * open.Min(d => unitCosts[d][i]));
    }

    private static string Less(int[] amounts) => Each(amounts.Length, i => $"- {amounts[i]} in_{i}");

    private static string Each(int count, Func<int, string> part) => string.Join(' ', Enumerable.Range(0, count).Select(part));
}
