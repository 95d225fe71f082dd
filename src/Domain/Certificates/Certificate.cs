namespace LeastCore.Domain.Certificates;

/// <summary>
/// Proves a lower bound. If weights λ on proper coalitions add up to 1 and cover every player by the same t,
/// the mean dissatisfaction under any allocation is t · v(N) − Σ λ · v(S) for costs, and its negative for profits.
/// </summary>
public sealed record Certificate
{
    /// <summary>Coalitions of all but one player are written out while they hold no more members than this together.</summary>
    private const long MostMembersListed = 250_000;

    internal Certificate(IReadOnlyList<WeightedCoalition> coalitions) => Coalitions = coalitions;

    /// <summary>The weighted coalitions; empty in a compact certificate.</summary>
    public IReadOnlyList<WeightedCoalition> Coalitions { get; }

    /// <summary>Multipliers of the restrictions on allocations, which count towards the cover.</summary>
    public IReadOnlyList<WeightedCoalition> Restrictions { get; internal init; } = [];

    /// <summary>
    /// Stands for more coalitions, too large to list: for each of its members, that of all the other players, with this weight.
    /// Only under a uniform penalty.
    /// </summary>
    public WeightedCoalition? AllButOne { get; internal init; }

    internal FractionalCertificate? Fractional { get; init; }

    /// <summary>Whether it has coalitions, written out or not.</summary>
    internal bool HasCoalitions => Coalitions.Count > 0 || AllButOne is not null;

    /// <summary>Equal weights on coalitions that cover every player equally often, scaled to suit the penalty.</summary>
    internal static Certificate Evenly(Rules rules, IReadOnlyList<Coalition> coalitions)
    {
        Fraction weight = Fraction.One / coalitions.Select(rules.PenaltyFactor).Sum();
        return new Certificate([.. coalitions.Select(coalition => new WeightedCoalition(coalition, weight))]);
    }

    /// <summary>A proper coalition and its complement (Theorem 2.1).</summary>
    internal static Certificate Split(Rules rules, Coalition part) => Evenly(rules, [part, part.Complement(rules.Game.PlayerCount)]);

    internal static Certificate Singletons(Rules rules) =>
        Evenly(rules, [.. Enumerable.Range(0, rules.Game.PlayerCount).Select(Coalition.Single)]);

    /// <summary>For a uniform penalty: equal weights on some coalitions and, for each player left out, on that of all the others.</summary>
    internal static Certificate WithAllButOne(int playerCount, IReadOnlyList<Coalition> listed, Coalition leftOut)
    {
        var weight = new Fraction(1, listed.Count + leftOut.Count);
        if ((long)leftOut.Count * playerCount > MostMembersListed)
            return new Certificate(Weigh(listed)) { AllButOne = new WeightedCoalition(leftOut, weight) };
        IEnumerable<Coalition> others = leftOut.Members.ToArray().Select(player => Coalition.Single(player).Complement(playerCount));
        return new Certificate(Weigh(listed.Concat(others)));

        WeightedCoalition[] Weigh(IEnumerable<Coalition> all) => [.. all.Select(coalition => new WeightedCoalition(coalition, weight))];
    }

    /// <summary>One of its coalitions, if it <see cref="HasCoalitions"/>.</summary>
    internal Coalition FirstCoalition(int playerCount) =>
        Coalitions.Count > 0 ? Coalitions[0].Members : Coalition.Single(AllButOne!.Members.Members[0]).Complement(playerCount);
}

/// <summary>One term of a certificate.</summary>
/// <param name="Members">The coalition.</param>
/// <param name="Weight">Its weight, 0 or more.</param>
public sealed record WeightedCoalition(Coalition Members, Fraction Weight);

/// <summary>
/// A matroid game's mixture by its marginals: t = Cover / Denominator, and y = Shares / Denominator in the matroid polytope.
/// </summary>
internal sealed record FractionalCertificate(long Denominator, long Cover, long[] Shares);

/// <summary>A game that can check a <see cref="FractionalCertificate"/>.</summary>
internal interface IHasFractionalCertificates
{
    /// <summary>The lower bound that it proves under the plain rules, or why it proves none.</summary>
    CertificateCheck Check(FractionalCertificate certificate, CancellationToken cancellation);
}

/// <summary>A proven lower bound; or the fault that refutes a certificate; or, with neither, why it could not be decided.</summary>
internal sealed record CertificateCheck(Fraction? Bound, string? Fault = null, string? Undecided = null)
{
    public static CertificateCheck Refuted(string fault) => new(null, fault);
}
