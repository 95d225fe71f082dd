namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>What one way to share gives, before it is judged.</summary>
/// <param name="X">The shares in cost form.</param>
/// <param name="Error">How far their sum over a coalition may be from the one that the rule means; 0 if they are exact.</param>
internal sealed record Sharing(ExactVector X, double Error = 0)
{
    /// <summary>The part of Σ|x| that is allowed for shares which were summed or counted in doubles.</summary>
    public const double DoubleAccuracy = 1e-12;

    /// <summary>Unscaled values in the game's own sense.</summary>
    public IReadOnlyList<double>? Raw { get; init; }

    public IReadOnlyList<double>? StandardErrors { get; init; }

    /// <summary>Whether a theorem puts the shares in the least core, however little a search can prove.</summary>
    public bool IsLeastCorePoint { get; init; }

    /// <summary>A lower bound on the least core value that was proven on the way.</summary>
    public Fraction? LeastCoreLower { get; init; }

    /// <summary>The limit that ended the sampling of estimated shares, if one did.</summary>
    public StopCause? StoppedBy { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Shares in cost form that are right to a part of Σ|x|.</summary>
    public static Sharing OfDoubles(double[] shares, double accuracy = DoubleAccuracy) =>
        new(ExactVector.OfDecimals(shares), accuracy * Floats.SumOfSizes(shares));

    public static NotApplicableException Undefined(string why) => new("undefined", "rules", $"Undefined for this game: {why}.");

    public static NotApplicableException OutOfReach(string why) => new("beyondReach", "rules", $"Out of reach: {why}.");
}
