namespace LeastCore.Domain.Results;

/// <summary>The allocation that makes the worst dissatisfaction least, then the next worst, and so on.</summary>
public sealed record NucleolusResult
{
    internal NucleolusResult()
    {
    }

    /// <summary>Optimal when every level is settled; else the allocation is right only for the levels listed.</summary>
    public required Status Status { get; init; }

    /// <summary>Why the solver stopped.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>One share a player.</summary>
    public required IReadOnlyList<double> Allocation { get; init; }

    /// <summary>The same as fractions, where the nucleolus was found and is rational.</summary>
    public IReadOnlyList<Fraction>? ExactAllocation { get; init; }

    /// <summary>How far a level may be off, when the levels rest on a floating-point solver.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The settled levels, worst first. A closed form has none.</summary>
    public required IReadOnlyList<NucleolusLevel> Levels { get; init; }

    /// <summary>The method that ran.</summary>
    public required string Method { get; init; }

    /// <summary>The allocation in whole units, when asked for.</summary>
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>What limits the answer, and anything that was asked for and not done.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }
}

/// <summary>One linear program of the nucleolus.</summary>
/// <param name="Value">The least that the worst dissatisfaction not yet settled can be.</param>
/// <param name="Settled">
/// The coalitions that are that dissatisfied in every solution, and the restrictions that bind in all, with the weights that prove it.
/// </param>
public sealed record NucleolusLevel(Fraction Value, Certificate Settled);

/// <summary>Each player's mean marginal value over all orders of joining.</summary>
public sealed record ShapleyResult
{
    internal ShapleyResult()
    {
    }

    /// <summary>One share a player.</summary>
    public required IReadOnlyList<double> Allocation { get; init; }

    /// <summary>Present when the value was sampled.</summary>
    public IReadOnlyList<double>? StandardErrors { get; init; }

    /// <summary>The number of random orders used, when sampled.</summary>
    public int? Samples { get; init; }

    /// <summary>The method that ran.</summary>
    public required string Method { get; init; }

    /// <summary>Why the solver stopped.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>The allocation in whole units, when asked for.</summary>
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>What limits the answer, and anything that was asked for and not done.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }
}

/// <summary>The least outside payment, 0 or more, that makes the core non-empty.</summary>
public sealed record CostOfStabilityResult
{
    internal CostOfStabilityResult()
    {
    }

    /// <summary>How much is proven.</summary>
    public required Status Status { get; init; }

    /// <summary>Why the solver stopped.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>The upper bound, or the lower one when there is no other.</summary>
    public double Subsidy => Bounds.Upper ?? Bounds.Lower;

    /// <summary>The least subsidy, when it was proven in exact arithmetic.</summary>
    public Fraction? ExactSubsidy { get; init; }

    /// <summary>Bounds on the least subsidy.</summary>
    public required Bounds Bounds { get; init; }

    /// <summary>Shares that, with the subsidy, add up to v(N) and leave no coalition dissatisfied.</summary>
    public required IReadOnlyList<double> Allocation { get; init; }

    /// <summary>The allocation in whole units, when asked for.</summary>
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>What limits the answer, and anything that was asked for and not done.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }
}

/// <summary>The most dissatisfied coalition that an oracle found, and a bound on all.</summary>
internal sealed record DissatisfactionResult(
    DissatisfiedCoalition Coalition,
    double? UpperBound,
    double? Estimate,
    string Oracle,
    Guarantee? Guarantee,
    StopCause StoppedBy,
    SolveStats Stats);
