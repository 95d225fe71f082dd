namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>Turns a finished or stopped run, which is in cost form, into the result for the game as given.</summary>
internal static class ResultWriter
{
    public static LeastCoreResult Write(Run run, StopCause? stop, CoreState core)
    {
        Candidate best = run.Best!;
        Bounds bounds = run.Bounds!;
        return new LeastCoreResult
        {
            Status = bounds.Upper is null ? Status.LowerBoundOnly : run.IsOptimal ? Status.Optimal : Status.Bounded,
            StoppedBy = stop ?? (run.IsOptimal ? StopCause.Proof : StopCause.Method),
            ExactValue = run.IsExact ? run.Lower : null,
            Bounds = bounds,
            Estimate = run.Rules.Penalty == Penalty.Uniform ? best.Estimate : null,
            Core = core,
            Allocation = Floats.Times(run.Game.Sign, best.Shares),
            WorstCoalition = Worst(run, best),
            Certificate = run.Certificate!,
            Structure = run.Model.Structure,
            Method = run.Method,
            Oracle = run.Oracle,
            Guarantee = stop is null ? GuaranteeOf(run, bounds) : null,
            Notes = run.Notes,
            Stats = run.Budget.Stats,
        };
    }

    /// <summary>The method's promise if the bounds bear it out; else the ratio that they do prove.</summary>
    private static Guarantee? GuaranteeOf(Run run, Bounds bounds)
    {
        if (bounds.Upper is not { } upper)
            return null;
        if (run.Promise is { } promise && (promise.InExpectation || run.IsOptimal || upper <= (promise.Ratio * (1 + 1e-6) * bounds.Lower) + run.Rules.Tolerance(upper)))
            return promise;
        return run.IsOptimal ? new Guarantee(1) : bounds.Lower > 0 && double.IsFinite(upper / bounds.Lower) ? new Guarantee(Math.BitIncrement(upper / bounds.Lower)) : null;
    }

    /// <summary>The certificate's coalitions have a mean dissatisfaction of at least the lower bound, so they are candidates too.</summary>
    private static DissatisfiedCoalition Worst(Run run, Candidate best)
    {
        Game game = run.Game;
        IEnumerable<Coalition> known = run.Certificate!.Coalitions.Take(256).Select(term => term.Members);
        Coalition worst = run.IsExact && run.Rules.Penalty == Penalty.Uniform && best.Worst is not null
            ? best.Worst
            : (best.Worst is null ? known : known.Prepend(best.Worst)).MaxBy(Dissatisfaction)!;
        double amount = best.ExactShares is { } x ? Exact.Nearest(x.Sum(worst) - game.ExactCost(worst)) : Dissatisfaction(worst);

        // Near a queue's capacity, a value in doubles has few good digits.
        if (best.ExactShares is null && game.Precision.RoundingError > run.Rules.ValueTolerance(amount))
            amount = Floats.Sum(best.Shares, worst) - Exact.Nearest(game.ExactCost(worst));
        bool isBounded = run.Rules.Penalty == Penalty.Uniform && best.Upper is not null;
        return new DissatisfiedCoalition(worst, (isBounded ? Math.Min(amount, run.Bounds!.Upper!.Value) : amount) + 0.0);

        double Dissatisfaction(Coalition coalition) => Floats.Sum(best.Shares, coalition) - game.Cost(coalition);
    }
}
