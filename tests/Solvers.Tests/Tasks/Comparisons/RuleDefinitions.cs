using Google.OrTools.LinearSolver;

namespace LeastCore.Solvers.Tests.Tasks.Comparisons;

/// <summary>The sharing rules as textbooks state them, over values by bit mask. Null stands for an undefined rule.</summary>
internal sealed class RuleDefinitions(double[] v, Sense sense)
{
    private const double Zero = 1e-9;

    private int[] Players => [.. Brute.Members(v.Length - 1)];

    private double[] Alone => [.. Players.Select(player => v[1 << player])];

    private double[] Last => [.. Players.Select(player => v[^1] - v[(v.Length - 1) ^ (1 << player)])];

    public double[] Equal() => [.. Players.Select(_ => v[^1] / Players.Length)];

    public double[]? Proportional() => Alone.Min() < 0 || Alone.Max() == 0 ? null : [.. Alone.Select(own => v[^1] * own / Alone.Sum())];

    public double[] EqualSurplus() => [.. Alone.Select(own => own + ((v[^1] - Alone.Sum()) / Players.Length))];

    public double[]? AlternateCostAvoided() => Math.Abs(Alone.Sum() - Last.Sum()) < Zero ? null : Between(Last, Alone);

    public double[] RawBanzhaf() => [.. Players.Select(player => With(player).Average(mask => v[mask] - v[mask ^ (1 << player)]))];

    public double[]? Banzhaf()
    {
        double[] raw = RawBanzhaf();
        return Math.Abs(raw.Sum()) < Zero ? null : [.. raw.Select(mean => v[^1] * mean / raw.Sum())];
    }

    /// <summary>A minimal right is the best that a player can keep after paying the others in a coalition their utopia payoffs.</summary>
    public double[]? Tau()
    {
        int sign = sense == Sense.Profit ? 1 : -1;
        double[] utopia = Last;
        double[] rights = [.. Players.Select(player => sign * With(player).Max(mask => sign * Remainder(mask, player)))];
        bool isQuasiBalanced = Players.All(player => sign * (utopia[player] - rights[player]) >= -Zero)
            && sign * (v[^1] - rights.Sum()) >= -Zero
            && sign * (utopia.Sum() - v[^1]) >= -Zero;
        if (!isQuasiBalanced)
            return null;
        return Math.Abs(utopia.Sum() - rights.Sum()) < Zero ? utopia : Between(utopia, rights);

        double Remainder(int mask, int player) => v[mask] - Brute.Members(mask ^ (1 << player)).Sum(other => utopia[other]);
    }

    /// <summary>The least spread of share / stand-alone value, by the full program with a row for each pair of players.</summary>
    public double? LeastSpread(Penalty penalty = Penalty.Uniform, Allocations allocations = Allocations.Free)
    {
        if (Alone.Min() <= 0)
            return null;
        double level = Math.Max(0, FullProgram.Value(v, sense, penalty, allocations)!.Value);
        return FullProgram.Minimum(v, sense, penalty, allocations, (solver, x, z) =>
        {
            z.SetBounds(level, level + 1e-11);
            Variable spread = solver.MakeNumVar(0, double.PositiveInfinity, "spread");
            foreach (int one in Players)
            {
                foreach (int other in Players.Where(other => other != one))
                    solver.Add((x[one] / Alone[one]) - (x[other] / Alone[other]) <= spread);
            }

            solver.Minimize(spread);
        });
    }

    public double SpreadOf(IReadOnlyList<double> x)
    {
        double[] ratios = [.. x.Zip(Alone, (share, own) => share / own)];
        return ratios.Max() - ratios.Min();
    }

    private IEnumerable<int> With(int player) => Enumerable.Range(0, v.Length).Where(mask => ((mask >> player) & 1) == 1);

    /// <summary>The point on the line through two vectors that adds up to v(N).</summary>
    private double[] Between(double[] from, double[] to)
    {
        double step = (v[^1] - from.Sum()) / (to.Sum() - from.Sum());
        return [.. from.Zip(to, (start, end) => start + (step * (end - start)))];
    }
}
