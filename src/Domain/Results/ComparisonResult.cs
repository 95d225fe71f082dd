namespace LeastCore.Domain.Results;

/// <summary>Ways to share one game side by side, each held against the core and the least core.</summary>
public sealed record ComparisonResult
{
    internal ComparisonResult()
    {
    }

    /// <summary>Each player's value alone; null for one that the game does not give.</summary>
    public required IReadOnlyList<double?> Standalone { get; init; }

    /// <summary>v(N), the amount to share.</summary>
    public required double Total { get; init; }

    /// <summary>Bounds on the least core value.</summary>
    public required Bounds LeastCore { get; init; }

    /// <summary>How much of that value is proven.</summary>
    public required Status Status { get; init; }

    /// <summary>The limit that cut any part short; else why the search for the least core value ended.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>Whether the core of the unrestricted game is empty.</summary>
    public required CoreState Core { get; init; }

    /// <summary>Whether costs are supermodular, or profits submodular, and whether that was only assumed.</summary>
    public required StructureReport Structure { get; init; }

    /// <summary>The rules in the order asked for, then the proposals, then the keys.</summary>
    public required IReadOnlyList<SharingResult> Results { get; init; }

    /// <summary>The nucleolus where it can be had; else the most stable shares found. It need not be among the results.</summary>
    public required SharingResult Recommended { get; init; }

    /// <summary>Why it is recommended, in plain words.</summary>
    public required string RecommendedBecause { get; init; }

    /// <summary>What limits the answer as a whole.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }
}

/// <summary>Where a way to share comes from.</summary>
public enum SharingKind
{
    /// <summary>One of the named rules.</summary>
    Rule,

    /// <summary>The caller's own shares.</summary>
    Proposal,

    /// <summary>In proportion to the caller's amounts.</summary>
    Key,

    /// <summary>The point at which the search for the least core ended. It is only ever a recommendation.</summary>
    Search,
}

/// <summary>One way to share with its verdicts, or the reason why it gives no shares.</summary>
public sealed record SharingResult
{
    internal SharingResult()
    {
    }

    /// <summary>The rule's name in camel case, or the caller's name for a proposal or a key.</summary>
    public required string Name { get; init; }

    /// <summary>Where it comes from.</summary>
    public required SharingKind Kind { get; init; }

    /// <summary>Why there are no shares: the rule is undefined, out of reach or out of time, or a proposal misses v(N).</summary>
    public string? Reason { get; init; }

    /// <summary>One share a player; null if there is a reason.</summary>
    public IReadOnlyList<double>? Allocation { get; init; }

    /// <summary>Banzhaf's mean marginal values before they are scaled to v(N).</summary>
    public IReadOnlyList<double>? Raw { get; init; }

    /// <summary>Present when the shares were sampled. The verdicts are then those of the estimate.</summary>
    public IReadOnlyList<double>? StandardErrors { get; init; }

    /// <summary>The coalition found that needs the highest penalty under these shares.</summary>
    public DissatisfiedCoalition? WorstCoalition { get; init; }

    /// <summary>A penalty that is proven to suffice for these shares; null when nothing proves one.</summary>
    public double? UpperBound { get; init; }

    /// <summary>Whether no coalition does better alone; null if that is not proven either way.</summary>
    public bool? InCore { get; init; }

    /// <summary>Whether no allocation needs a lower penalty; null if that is not proven either way.</summary>
    public bool? InLeastCore { get; init; }

    /// <summary>The penalty that the verdicts overlook as rounding; null when they were reached in exact arithmetic.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The allocation in whole units, when asked for.</summary>
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>What limits this result.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
