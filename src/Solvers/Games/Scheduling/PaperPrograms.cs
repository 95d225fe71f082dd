namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>The exact and the trimmed dynamic programs for the worst dissatisfaction under x̄ (Theorems 3.3 and 3.4).</summary>
internal static class PaperPrograms
{
    public static void SolveExactly(Run run, SchedulingModel model)
    {
        run.Promise = new Guarantee(1);
        run.Oracle = Oracle.Exact.WireName();
        (Coalition side, Fraction value) = Solve(run, model, null);
        run.OfferUpper(new Candidate(model.Shapley, value, UpperProof.Direct(run.Method), side));
    }

    public static void SolveTrimmed(Run run, SchedulingModel model)
    {
        Fraction ratio = 1 + Exact.Decimal(run.Options.Epsilon);
        run.Promise = new Guarantee(Exact.AtLeast(ratio));
        var trimming = new Trimming(run.Options.Epsilon, run.PlayerCount);
        (Coalition side, Fraction value) = Solve(run, model, trimming);
        run.OfferUpper(new Candidate(model.Shapley, trimming.HasTrimmed ? ratio * value : value, UpperProof.Direct(run.Method), side));
    }

    /// <summary>The split of greatest gain among the states that the thinning keeps; null if they outgrow the working memory.</summary>
    public static bool[]? BestSplit(SmithOrder order, IThinning? thinning, Budget budget)
    {
        return order.CostBits + (thinning is ConcaveHull ? order.LoadBits : 0) < 125 ? Over<Int128>() : Over<BigInteger>();

        bool[]? Over<T>()
            where T : IBinaryInteger<T> => LoadProgram.Maximise<T>(
                order,
                (at, loadBefore) => GainOf(order.ScaledWeights.At<T>(at), loadBefore),
                thinning,
                splits: 1,
                budget)?.Splits[0];
    }

    /// <summary>A job gains its weight times the load of the machine that it does not wait for.</summary>
    private static JobGain<T> GainOf<T>(T weight, T loadBefore)
        where T : IBinaryInteger<T> => new(weight * loadBefore, -weight, weight);

    private static (Coalition Side, Fraction Value) Solve(Run run, SchedulingModel model, Trimming? trimming)
    {
        bool mayFit = MostStates(model.Order, trimming) * sizeof(int) <= Budget.WorkingBytes;
        if (mayFit && BestSplit(model.Order, trimming, run.Budget) is { } split)
            return model.OfferSplit(run, split);
        string advice = trimming is null ? "Use the method auto or fptas." : "Use the method auto, or a larger epsilon.";
        throw new NotApplicableException(
            "beyondReach",
            "options.method",
            $"{run.Method} would need more than {Budget.WorkingBytes >> 20} MB for these {run.PlayerCount} jobs. {advice}");
    }

    /// <summary>A bound on the states of all steps together, so that a hopeless run is refused before it starts.</summary>
    private static double MostStates(SmithOrder order, Trimming? trimming)
    {
        BigInteger divisor = BigInteger.Zero;
        for (int at = 0; at < order.Count && !divisor.IsOne; at++)
            divisor = BigInteger.GreatestCommonDivisor(divisor, order.ScaledTimes.At<BigInteger>(at));
        double unit = Exact.Nearest(divisor, order.ScaledTimes.Unit);
        double least = order.Times.Min();
        double load = 0, statesOfStep = 1, states = 0;
        foreach (double time in order.Times)
        {
            load += time;
            double boxes = trimming?.MostBoxes(load / least) ?? double.PositiveInfinity;
            statesOfStep = Math.Min(2 * statesOfStep, Math.Min((load / unit) + 1, boxes));
            states += statesOfStep;
        }

        return states;
    }
}
