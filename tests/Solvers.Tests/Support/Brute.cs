namespace LeastCore.Solvers.Tests.Support;

/// <summary>Definitions worked out the slow way, over values listed by bit mask.</summary>
internal static class Brute
{
    public static IEnumerable<int> Members(int mask) => Enumerable.Range(0, 31).Where(player => ((mask >> player) & 1) == 1);

    public static double[] Tabulate(int n, Func<int[], double> value) => [.. Enumerable.Range(0, 1 << n).Select(mask => mask == 0 ? 0 : value([.. Members(mask)]))];

    public static double Dissatisfaction(double[] v, Sense sense, IReadOnlyList<double> x, int mask) =>
        (sense == Sense.Cost ? 1 : -1) * (Members(mask).Sum(player => x[player]) - v[mask]);

    /// <summary>The least penalty that suffices for x.</summary>
    public static double Worst(double[] v, Sense sense, IReadOnlyList<double> x, Penalty penalty = Penalty.Uniform) => Enumerable.Range(1, v.Length - 2)
        .Max(mask => Dissatisfaction(v, sense, x, mask) / (penalty == Penalty.PerCapita ? Members(mask).Count() : penalty == Penalty.Proportional ? v[mask] : 1));

    /// <summary>Each player's marginal value, weighted by how many orders put just that coalition before it.</summary>
    public static double[] Shapley(double[] v)
    {
        int n = BitOperations.Log2((uint)v.Length);
        return [.. Enumerable.Range(0, n).Select(player => Enumerable.Range(0, v.Length).Where(mask => ((mask >> player) & 1) == 0).Sum(mask =>
            Factorial(Members(mask).Count()) * Factorial(n - 1 - Members(mask).Count()) / Factorial(n) * (v[mask | (1 << player)] - v[mask])))];

        static double Factorial(int k) => k == 0 ? 1 : k * Factorial(k - 1);
    }
}
