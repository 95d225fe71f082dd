using LeastCore.Solvers.Tasks.Comparisons.SharingRules;

namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>Takes contenders through their shares, their worst coalition and their rounding, so that none starves another.</summary>
internal sealed class Examiner(GameModel model, LeastCoreResult leastCore, SolveOptions options, Budget budget)
{
    /// <summary>The part of a contender's time that its shares may take. The rest is for judging them.</summary>
    private const double PartForShares = 0.8;

    /// <summary>Up to here a pass over the players in exact arithmetic is too short to matter against a time limit.</summary>
    private const int MostPlayersWithQuickPasses = 10_000;

    private const int MostKnownCoalitions = 64;

    private readonly Rules _rules = new(model.Game, options.Penalty, options.Allocations);

    /// <summary>Whether even the simplest rule takes so long that it can overrun its turn.</summary>
    public bool HasSlowPasses => model.PlayerCount > MostPlayersWithQuickPasses;

    /// <summary>
    /// Each in turn gets its weight's part of the time that is left, so what a quick one leaves goes to those after it.
    /// Those that ran out get a second turn, if it would be much longer than their first.
    /// </summary>
    public void ExamineAll(IReadOnlyList<Contender> contenders)
    {
        Dictionary<Contender, TimeSpan> firstTurns = [];
        foreach ((Contender contender, double part) in Turns(contenders))
        {
            budget.Report("compare", firstTurns.Count, contenders.Count);
            firstTurns[contender] = part * budget.Remaining;
            Examine(contender, part);
        }

        foreach ((Contender contender, double part) in Turns([.. contenders.Where(NeedsMoreTime)]))
        {
            if (!budget.IsSpent && part * budget.Remaining > 2 * firstTurns[contender])
                Examine(contender, part);
        }

        budget.Report("compare", contenders.Count, contenders.Count);
    }

    /// <summary>Rounds a contender's shares, if the options ask for that.</summary>
    public void Round(Contender contender, Budget time)
    {
        contender.RoundingNotes.Clear();
        var rounding = new Rounding(model, options, contender.RoundingNotes, time);
        contender.Rounded = rounding.Round(contender.Sharing!.X, contender.Worst!.Upper);
    }

    private static bool NeedsMoreTime(Contender contender) => contender.StoppedBy == StopCause.TimeLimit;

    private static IEnumerable<(Contender Contender, double Part)> Turns(IReadOnlyList<Contender> contenders)
    {
        double weightLeft = contenders.Sum(contender => contender.Weight);
        foreach (Contender contender in contenders)
        {
            yield return (contender, contender.Weight / weightLeft);
            weightLeft -= contender.Weight;
        }
    }

    private void Examine(Contender contender, double part)
    {
        using Budget turn = budget.Slice(part);
        if (contender.Sharing is null or { StoppedBy: StopCause.TimeLimit })
        {
            using Budget forShares = turn.Slice(PartForShares);
            contender.FindShares(forShares, mayStartLate: !HasSlowPasses);
        }

        if (contender.Sharing is null)
            return;
        contender.Worst = FindWorst(contender.Sharing, turn);
        Round(contender, turn);
    }

    /// <summary>Where the search is not exact, the coalitions that prove the least core value may do better than it did.</summary>
    private WorstCase FindWorst(Sharing sharing, Budget time)
    {
        // A slow search is not begun late, nor for shares whose bound the least core value gives.
        ExactVector x = sharing.X;
        StopCause? stop = sharing.IsLeastCorePoint ? null : time.Attempt(time.Check);
        if (HasSlowPasses && (sharing.IsLeastCorePoint || stop is not null))
            return WorstCase.Among(_rules, x, [leastCore.WorstCoalition.Members]) with { StoppedBy = stop };

        WorstCase worst = WorstCase.Of(_rules, model, x, time, OracleIfAny);
        if (worst.IsExact)
            return worst;

        // A search that the clock stopped may return as if it had ended.
        worst = worst with { StoppedBy = worst.StoppedBy ?? time.Attempt(time.Check) };
        IEnumerable<Coalition> known = leastCore.Certificate.Coalitions.Take(MostKnownCoalitions).Select(term => term.Members);
        WorstCase rival = WorstCase.Among(_rules, x, known.Append(leastCore.WorstCoalition.Members));
        if (rival.Level <= worst.Level)
            return worst;
        Fraction? upper = worst.Upper is { } bound ? Exact.Max(bound, rival.Level) : null;
        return worst with { Coalition = rival.Coalition, Level = rival.Level, Upper = upper };
    }

    private IOracle? OracleIfAny(Budget time)
    {
        try
        {
            return WorstCase.DefaultOracle(model, time);
        }
        catch (NotApplicableException)
        {
            return null;
        }
    }
}
