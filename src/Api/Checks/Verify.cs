using System.Globalization;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Checks;

/// <summary>A game, and a least core result to check against it.</summary>
internal sealed record VerifyRequest : SolveRequest
{
    /// <summary>The result, in the form that /v1/least-core gives. Any part may be left out, and other fields are ignored.</summary>
    public required ClaimedResult Result { get; init; }

    public override object Answer(Game game, SolveControl control) => GameSolver.Verify(game, Result.ToClaims(game.Names), Options, control);
}

/// <summary>The parts of a least core result that can be checked.</summary>
[IgnoresUnknownFields]
internal sealed record ClaimedResult
{
    private const int LongestFraction = 20_000;

    /// <summary>With optimal, the value is claimed as a lower bound too; with lowerBoundOnly, only as that.</summary>
    public Status? Status { get; init; }

    /// <summary>Claimed as an upper bound.</summary>
    public double? Value { get; init; }

    /// <summary>Claimed as both bounds.</summary>
    [LongText]
    public string? ExactValue { get; init; }

    /// <summary>The bounds claimed.</summary>
    public ClaimedBounds? Bounds { get; init; }

    /// <summary>The order of the allocation. Default: the game's.</summary>
    [PerPlayer]
    public string[]? Players { get; init; }

    /// <summary>One share a player.</summary>
    [PerPlayer]
    public double[]? Allocation { get; init; }

    /// <summary>A coalition, with its claimed dissatisfaction.</summary>
    public ClaimedCoalition? WorstCoalition { get; init; }

    /// <summary>The proof of the lower bound.</summary>
    public CertificateBody? Certificate { get; init; }

    /// <summary>Where several fields claim the same bound, the strongest claim is the one to check.</summary>
    public Claims ToClaims(PlayerList players)
    {
        Fraction? fraction = ExactValue is null ? (Fraction?)null : Parse(ExactValue, "result.exactValue");
        double? exact = fraction is null ? null : Exact.Nearest(fraction.Value);
        Require.That(exact is null || double.IsFinite(exact.Value), "result.exactValue", "Found a fraction too large for a number.");
        double? lower = new[] { Bounds?.Lower, exact, Status is Domain.Results.Status.Optimal or Domain.Results.Status.LowerBoundOnly ? Value : null }.Max();
        double? upper = new[] { Bounds?.Upper, exact, Status == Domain.Results.Status.LowerBoundOnly ? null : Value }.Min();
        Certificate? certificate = Certificate is null ? null : new(Terms(Certificate.Coalitions, "coalitions", players))
        {
            Restrictions = Terms(Certificate.Restrictions ?? [], "restrictions", players),
            Fractional = Certificate.Fractional is { } compact ? new FractionalCertificate(compact.Denominator, compact.Cover, compact.Shares) : null,
        };
        DissatisfiedCoalition? worst = WorstCoalition is { } claimed ? new(players.CoalitionOf(claimed.Members, () => "result.worstCoalition.members"), claimed.Dissatisfaction) : null;
        return new Claims(lower, upper, InGameOrder(players), certificate, worst, fraction);
    }

    private static Fraction Parse(string text, string path) =>
        text.Length <= LongestFraction && text.Split('/') is { Length: <= 2 } parts
        && BigInteger.TryParse(parts[0], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out BigInteger numerator)
        && BigInteger.TryParse(parts.ElementAtOrDefault(1) ?? "1", NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger denominator) && !denominator.IsZero
            ? new Fraction(numerator, denominator)
            : throw new InvalidInputException(path, $"Found {Require.Quote(text)}; expected a fraction such as 19/5, or a whole number.");

    /// <summary>The weight is what is claimed; its exact form is used only where it rounds to that.</summary>
    private static WeightedCoalition[] Terms(WeightedCoalitionBody[] terms, string field, PlayerList players) =>
    [
        .. terms.Select((term, k) => new WeightedCoalition(
            players.CoalitionOf(term.Members, () => $"result.certificate.{field}[{k}].members"),
            term.ExactWeight is { } text && Parse(text, $"result.certificate.{field}[{k}].exactWeight") is var exact && Exact.Nearest(exact) == term.Weight
                ? exact
                : Exact.Decimal(term.Weight))),
    ];

    private double[]? InGameOrder(PlayerList players)
    {
        if (Players is null || Allocation?.Length != players.Count)
            return Allocation;
        Require.OnePerPlayer(players.CoalitionOf(Players, () => "result.players").Count, players.Count, "result.players");
        double[] ordered = new double[players.Count];
        for (int k = 0; k < ordered.Length; k++)
            ordered[players.Find(Players[k])] = Allocation[k];
        return ordered;
    }
}

/// <summary>Claimed bounds on the least core value.</summary>
[IgnoresUnknownFields]
internal sealed record ClaimedBounds
{
    /// <summary>The value is claimed to be at least this.</summary>
    public double? Lower { get; init; }

    /// <summary>The allocation is claimed to need no higher penalty.</summary>
    public double? Upper { get; init; }
}

/// <summary>A coalition, with its claimed dissatisfaction.</summary>
[IgnoresUnknownFields]
internal sealed record ClaimedCoalition
{
    /// <summary>The members' names.</summary>
    [PerPlayer]
    public required string[] Members { get; init; }

    /// <summary>x(S) − v(S) for costs, v(S) − x(S) for profits.</summary>
    public required double Dissatisfaction { get; init; }
}
