using LeastCore.Solvers.Tasks.Comparisons.SharingRules;

namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>One way to share on its way through a comparison: first its shares or a reason, then its worst coalition.</summary>
/// <param name="name">The result's name.</param>
/// <param name="kind">Where it comes from.</param>
/// <param name="share">Gives the shares, or refuses with the reason.</param>
internal sealed class Contender(string name, SharingKind kind, Func<Budget, Sharing> share)
{
    public string Name => name;

    public SharingKind Kind => kind;

    /// <summary>Its claim on the time, against 1 for a way whose shares are there at once.</summary>
    public int Weight { get; init; } = 1;

    public Sharing? Sharing { get; private set; }

    public string? Reason { get; private set; }

    public WorstCase? Worst { get; set; }

    public RoundedAllocation? Rounded { get; set; }

    public List<string> RoundingNotes { get; } = [];

    /// <summary>The limit that cut its shares or its search short, if one did.</summary>
    public StopCause? StoppedBy => Sharing is null ? SharingStop : Worst?.StoppedBy ?? Sharing.StoppedBy;

    private StopCause? SharingStop { get; set; }

    /// <summary>
    /// One that may start late is tried even if the budget is spent, and then succeeds if it needs no long step.
    /// Shares from an earlier turn stand if this one gives none.
    /// </summary>
    public void FindShares(Budget budget, bool mayStartLate)
    {
        try
        {
            SharingStop = budget.Attempt(() =>
            {
                if (!mayStartLate)
                    budget.Check();
                Sharing = share(budget);
            });
            Reason = SharingStop is { } stop ? Explain(stop) : null;
        }
        catch (NotApplicableException refusal)
        {
            SharingStop = null;
            Reason = refusal.Message;
        }

        if (Sharing is not null && !(Floats.LargestSize(Sharing.X.ToDoubles()) <= Require.LargestValue))
        {
            Sharing = null;
            Reason = "Out of reach: its shares are too large to add up as numbers.";
        }
    }

    private static string Explain(StopCause stop) => stop switch
    {
        StopCause.TimeLimit => "Out of time: its part of the time limit ended first. Raise timeLimitSeconds, or compare fewer rules.",
        StopCause.EvaluationLimit => "Out of evaluations: the game may be asked for no more values. Raise maxEvaluations.",
        StopCause.Cancelled => "The comparison was cancelled before this was worked out.",
        _ => "Out of reach: its search could not be finished to within the solver's tolerance.",
    };
}
