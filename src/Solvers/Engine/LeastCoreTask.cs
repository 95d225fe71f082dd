using LeastCore.Solvers.Methods;

namespace LeastCore.Solvers.Engine;

/// <summary>A least core request from start to end: refuse what does not apply, run the method, refine, check.</summary>
internal static class LeastCoreTask
{
    public static LeastCoreResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        var run = new Run(model, options, budget, budget.Progress);
        Preconditions.RequireSolvable(run.Rules, model, budget.Untimed);
        StopCause? stop = Attempt(run, () =>
        {
            model.CheckStructure(budget);
            MethodChoice.Solve(run);
        });
        run.StopAtGap = 0;
        if (run.Lower is null || run.Best is null || (stop is not (null or StopCause.Gap) && !run.HasQuickBounds))
            model.OfferQuickBounds(run);

        LeastCoreResult result = ResultWriter.Write(run, stop, DecideCore(run));
        return AnswerChecker.FindFault(run.Rules, result) is { } fault
            ? throw new InvalidOperationException($"An answer failed its check and was withheld. {fault}")
            : result with { Stats = budget.Stats };
    }

    /// <summary>Runs a step, and returns what stopped it, if anything did.</summary>
    private static StopCause? Attempt(Run run, Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (OperationCanceledException stop)
        {
            return run.Budget.CauseOf(stop);
        }
    }

    /// <summary>The sign of z* is the same under every penalty, but a restriction can raise it above 0 while the core is not empty.</summary>
    private static CoreState DecideCore(Run run)
    {
        if (run.Upper <= Fraction.Zero)
            return CoreState.NonEmpty;

        // The core lies within the individually rational allocations, so that restriction cannot make it seem empty.
        bool isUnrestricted = run.Certificate!.Restrictions.Count == 0 || run.Rules.Allocations == Allocations.IndividuallyRational;
        if (isUnrestricted)
            return run.Lower > Fraction.Zero ? CoreState.Empty : CoreState.Unknown;

        var plain = new Run(run.Model, new SolveOptions { Seed = run.Options.Seed }, run.Budget);
        Attempt(plain, () =>
        {
            run.Model.OfferQuickBounds(plain);
            if (!(plain.Lower > Fraction.Zero))
                MethodChoice.Solve(plain);
        });
        return plain.Certificate is null ? CoreState.Unknown : DecideCore(plain);
    }
}
