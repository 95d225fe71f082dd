namespace LeastCore.Solvers.Tests.Support;

/// <summary>What results must satisfy, judged against values listed by bit mask.</summary>
internal static class Expect
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    public static void Close(double expected, double actual, double size = 1) =>
        Assert.True(Math.Abs(expected - actual) <= 1e-7 * Math.Max(size, Math.Abs(expected)), $"Expected {expected}, found {actual}.");

    public static void Close(IReadOnlyList<double> expected, IReadOnlyList<double> actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Close(pair.First, pair.Second, expected.Max(Math.Abs)));
    }

    /// <summary>The bounds enclose the true value, and the allocation is efficient and within the upper bound.</summary>
    public static void Valid(LeastCoreResult result, double[] v, Sense sense, double truth, Penalty penalty = Penalty.Uniform)
    {
        double size = v.Max(Math.Abs), slack = 1e-9 * (penalty == Penalty.Proportional ? 1 + Math.Abs(truth) : size);
        Assert.True(result.Bounds.Lower <= truth + slack, $"Lower bound {result.Bounds.Lower} is above {truth}.");
        double total = result.Allocation.Sum();
        Assert.True(Math.Abs(total - v[^1]) <= 1e-9 * size, $"The shares add up to {total}, not {v[^1]}.");
        double ofNamedCoalition = Brute.Dissatisfaction(v, sense, result.Allocation, result.WorstCoalition.Members.Mask);
        Close(ofNamedCoalition, result.WorstCoalition.Dissatisfaction, size);
        if (result.Bounds.Upper is not { } upper)
            return;
        Assert.True(upper >= truth - slack, $"Upper bound {upper} is below {truth}.");
        double worst = Brute.Worst(v, sense, result.Allocation, penalty);
        Assert.True(worst <= upper + (slack / 1000), $"A dissatisfaction of {worst} is above the upper bound {upper}.");
    }

    public static void Optimal(LeastCoreResult result, double[] v, Sense sense, double truth, Penalty penalty = Penalty.Uniform)
    {
        Valid(result, v, sense, truth, penalty);
        Assert.Equal(Status.Optimal, result.Status);
    }

    /// <summary>All that a result says, as a check reads it.</summary>
    public static Claims ClaimsOf(LeastCoreResult result) =>
        new(result.Bounds.Lower, result.Bounds.Upper, [.. result.Allocation], result.Certificate, result.WorstCoalition, result.ExactValue)
        {
            Status = result.Status,
            Core = result.Core,
            Tolerance = result.Bounds.Tolerance,
        };

    /// <summary>Solves, and cancels as the bounds tighten for the given time; 0 cancels before the start.</summary>
    public static LeastCoreResult StoppedAt(int report, Game game, SolveOptions? options = null)
    {
        using var stop = new CancellationTokenSource();
        int reports = 0;
        if (report == 0)
            stop.Cancel();
        return GameSolver.LeastCore(game, options, new SolveControl { Cancellation = stop.Token, Progress = CountReport });

        void CountReport(Bounds bounds)
        {
            reports++;
            if (reports >= report)
                stop.Cancel();
        }
    }
}
