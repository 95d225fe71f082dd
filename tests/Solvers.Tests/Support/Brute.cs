namespace LeastCore.Solvers.Tests.Support;

/// <summary>Definitions worked out the slow way, over values listed by bit mask.</summary>
internal static class Brute
{
    public static IEnumerable<int> Members(int mask) => Enumerable.Range(0, 31).Where(player => ((mask >> player) & 1) == 1);

    public static double[] Tabulate(int n, Func<int[], double> value) =>
        [.. Enumerable.Range(0, 1 << n).Select(mask => mask == 0 ? 0 : value([.. Members(mask)]))];

    public static double Dissatisfaction(double[] v, Sense sense, IReadOnlyList<double> x, int mask) =>
        (sense == Sense.Cost ? 1 : -1) * (Members(mask).Sum(player => x[player]) - v[mask]);

    /// <summary>The least penalty that suffices for x.</summary>
    public static double Worst(double[] v, Sense sense, IReadOnlyList<double> x, Penalty penalty = Penalty.Uniform) =>
        Enumerable.Range(1, v.Length - 2).Max(mask => Dissatisfaction(v, sense, x, mask) / PenaltyFactor(v, penalty, mask));

    /// <summary>How many times z the coalition pays for leaving.</summary>
    public static double PenaltyFactor(double[] v, Penalty penalty, int mask) => penalty switch
    {
        Penalty.PerCapita => BitOperations.PopCount((uint)mask),
        Penalty.Proportional => v[mask],
        _ => 1,
    };

    /// <summary>Each player's marginal value, weighted by how many orders put just that coalition before it.</summary>
    public static double[] Shapley(double[] v)
    {
        int n = BitOperations.Log2((uint)v.Length);
        return [.. Enumerable.Range(0, n).Select(player => 1 << player).Select(ShareOf)];

        double ShareOf(int bit) => Enumerable.Range(0, v.Length)
            .Where(mask => (mask & bit) == 0)
            .Sum(mask => Weight(BitOperations.PopCount((uint)mask)) * (v[mask | bit] - v[mask]));

        double Weight(int before) => Factorial(before) * Factorial(n - 1 - before) / Factorial(n);

        static double Factorial(int k) => k == 0 ? 1 : k * Factorial(k - 1);
    }
}
