namespace LeastCore.Domain.Results;

/// <summary>How much is proven.</summary>
public enum Status
{
    /// <summary>The bounds meet, to within 1e-9 of the value plus 1e-12 of v(N).</summary>
    Optimal,

    /// <summary>Both bounds are proven, with a gap between them.</summary>
    Bounded,

    /// <summary>Nothing proves an upper bound.</summary>
    LowerBoundOnly,
}

/// <summary>Why the solver stopped.</summary>
public enum StopCause
{
    /// <summary>The answer is proven.</summary>
    Proof,

    /// <summary>The bounds are within the relative gap asked for.</summary>
    Gap,

    /// <summary>The method has nothing more to try.</summary>
    Method,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>The budget of evaluations was spent.</summary>
    EvaluationLimit,

    /// <summary>The caller cancelled.</summary>
    Cancelled,
}

/// <summary>Whether some allocation leaves no coalition dissatisfied.</summary>
public enum CoreState
{
    /// <summary>The bounds do not tell.</summary>
    Unknown,

    /// <summary>None does.</summary>
    Empty,

    /// <summary>One does.</summary>
    NonEmpty,
}

/// <summary>Proven bounds on the value sought.</summary>
/// <param name="Lower">The value is at least this.</param>
/// <param name="Upper">The value is at most this; null when nothing proves a bound.</param>
/// <param name="UpperProof">Why the upper bound holds, such as "enumeration".</param>
public sealed record Bounds(double Lower, double? Upper, string? UpperProof)
{
    /// <summary>How far either bound may be off, when they rest on a floating-point solver.</summary>
    public double? Tolerance { get; init; }
}

/// <summary>How far above the least core value the answer can be.</summary>
/// <param name="Ratio">The value is at most this many times the least core value.</param>
/// <param name="InExpectation">The ratio holds for the estimate, on average over seeds.</param>
public sealed record Guarantee(double Ratio, bool InExpectation = false);

/// <summary>The work done. It alone may differ between runs of one request.</summary>
/// <param name="Seconds">Time since the request arrived.</param>
/// <param name="Iterations">Rounds of the method's main loop.</param>
/// <param name="Evaluations">Coalition values and marginal values looked at.</param>
public sealed record SolveStats(double Seconds, long Iterations, long Evaluations);

/// <summary>A coalition, and how much better it would do alone.</summary>
/// <param name="Members">The coalition.</param>
/// <param name="Dissatisfaction">x(S) − v(S) for costs, v(S) − x(S) for profits.</param>
public sealed record DissatisfiedCoalition(Coalition Members, double Dissatisfaction);
