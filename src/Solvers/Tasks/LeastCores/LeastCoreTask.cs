using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>A least core request from start to end: refuse what does not apply, run the method, explore, check.</summary>
internal static class LeastCoreTask
{
    /// <summary>A smaller table's structure is checked sooner than another thread could start.</summary>
    private const int FewestPlayersToOverlap = 16;

    public static LeastCoreResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        if (options.Groups is not null)
            throw Preconditions.OptionNotTaken("The least core", "groups");
        var run = new Run(model, options, budget, budget.Progress);
        Preconditions.RequireSolvable(run.Rules, model, budget.Untimed);
        var exploration = new Exploration(run);
        StopCause? stop = budget.Attempt(() =>
        {
            exploration.RequireReach();
            CheckAndSolve(run);
            if (run.Lower is null || run.Best is null)
                model.OfferQuickBounds(run);
            exploration.Explore();
        });
        run.StopAtGap = 0;
        if (NeedsFallbackBounds(run, stop))
            model.OfferQuickBounds(run);
        model.Review(run);
        exploration.AddNotes();

        RoundedAllocation? rounded = options.RoundTo is { } unit ? Rounding.Round(run, unit) : null;
        CoreState core = CoreVerdict.Decide(run);
        LeastCoreResult result = ResultWriter.Write(run, stop, core) with { ShareRanges = exploration.Ranges, Rounded = rounded };
        if (AnswerChecker.FindFault(run.Rules, result) is { } fault)
            throw new InvalidOperationException($"An answer failed its check and was withheld. {fault}");
        return result with { Stats = budget.Stats };
    }

    private static bool NeedsFallbackBounds(Run run, StopCause? stop)
    {
        if (run.Lower is null || run.Best is null)
            return true;
        if (run.HasQuickBounds || run.IsOptimal)
            return false;

        // No ratio to a lower bound of 0 survives a rounding error, but the quick bounds are exact for a game worth 0.
        bool wasCutShort = stop is not (null or StopCause.Gap);
        return wasCutShort || run.Upper is null || run.Lower == Fraction.Zero;
    }

    /// <summary>A table's exact method needs no structure, and its linear programs leave the other cores free for the check.</summary>
    private static void CheckAndSolve(Run run)
    {
        bool isAuto = run.Options is { Method: Method.Auto, Oracle: Oracle.Auto };
        bool overlaps = isAuto && run.Model.HasTableAtHand && run.PlayerCount >= FewestPlayersToOverlap && run.Budget.Threads > 1;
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
}
