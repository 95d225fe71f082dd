namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>Turns a finished or stopped run, which is in cost form, into the result for the game as given.</summary>
internal static class ResultWriter
{
    /// <summary>The certificate's coalitions that are tried for the worst one.</summary>
    private const int MostCoalitionsTried = 256;

    /// <summary>A method that works in floating point meets its ratio to within this factor.</summary>
    private const double RatioAllowance = 1 + 1e-6;

    public static LeastCoreResult Write(Run run, StopCause? stop, CoreState core)
    {
        Candidate best = run.Best!;
        Bounds bounds = run.Bounds!;
        bool isOptimal = run.IsOptimal;
        return new LeastCoreResult
        {
            Status = StatusOf(bounds, isOptimal),
            StoppedBy = stop ?? (isOptimal ? StopCause.Proof : StopCause.Method),
            ExactValue = run.IsExact && !run.IsNumerical ? run.Lower : null,
            Bounds = bounds,
            Estimate = run.Rules.Penalty == Penalty.Uniform ? best.Estimate : null,
            Core = core,
            Allocation = Floats.Times(run.Game.Sign, best.Shares),
            WorstCoalition = Worst(run, best, bounds),
            Certificate = run.Certificate!,
            Structure = run.Model.Structure,
            Method = run.Method,
            Oracle = run.Oracle,
            Guarantee = stop is null ? GuaranteeOf(run, bounds, isOptimal) : null,
            Notes = run.Notes,
            Stats = run.Budget.Stats,
        };
    }

    public static Status StatusOf(Bounds bounds, bool isOptimal)
    {
        if (bounds.Upper is null)
            return Status.LowerBoundOnly;
        return isOptimal ? Status.Optimal : Status.Bounded;
    }

    /// <summary>The method's promise if the bounds bear it out; else the ratio that they do prove.</summary>
    private static Guarantee? GuaranteeOf(Run run, Bounds bounds, bool isOptimal)
    {
        if (bounds.Upper is not { } upper)
            return null;
        if (isOptimal)
            return run.Promise ?? new Guarantee(1);
        if (run.Promise is { } promise)
        {
            double promisedUpper = (promise.Ratio * RatioAllowance * bounds.Lower) + run.Rules.Tolerance(upper);
            if (promise.InExpectation || upper <= promisedUpper)
                return promise;
        }

        double ratio = upper / bounds.Lower;
        return bounds.Lower > 0 && double.IsFinite(ratio) ? new Guarantee(Math.BitIncrement(ratio)) : null;
    }

    private static DissatisfiedCoalition Worst(Run run, Candidate best, Bounds bounds)
    {
        Coalition worst = FindWorst(run, best);
        double amount = Dissatisfaction(run, best, worst);
        if (run.Rules.Penalty == Penalty.Uniform && bounds.Upper is { } upper)
            amount = Math.Min(amount, upper);
        return new DissatisfiedCoalition(worst, amount + 0.0);
    }

    /// <summary>The certificate's coalitions have a mean dissatisfaction of at least the lower bound, so they are candidates too.</summary>
    private static Coalition FindWorst(Run run, Candidate best)
    {
        if (run.IsExact && !run.IsNumerical && run.Rules.Penalty == Penalty.Uniform && best.Worst is not null)
            return best.Worst;
        IEnumerable<Coalition> known = run.Certificate!.Coalitions.Take(MostCoalitionsTried).Select(term => term.Members);
        if (best.Worst is not null)
            known = known.Prepend(best.Worst);
        return known.MaxBy(coalition => Floats.Sum(best.Shares, coalition) - run.Game.Cost(coalition))!;
    }

    private static double Dissatisfaction(Run run, Candidate best, Coalition coalition)
    {
        Game game = run.Game;
        if (best.ExactShares is { } exact)
            return Exact.Nearest(exact.Sum(coalition) - game.ExactCost(coalition));
        double paid = Floats.Sum(best.Shares, coalition);
        double amount = paid - game.Cost(coalition);

        // Near a queue's capacity, a value in doubles has few good digits.
        return game.Precision.RoundingError > run.Rules.ValueTolerance(amount) ? paid - Exact.Nearest(game.ExactCost(coalition)) : amount;
    }
}
