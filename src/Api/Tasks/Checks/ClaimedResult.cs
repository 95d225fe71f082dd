using System.Globalization;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Checks;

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
    public IReadOnlyList<double>? Allocation { get; init; }

    /// <summary>A coalition, with its claimed dissatisfaction.</summary>
    public ClaimedCoalition? WorstCoalition { get; init; }

    /// <summary>The proof of the lower bound.</summary>
    public CertificateBody? Certificate { get; init; }

    /// <summary>Whether the core is claimed to be empty.</summary>
    public CoreState? Core { get; init; }

    /// <summary>Where several fields claim the same bound, the strongest claim is the one to check.</summary>
    public Claims ToClaims(PlayerList players)
    {
        Fraction? fraction = ExactValue is null ? (Fraction?)null : Parse(ExactValue, "result.exactValue");
        double? exact = fraction is null ? null : Exact.Nearest(fraction.Value);
        Require.That(exact is null || double.IsFinite(exact.Value), "result.exactValue", "Found a fraction too large for a number.");

        bool valueIsLower = Status == Domain.Results.Status.LowerBoundOnly;
        double? lower = new[] { Bounds?.Lower, exact, valueIsLower ? Value : null }.Max();
        double? upper = new[] { Bounds?.Upper, exact, valueIsLower ? null : Value }.Min();
        return new Claims(lower, upper, InGameOrder(players), CertificateFor(players), WorstCoalition?.In(players), fraction)
        {
            Status = Status,
            Core = Core ?? CoreState.Unknown,
            Tolerance = Bounds?.Tolerance,
        };
    }

    private static Fraction Parse(string text, string path)
    {
        string[] parts = text.Length <= LongestFraction ? text.Split('/') : [];
        if (parts.Length is 1 or 2
            && TryParseWhole(parts[0], NumberStyles.AllowLeadingSign, out BigInteger numerator)
            && TryParseWhole(parts.Length == 2 ? parts[1] : "1", NumberStyles.None, out BigInteger denominator)
            && !denominator.IsZero)
        {
            return new Fraction(numerator, denominator);
        }

        throw new InvalidInputException(path, $"Found {Require.Quote(text)}; expected a fraction such as 19/5, or a whole number.");
    }

    private static bool TryParseWhole(string text, NumberStyles style, out BigInteger whole) =>
        BigInteger.TryParse(text, style, CultureInfo.InvariantCulture, out whole);

    private static WeightedCoalition[] Terms(WeightedCoalitionBody[] terms, string field, PlayerList players) =>
        [.. terms.Select((term, index) => Term(term, $"result.certificate.{field}[{index}]", players))];

    /// <summary>The weight is what is claimed; its exact form is used only where it rounds to that.</summary>
    private static WeightedCoalition Term(WeightedCoalitionBody term, string path, PlayerList players)
    {
        Coalition members = players.CoalitionOf(term.Members, () => $"{path}.members");
        if (term.ExactWeight is not null)
        {
            Fraction exact = Parse(term.ExactWeight, $"{path}.exactWeight");
            if (Exact.Nearest(exact) == term.Weight)
                return new WeightedCoalition(members, exact);
        }

        return new WeightedCoalition(members, Exact.Decimal(term.Weight));
    }

    private Certificate? CertificateFor(PlayerList players)
    {
        if (Certificate is null)
            return null;
        FractionalBody? compact = Certificate.Fractional;
        return new Certificate(Terms(Certificate.Coalitions, "coalitions", players))
        {
            Restrictions = Terms(Certificate.Restrictions ?? [], "restrictions", players),
            AllButOne = Certificate.AllButOne is { } each ? Term(each, "result.certificate.allButOne", players) : null,
            Fractional = compact is null ? null : new FractionalCertificate(compact.Denominator, compact.Cover, compact.Shares),
        };
    }

    private double[]? InGameOrder(PlayerList players)
    {
        if (Allocation is null)
            return null;
        double[] given = Shares.InOrder(Allocation, players, "result.allocation");
        if (Players is null || Allocation is Shares { AreByName: true } || given.Length != players.Count)
            return given;

        Require.OnePerPlayer(players.CoalitionOf(Players, () => "result.players").Count, players.Count, "result.players");
        double[] ordered = new double[players.Count];
        for (int k = 0; k < ordered.Length; k++)
            ordered[players.Find(Players[k])] = given[k];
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

    /// <summary>How far either bound is allowed to be off, when they rest on a floating-point solver.</summary>
    public double? Tolerance { get; init; }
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

    public DissatisfiedCoalition In(PlayerList players) =>
        new(players.CoalitionOf(Members, () => "result.worstCoalition.members"), Dissatisfaction);
}
