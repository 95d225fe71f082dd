namespace LeastCore.Domain.Options;

/// <summary>What to solve for, and how. Every option has a default.</summary>
public sealed record SolveOptions
{
    /// <summary>The algorithm. A named one runs, or is refused where it does not apply. Default: auto.</summary>
    public Method Method { get; init; }

    /// <summary>The search for the most dissatisfied coalition. Default: auto.</summary>
    public Oracle Oracle { get; init; }

    /// <summary>For fptas: the value is within a factor 1 + epsilon. Between 0 and 1. Default: 0.01.</summary>
    public double Epsilon { get; init; } = 0.01;

    /// <summary>Stop once (upper − lower) / |upper| is this small. Default: 0.</summary>
    public double RelativeGap { get; init; }

    /// <summary>Return the best result so far after this long, counted from the request's arrival. Default: 30.</summary>
    public double TimeLimitSeconds { get; init; } = 30;

    /// <summary>Go on with costlier searches until the gap or the time limit is reached. Default: false.</summary>
    public bool UseAllTime { get; init; }

    /// <summary>Seeds every random choice. Default: 0.</summary>
    public long Seed { get; init; }

    /// <summary>Refuse a game unless its costs are supermodular or its profits submodular. Default: false.</summary>
    public bool RequireStructure { get; init; }

    /// <summary>What a coalition pays for leaving. Default: uniform.</summary>
    public Penalty Penalty { get; init; }

    /// <summary>Which allocations may be used. Default: free.</summary>
    public Allocations Allocations { get; init; }

    /// <summary>Which point of the least core to return. Default: any.</summary>
    public Selection Select { get; init; }

    /// <summary>For select: nearest, the allocation to come nearest to; one share a player.</summary>
    public IReadOnlyList<double>? Reference { get; init; }

    /// <summary>Also give each player's least and greatest share over the least core. Default: false.</summary>
    public bool ShareRanges { get; init; }

    /// <summary>Also give the shares in whole multiples of this unit, such as 0.01.</summary>
    public double? RoundTo { get; init; }

    /// <summary>For the Shapley value: lists of names that part the players. Each group joins as one, which gives Owen's value.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Groups { get; init; }

    /// <summary>For a game that is asked for its values: the most coalitions to ask about.</summary>
    public long? MaxEvaluations { get; init; }

    /// <summary>For a Shapley value that must be sampled: the number of random orders of the players. Default: 2000.</summary>
    public int Samples { get; init; } = 2000;

    /// <summary>Whether a chosen point or the ranges are asked for, which start from the exact value.</summary>
    internal bool ExploresLeastCore => Select != Selection.Any || ShareRanges;

    /// <summary>Refuses options that are out of range, or that do not fit each other or the number of players.</summary>
    internal void Validate(int playerCount)
    {
        Require.That(Epsilon is > 0 and < 1, "options.epsilon", $"Found {Epsilon}; it must be above 0 and below 1.");
        Require.That(RelativeGap is >= 0 and <= double.MaxValue, "options.relativeGap", $"Found {RelativeGap}; it must be 0 or more.");
        Require.That(TimeLimitSeconds > 0, "options.timeLimitSeconds", $"Found {TimeLimitSeconds}; it must be above 0.");
        Require.That(MaxEvaluations is null or > 0, "options.maxEvaluations", $"Found {MaxEvaluations}; it must be above 0.");
        Require.That(Samples >= 2, "options.samples", $"Found {Samples}; a standard error takes at least 2.");
        if (RoundTo is { } unit && Require.FactorFault(unit, allowZero: false) is { } fault)
            throw new InvalidInputException("options.roundTo", fault);
        Require.That(
            (Select == Selection.Nearest) == (Reference is not null),
            "options.reference",
            Reference is null
                ? "select: nearest needs a reference, with one share a player."
                : "A reference is used only with select: nearest.");
        if (Reference is not null)
            Require.Shares(Reference, playerCount, "options.reference");
    }
}
