namespace LeastCore.Domain.Results;

/// <summary>The least core value between proven bounds, with an allocation that meets the upper one.</summary>
public sealed record LeastCoreResult
{
    internal LeastCoreResult()
    {
    }

    /// <summary>How much is proven.</summary>
    public required Status Status { get; init; }

    /// <summary>Why the solver stopped.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>The upper bound, or the lower one when there is no other.</summary>
    public double Value => Bounds.Upper ?? Bounds.Lower;

    /// <summary>The least core value, when it was proven in exact arithmetic.</summary>
    public Fraction? ExactValue { get; init; }

    /// <summary>Bounds that hold whatever stopped the solver.</summary>
    public required Bounds Bounds { get; init; }

    /// <summary>A randomized oracle's bound, which holds only on average.</summary>
    public double? Estimate { get; init; }

    /// <summary>Whether the core of the unrestricted game is empty.</summary>
    public required CoreState Core { get; init; }

    /// <summary>One share a player, each rounded to the nearest double.</summary>
    public required IReadOnlyList<double> Allocation { get; init; }

    /// <summary>The most dissatisfied coalition found under the allocation.</summary>
    public required DissatisfiedCoalition WorstCoalition { get; init; }

    /// <summary>The proof of the lower bound.</summary>
    public required Certificate Certificate { get; init; }

    /// <summary>Whether costs are supermodular, or profits submodular.</summary>
    public required StructureReport Structure { get; init; }

    /// <summary>The method that ran.</summary>
    public required string Method { get; init; }

    /// <summary>The oracle that it used, if any.</summary>
    public string? Oracle { get; init; }

    /// <summary>Null if the method did not finish, or no ratio is proven.</summary>
    public Guarantee? Guarantee { get; init; }

    /// <summary>Each player's range over the least core, when asked for and finished in time.</summary>
    public IReadOnlyList<ShareRange>? ShareRanges { get; init; }

    /// <summary>The allocation in whole units, when asked for.</summary>
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>Anything that was asked for and not done, with the reason.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }
}

/// <summary>The room for negotiation that the least core leaves one player.</summary>
/// <param name="Min">The least share.</param>
/// <param name="Max">The greatest share.</param>
public sealed record ShareRange(double Min, double Max);

/// <summary>Shares in whole units that add up to v(N) rounded to that unit.</summary>
/// <param name="Allocation">One share a player.</param>
/// <param name="Value">A penalty that is proven to suffice for these shares; null when nothing proves one.</param>
public sealed record RoundedAllocation(IReadOnlyList<double> Allocation, double? Value);
