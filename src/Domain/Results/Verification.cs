namespace LeastCore.Domain.Results;

/// <summary>The outcome of checking one claim.</summary>
internal enum Verdict
{
    Unchecked,
    Proven,
    Refuted,
}

/// <summary>The outcome of checking one claim.</summary>
/// <param name="Verdict">proven, refuted, or unchecked where the claim was not made or cannot be decided.</param>
/// <param name="Reason">Why; a refutation names the coalition or the sum that fails.</param>
internal sealed record Finding(Verdict Verdict, string Reason)
{
    public static Finding Proven(string reason) => new(Verdict.Proven, reason);

    public static Finding Refuted(string reason) => new(Verdict.Refuted, reason);

    public static Finding Unchecked(string reason) => new(Verdict.Unchecked, reason);
}

/// <summary>What checking a result found.</summary>
/// <param name="Valid">True when the result has a bound or an allocation, and each of the three that it claims is proven.</param>
/// <param name="LowerBound">Whether the certificate proves the lower bound.</param>
/// <param name="UpperBound">Whether no coalition's dissatisfaction under the allocation is above the upper bound.</param>
/// <param name="Efficiency">Whether the shares add up to v(N).</param>
internal sealed record Verification(bool Valid, Finding LowerBound, Finding UpperBound, Finding Efficiency);

/// <summary>What a result, from any source, says. Any part may be absent.</summary>
internal sealed record Claims(
    double? Lower, double? Upper, double[]? Allocation, Certificate? Certificate, DissatisfiedCoalition? Worst, Fraction? ExactValue)
{
    /// <summary>Optimal claims that the least core value is within the status's tolerance of the upper bound.</summary>
    public Status? Status { get; init; }

    /// <summary>Whether the core of the unrestricted game is said to be empty.</summary>
    public CoreState Core { get; init; }

    /// <summary>How far the bounds are said to be off. It counts only where the check itself rests on a floating-point solver.</summary>
    public double? Tolerance { get; init; }
}
