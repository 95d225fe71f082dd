namespace LeastCore.Domain.Certificates;

/// <summary>Works out, in exact arithmetic and from the game alone, what a certificate proves.</summary>
internal static class CertificateChecker
{
    public static CertificateCheck Check(Rules rules, Certificate certificate, CancellationToken cancellation = default)
    {
        Game game = rules.Game;
        if (certificate is { HasCoalitions: false, Fractional: { } fractional })
        {
            return game is IHasFractionalCertificates compact && rules.Penalty == Penalty.Uniform
                ? compact.Check(fractional, cancellation)
                : CertificateCheck.Refuted("A fractional certificate applies only to a matroid game under a uniform penalty.");
        }

        if (FindBadTerm(rules, certificate) is { } fault)
            return CertificateCheck.Refuted(fault);
        Fraction mass = Mass(rules, certificate);
        if (mass != Fraction.One)
            return CertificateCheck.Refuted($"The weights add up to {Exact.Nearest(mass)}, not 1.");
        ExactVector cover = Cover(rules, certificate);
        int odd = Array.FindIndex(cover.Numerators, amount => amount != cover.Numerators[0]);
        if (odd >= 0)
            return CertificateCheck.Refuted(DescribeUnequalCover(game, cover, 0, odd));

        Fraction bound = cover[0] * game.GrandCost;
        foreach ((Coalition members, Fraction weight) in certificate.Coalitions)
        {
            cancellation.ThrowIfCancellationRequested();
            bound -= weight * game.ExactCost(members);
        }

        foreach (int player in LeftOut(certificate).Members)
        {
            cancellation.ThrowIfCancellationRequested();
            bound -= certificate.AllButOne!.Weight * game.ExactCostWithout(player);
        }

        bound -= certificate.Restrictions.Select(term => term.Weight * rules.RestrictionLimit(term.Members)).Sum();
        return new CertificateCheck(bound - ErrorMargin(rules, certificate, cover[0], bound));
    }

    /// <summary>A term that no certificate may hold, in words, or null.</summary>
    public static string? FindBadTerm(Rules rules, Certificate certificate)
    {
        Game game = rules.Game;
        foreach ((Coalition members, Fraction weight) in certificate.Coalitions.Concat(certificate.Restrictions))
        {
            if (weight.IsNegative)
                return $"The certificate's coalition {game.Names.Describe(members)} has a negative weight.";
            if (!members.IsProper(game.PlayerCount))
                return $"The certificate's coalition {game.Names.Describe(members)} is empty or grand.";
        }

        if (certificate.AllButOne is { } allButOne && (allButOne.Weight.IsNegative || allButOne.Members.Count == 0))
            return "The certificate's allButOne has a negative weight or no members.";
        if (certificate.AllButOne is not null && (rules.Penalty != Penalty.Uniform || !game.KnowsEveryValue))
            return "A certificate's allButOne applies only under a uniform penalty, to a game that gives every value.";
        if (certificate.Coalitions.FirstOrDefault(term => !game.Knows(term.Members)) is { } unknown)
            return $"The game gives no value for {game.Names.Describe(unknown.Members)}.";
        return certificate.Restrictions.FirstOrDefault(term => !rules.Restricts(term.Members)) is { } stray
            ? $"allocations: {rules.Allocations.WireName()} puts no restriction on {game.Names.Describe(stray.Members)}."
            : null;
    }

    /// <summary>Σ λ · f(S), which must be 1.</summary>
    public static Fraction Mass(Rules rules, Certificate certificate) =>
        certificate.Coalitions.Select(term => term.Weight * rules.PenaltyFactor(term.Members)).Sum() + UnlistedWeight(certificate);

    /// <summary>The weight on each player, which must be the same for all.</summary>
    public static ExactVector Cover(Rules rules, Certificate certificate)
    {
        WeightedCoalition[] terms = [.. certificate.Coalitions, .. certificate.Restrictions];
        ExactVector weights = ExactVector.Of([.. terms.Select(term => term.Weight), certificate.AllButOne?.Weight ?? Fraction.Zero]);
        var cover = new BigInteger[rules.Game.PlayerCount];
        BigInteger ofEachUnlisted = weights.Numerators[^1];
        Array.Fill(cover, LeftOut(certificate).Count * ofEachUnlisted);
        foreach (int player in LeftOut(certificate).Members)
            cover[player] -= ofEachUnlisted;
        for (int k = 0; k < terms.Length; k++)
        {
            int direction = k < certificate.Coalitions.Count ? 1 : rules.RestrictionDirection;
            BigInteger amount = direction * weights.Numerators[k];
            foreach (int player in terms[k].Members.Members)
                cover[player] += amount;
        }

        return new ExactVector(cover, weights.Denominator);
    }

    public static string DescribeUnequalCover(Game game, ExactVector cover, int one, int other) =>
        $"The weights cover {Require.Quote(game.Names[one])} by {Exact.Nearest(cover[one])} "
        + $"but {Require.Quote(game.Names[other])} by {Exact.Nearest(cover[other])}.";

    private static Coalition LeftOut(Certificate certificate) => certificate.AllButOne?.Members ?? Coalition.Empty;

    private static Fraction UnlistedWeight(Certificate certificate) =>
        certificate.AllButOne is { } each ? each.Members.Count * each.Weight : Fraction.Zero;

    /// <summary>What irrational values can take off the bound: each value may be off by the uncertainty, in the mass too.</summary>
    private static Fraction ErrorMargin(Rules rules, Certificate certificate, Fraction cover, Fraction bound)
    {
        if (rules.Game.Precision.Uncertainty == 0)
            return Fraction.Zero;
        Fraction weights = cover.Abs() + certificate.Coalitions.Concat(certificate.Restrictions).Select(term => term.Weight).Sum();
        Fraction error = (weights + UnlistedWeight(certificate)) * Exact.Binary(rules.Game.Precision.Uncertainty);
        return rules.Penalty == Penalty.Proportional ? 2 * error * (1 + bound.Abs() + error) : error;
    }
}
