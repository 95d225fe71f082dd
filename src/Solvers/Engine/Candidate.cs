namespace LeastCore.Solvers.Engine;

/// <summary>An efficient allocation in cost form that keeps the restriction, with what is proven of it.</summary>
/// <param name="Shares">The allocation, rounded to doubles.</param>
/// <param name="Upper">A penalty proven to suffice, rounding errors included; null if nothing proves one.</param>
/// <param name="Proof">Why that penalty suffices.</param>
/// <param name="Worst">The most dissatisfied proper coalition found, if any was sought.</param>
internal sealed record Candidate(double[] Shares, Fraction? Upper, UpperProof? Proof, Coalition? Worst = null)
{
    /// <summary>The allocation before rounding, where it is known.</summary>
    public ExactVector? ExactShares { get; init; }

    /// <summary>A bound that holds only on average.</summary>
    public double? Estimate { get; init; }

    /// <summary>The candidate of an allocation that is known exactly.</summary>
    public static Candidate Of(ExactVector shares, Fraction? upper, UpperProof? proof, Coalition? worst = null) =>
        new(shares.ToDoubles(), upper, upper is null ? null : proof, worst) { ExactShares = shares };
}
