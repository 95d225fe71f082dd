using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Control;

namespace LeastCore.Solvers.Tests.Support;

/// <summary>Seeded games, each with its values worked out from the definition of its type.</summary>
internal static class Draw
{
    /// <summary>Example 2.4 of Schulz and Uhan (2013), in the order in which words are sorted.</summary>
    public static TableGame PaperExample { get; } = new(
        [1, 7, 1, 4, 2, 10, 2, 5, 3, 8, 11, 9, 5, 3, 6, 11, 14, 12, 6, 6, 8, 12, 10, 13, 10, 15, 15, 17, 13, 17, 22],
        CoalitionOrder.Lexicographic,
        Sense.Cost);

    public static string[] MatroidKinds { get; } = ["uniform", "partition", "laminar", "deadline", "graphic", "transversal", "linear"];

    public static Random Rng(int seed) => Seeds.Random(seed);

    public static TableGame Table(double[] values, Sense sense) => new(values, CoalitionOrder.Binary, sense);

    public static Sense SenseOf(int seed) => seed % 2 == 0 ? Sense.Cost : Sense.Profit;

    /// <summary>Whole values with no structure; a narrow range gives many ties.</summary>
    public static double[] Arbitrary(Random random, int n, int least, int most) => Brute.Tabulate(n, _ => random.Next(least, most + 1));

    /// <summary>Positive supermodular costs or submodular profits: convex or concave functions of random loads.</summary>
    public static double[] Structured(Random random, int n, Sense sense)
    {
        (int[] Loads, int Knee)[] parts = [.. Enumerable.Range(0, 3).Select(_ => (Numbers(random, n, 0, 9), random.Next(1, 4 * n)))];
        return Brute.Tabulate(n, members => members.Length + parts.Sum(part => Curve(members.Sum(i => part.Loads[i]), part.Knee)));

        double Curve(int load, int knee) => sense == Sense.Cost ? Math.Pow(Math.Max(0, load - knee), 2) : Math.Min(load, knee);
    }

    /// <summary>A game of 2 to 8 players that is structured, arbitrary or full of ties, by turns.</summary>
    public static (double[] Values, Sense Sense) Mixed(int seed, int leastValue = -20)
    {
        Random random = Rng(seed);
        int n = random.Next(2, 9);
        double[] values = (seed % 3) switch
        {
            0 => Structured(random, n, SenseOf(seed)),
            1 => Arbitrary(random, n, leastValue, 50),
            _ => Arbitrary(random, n, Math.Max(0, leastValue), 2),
        };
        return (values, SenseOf(seed));
    }

    public static int[] Numbers(Random random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(least, most + 1))];

    public static double[] Reals(IEnumerable<int> numbers, double unit = 1) => [.. numbers.Select(number => number / unit)];

    /// <summary>An efficient allocation that is otherwise arbitrary.</summary>
    public static double[] Allocation(Random random, double[] values)
    {
        double[] x = Reals(Numbers(random, BitOperations.Log2((uint)values.Length), -10, (int)Math.Abs(values[^1] / 2) + 10));
        x[0] += values[^1] - x.Sum();
        return x;
    }

    /// <summary>Of two jobs the one that goes first delays the other, and the cheaper way round is taken.</summary>
    public static double[] SchedulingValues(double[] p, double[] w) =>
        Brute.Tabulate(p.Length, jobs => jobs.Sum(a => jobs.Where(b => b <= a).Sum(b => Math.Min(w[a] * p[b], w[b] * p[a]))));

    /// <summary>A matroid, with its independent sets defined plainly.</summary>
    public static (Matroid Matroid, Func<int[], bool> IsIndependent) Matroid(Random random, string kind, int n)
    {
        int few = random.Next(1, 3 + (n / 2));
        int[] a = Numbers(random, n, 0, few), b = Numbers(random, n, 0, few), c = Numbers(random, Math.Max(n, few + 1), 0, 2);
        (int From, int To, int Capacity)[] nested = [(0, n, few), (0, n / 2, c[0]), (0, n / 4, c[1]), (n / 2, n - 1, 1 + c[0])];
        int[][] wishes = [.. Enumerable.Range(0, n).Select(i => new[] { a[i], b[i] }[..c[i]])];
        return kind switch
        {
            "uniform" => (LaminarMatroid.Uniform(n, few - 1), set => set.Length < few),
            "partition" => (
                LaminarMatroid.Partition(n, Labels(a), Enumerable.Range(0, few + 1).ToDictionary(g => $"{g}", g => (long)c[g])),
                set => set.CountBy(i => a[i]).All(group => group.Value <= c[group.Key])),
            "laminar" => (
                LaminarMatroid.Nested(PlayerList.For(null, n, ""), [.. nested.Select(s => (Range(s.From, s.To), (long)s.Capacity))]),
                set => nested.All(capped => set.Count(i => i >= capped.From && i < capped.To) <= capped.Capacity)),
            "deadline" => (
                new DeadlineMatroid(n, [.. a.Select(day => day + 1L)]),
                set => set.Select(i => a[i]).Order().Index().All(job => job.Index <= job.Item)),
            "graphic" => (
                new GraphicMatroid(n, [.. a.Zip(b, (from, to) => Labels([from, to]))]),
                set => Subsets(set).All(part => part.Length < part.SelectMany(i => new[] { a[i], b[i] }).Distinct().Count())),
            "transversal" => (
                new TransversalMatroid(n, [.. wishes.Select(Labels)]),
                set => Subsets(set).All(part => part.Length <= part.SelectMany(i => wishes[i]).Distinct().Count())),
            _ => (
                new LinearMatroid(n, [.. Enumerable.Range(0, n).Select(i => new[] { a[i] / 10.0, b[i] - 1, c[i] })]),
                set => GramDeterminant([.. set.Select(i => new[] { a[i], b[i] - 1, c[i] })]) != 0),
        };

        static string[] Labels(int[] numbers) => [.. numbers.Select(number => $"{number}")];

        static Coalition Range(int from, int to) => Coalition.Of(Enumerable.Range(from, to - from));

        static IEnumerable<int[]> Subsets(int[] set) =>
            Enumerable.Range(1, (1 << set.Length) - 1).Select(mask => Brute.Members(mask).Select(k => set[k]).ToArray());
    }

    public static (MatroidGame Game, double[] Values) MatroidGame(Random random, string kind, int n, double unit = 1)
    {
        (Matroid matroid, Func<int[], bool> isIndependent) = Matroid(random, kind, n);
        double[] weights = Reals(Numbers(random, n, 0, random.Next(2) == 0 ? 3 : 100), unit), values = new double[1 << n];
        for (int mask = 1; mask < values.Length; mask++)
        {
            int[] members = [.. Brute.Members(mask)];
            values[mask] = isIndependent(members) ? members.Sum(i => weights[i]) : members.Max(i => values[mask ^ (1 << i)]);
        }

        return (new MatroidGame(PlayerList.For(null, n, ""), weights, matroid), values);
    }

    private static long GramDeterminant(int[][] vectors)
    {
        return vectors.Length > 3 ? 0 : Determinant([.. vectors.Select(u => vectors.Select(v => Dot(u, v)).ToArray())]);

        static long Dot(int[] u, int[] v) => u.Zip(v, (x, y) => x * y).Sum();

        static long Determinant(long[][] rows) =>
            rows.Length == 0 ? 1 : rows[0].Select((entry, k) => (k % 2 == 0 ? entry : -entry) * Determinant(Minor(rows, k))).Sum();

        static long[][] Minor(long[][] rows, int column) => [.. rows[1..].Select(row => row.Where((_, j) => j != column).ToArray())];
    }
}
