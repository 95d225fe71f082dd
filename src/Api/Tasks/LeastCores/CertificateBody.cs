using System.Text.Json.Serialization;

namespace LeastCore.Api.Tasks.LeastCores;

/// <summary>
/// Proves a lower bound. Weights that add up to 1 and cover every player by the same t prove t · v(N) − Σ weight · v(S) for costs,
/// and its negative for profits.
/// </summary>
internal sealed record CertificateBody
{
    /// <summary>The weighted coalitions; empty when the certificate is fractional.</summary>
    public WeightedCoalitionBody[] Coalitions { get; init; } = [];

    /// <summary>Multipliers of the restriction named by the option allocations.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WeightedCoalitionBody[]? Restrictions { get; init; }

    /// <summary>More coalitions, too large to list: for each of these members, that of all the other players, with this weight.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WeightedCoalitionBody? AllButOne { get; init; }

    /// <summary>The compact form, for a matroid game of more than 60 players.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FractionalBody? Fractional { get; init; }

    public static CertificateBody Of(Certificate certificate, PlayerList players) => new()
    {
        Coalitions = WeightedCoalitionBody.Of(certificate.Coalitions, players),
        Restrictions = certificate.Restrictions.Count > 0 ? WeightedCoalitionBody.Of(certificate.Restrictions, players) : null,
        AllButOne = certificate.AllButOne is { } each ? WeightedCoalitionBody.Of(each, players) : null,
        Fractional = certificate.Fractional is { } compact ? FractionalBody.Of(compact) : null,
    };
}

/// <summary>A coalition with its weight in a proof.</summary>
internal sealed record WeightedCoalitionBody
{
    /// <summary>The members' names.</summary>
    [PerPlayer]
    public required string[] Members { get; init; }

    /// <summary>The weight, 0 or more, rounded to a double.</summary>
    public required double Weight { get; init; }

    /// <summary>The weight as a fraction, such as "1/5".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [LongText]
    public string? ExactWeight { get; init; }

    public static WeightedCoalitionBody[] Of(IEnumerable<WeightedCoalition> terms, PlayerList players) =>
        [.. terms.Select(term => Of(term, players))];

    public static WeightedCoalitionBody Of(WeightedCoalition term, PlayerList players) => new()
    {
        Members = [.. players.NamesOf(term.Members)],
        Weight = Exact.Nearest(term.Weight),
        ExactWeight = Exact.Format(term.Weight),
    };
}

/// <summary>
/// With t = cover / denominator and y = shares / denominator, a y in the matroid polytope with no entry above t proves w · y − t ·
/// v(N).
/// </summary>
internal sealed record FractionalBody
{
    /// <summary>The common denominator.</summary>
    public required long Denominator { get; init; }

    /// <summary>The numerator of t.</summary>
    public required long Cover { get; init; }

    /// <summary>The numerators of y, one a player.</summary>
    [PerPlayer]
    public required long[] Shares { get; init; }

    public static FractionalBody Of(FractionalCertificate compact) =>
        new() { Denominator = compact.Denominator, Cover = compact.Cover, Shares = compact.Shares };
}
