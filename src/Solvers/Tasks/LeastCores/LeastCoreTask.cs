using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>A least core request from start to end: refuse what does not apply, run the method, refine, check.</summary>
internal static class LeastCoreTask
{
    private const int FewestPlayersToOverlap = 16;

    public static LeastCoreResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        var run = new Run(model, options, budget, budget.Progress);
        Preconditions.RequireSolvable(run.Rules, model, budget.Untimed);
        bool explores = LeastCoreFace.IsNeeded(run);
        ShareRange[]? ranges = null;
        StopCause? stop = budget.Attempt(() =>
        {
            if (explores)
                LeastCoreFace.RequireReach(run);
            CheckAndSolve(run);
            ranges = explores ? Explore(run) : null;
        });
        if (explores && stop is not null)
            run.Notes.Add($"The solve was stopped before {(options.Select != Selection.Any && !run.IsChosen ? "the point was selected" : "the share ranges were found")}.");
        run.StopAtGap = 0;

        // No ratio to a lower bound of 0 survives a rounding error, but the quick bounds are exact for a game worth 0.
        bool isWanting = stop is not (null or StopCause.Gap) || run.Lower == Fraction.Zero;
        if (run.Lower is null || run.Best is null || (isWanting && !run.HasQuickBounds && !run.IsOptimal))
            model.OfferQuickBounds(run);
        model.Review(run);

        RoundedAllocation? rounded = options.RoundTo is { } unit ? Rounding.Round(run, unit) : null;
        LeastCoreResult result = ResultWriter.Write(run, stop, DecideCore(run)) with { ShareRanges = ranges, Rounded = rounded };
        return AnswerChecker.FindFault(run.Rules, result) is { } fault
            ? throw new InvalidOperationException($"An answer failed its check and was withheld. {fault}")
            : result with { Stats = budget.Stats };
    }

    /// <summary>A table's exact method needs no structure, and its linear programs leave the other cores free for the check.</summary>
    private static void CheckAndSolve(Run run)
    {
        bool overlaps = run is { Model.HasTableAtHand: true, PlayerCount: >= FewestPlayersToOverlap, Budget.Threads: > 1, Options: { Method: Method.Auto, Oracle: Oracle.Auto } };
        if (!overlaps)
        {
            run.Model.CheckStructure(run.Budget);
            MethodChoice.Solve(run);
            return;
        }

        Task check = Task.Run(() => run.Model.CheckStructure(run.Budget));
        try
        {
            MethodChoice.Solve(run);
        }
        finally
        {
            check.GetAwaiter().GetResult();
        }
    }

    /// <summary>Chooses the point and finds the ranges, as far as the options ask.</summary>
    private static ShareRange[]? Explore(Run run)
    {
        var face = new LeastCoreFace(run);
        if (run.Options.Select != Selection.Any)
            face.Select();
        return run.Options.ShareRanges ? face.Ranges() : null;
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
        run.Budget.Attempt(() =>
        {
            run.Model.OfferQuickBounds(plain);
            if (!(plain.Lower > Fraction.Zero))
                MethodChoice.Solve(plain);
        });
        if (plain.Certificate is null)
            return CoreState.Unknown;
        run.Model.Review(plain);
        return DecideCore(plain);
    }
}
