using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>The Shapley value: by the game's own formula, else from its table, else by sampling.</summary>
internal static class ShapleyTask
{
    public static ShapleyResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        Preconditions.RequireOnly(options, "The Shapley value", options);
        (double[] Shares, string Method)? exact = null;

        // What is at hand is summed sooner than a sample could be drawn.
        budget.Attempt(() => exact = Exactly(model, model.HasTableAtHand || model.ShapleyIsPrenucleolus ? budget.Untimed : budget));
        return exact is var (shares, method)
            ? new ShapleyResult { Allocation = Floats.Times(model.Game.Sign, shares), Method = method, StoppedBy = StopCause.Proof, Stats = budget.Stats }
            : Sample(model, options, budget);
    }

    /// <summary>The value in cost form, or null if it can only be sampled.</summary>
    public static (double[] Shares, string Method)? Exactly(GameModel model, Budget budget) =>
        model.ShapleyByFormula(budget) is { } formula ? (formula, "formula")
        : model.CanTabulate ? (OfTable(model.Table(budget), model.SingletonCosts, budget), "enumeration")
        : null;

    /// <summary>
    /// With u(s) = s! (n − s − 1)! / n!, player i gets Σ u(|S| − 1) · c(S) over S with i, less Σ u(|S|) · c(S) over S without. So it gets
    /// Σ (u(|S| − 1) + u(|S|)) · c(S) over proper S with i, plus an amount that is the same for all and follows from efficiency.
    /// The players' own costs are taken out first, or a large fixed cost would cancel the digits that matter.
    /// </summary>
    private static double[] OfTable(Table table, double[] alone, Budget budget)
    {
        int n = table.PlayerCount, sign = table.Game.Sign;
        double[] u = new double[n], weight = new double[n + 1];
        for (int size = 0; size < n; size++)
            u[size] = size == 0 ? 1.0 / n : u[size - 1] * size / (n - size);
        for (int size = 1; size < n; size++)
            weight[size] = u[size - 1] + u[size];

        (double[] lowAlone, double[] highAlone) = table.SplitSums(alone);
        double[] byLow = new double[table.BlockSize], byHigh = new double[table.BlockCount];
        for (int block = 0; block < table.BlockCount; block++)
        {
            budget.Check();
            ReadOnlySpan<double> values = table.Block(block), weights = weight.AsSpan(BitOperations.PopCount((uint)block));
            double sum = 0;
            for (int low = 0; low < values.Length; low++)
            {
                double term = weights[BitOperations.PopCount((uint)low)] * ((sign * (values[low] - table.Values[0])) - highAlone[block] - lowAlone[low]);
                (byLow[low], sum) = (byLow[low] + term, sum + term);
            }

            byHigh[block] = sum;
        }

        budget.CountEvaluations(table.Values.Length);
        double[] shares = [.. alone.Select((own, i) => own + (i < table.LowBits ? SumWithBit(byLow, i) : SumWithBit(byHigh, i - table.LowBits)))];
        double common = (Exact.Nearest(table.Game.GrandCost) - Floats.Sum(shares)) / n;
        return Array.ConvertAll(shares, share => share + common);

        static double SumWithBit(double[] terms, int bit) => Floats.Sum([.. terms.Where((_, mask) => ((mask >> bit) & 1) == 1)]);
    }

    /// <summary>Each sample is the mean of a random order and its reverse, which is exact for pairwise terms and so leaves less variance.</summary>
    private static ShapleyResult Sample(GameModel model, SolveOptions options, Budget budget)
    {
        if (!model.Game.KnowsEveryValue)
            throw new NotApplicableException("valueUnknown", "game", "The Shapley value needs the value of any coalition, and this game gives only some.");
        int n = model.PlayerCount, count = 0;
        Random random = Seeds.Random(options.Seed);
        int[] order = [.. Enumerable.Range(0, n)];
        double[] mean = new double[n], spread = new double[n], sample = new double[n];
        StopCause? stop = budget.Attempt(() =>
        {
            while (count < options.Samples)
            {
                random.Shuffle(order);
                FeasiblePoints.MeanOfGreedyVertices(model, order, sample, budget);
                budget.CountIteration();
                count++;
                for (int i = 0; i < n; i++)
                {
                    // Welford's update.
                    double step = sample[i] - mean[i];
                    mean[i] += step / count;
                    spread[i] += step * (sample[i] - mean[i]);
                }
            }
        });
        if (count < 2)
        {
            throw new NotApplicableException(
                "beyondReach",
                stop == StopCause.EvaluationLimit ? "options.maxEvaluations" : "options.timeLimitSeconds",
                $"Sampling was stopped ({stop!.Value.WireName()}) after {count} of the 2 orders that a standard error takes. Raise the limit.");
        }

        return new ShapleyResult
        {
            Allocation = Floats.Times(model.Game.Sign, mean),
            StandardErrors = Array.ConvertAll(spread, sum => Math.Min(double.MaxValue, Math.Sqrt(sum / (count - 1) / count))),
            Samples = count,
            Method = "sampling",
            StoppedBy = stop ?? StopCause.Method,
            Stats = budget.Stats,
        };
    }
}
