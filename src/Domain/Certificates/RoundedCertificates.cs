namespace LeastCore.Domain.Certificates;

/// <summary>Works out what a certificate from any source proves, although its weights may have been rounded on the way.</summary>
internal static class RoundedCertificates
{
    /// <summary>Weights may miss their sum, or an equal cover, by this much. They are mended before they prove anything.</summary>
    private const double WeightTolerance = 1e-9;

    private const int MostTermsSimplified = 1000;

    /// <summary>Of a certificate in both forms, neither may have a fault, and the better one counts.</summary>
    public static CertificateCheck Check(Rules rules, Certificate? certificate, CancellationToken cancellation)
    {
        if (certificate is null or { HasCoalitions: false, Fractional: null })
            return new CertificateCheck(null, Undecided: "The result has no certificate for its lower bound.");
        if (certificate.Fractional is null)
            return CheckListed(rules, certificate, cancellation);

        var compactPart = new Certificate([]) { Fractional = certificate.Fractional };
        CertificateCheck compact = CertificateChecker.Check(rules, compactPart, cancellation);
        if (!certificate.HasCoalitions || compact.Fault is not null)
            return compact;
        CertificateCheck listed = CheckListed(rules, certificate with { Fractional = null }, cancellation);
        return listed.Fault is not null || compact.Bound is null || listed.Bound > compact.Bound ? listed : compact;
    }

    private static CertificateCheck CheckListed(Rules rules, Certificate certificate, CancellationToken cancellation)
    {
        if ((CertificateChecker.FindBadTerm(rules, certificate) ?? FindWrongMass(rules, certificate)) is { } fault)
            return CertificateCheck.Refuted(fault);
        ExactVector cover = CertificateChecker.Cover(rules, certificate);
        int least = Array.IndexOf(cover.Numerators, cover.Numerators.Min());
        int most = Array.IndexOf(cover.Numerators, cover.Numerators.Max());
        Fraction heaviest = certificate.Coalitions.Concat(certificate.Restrictions)
            .Aggregate(certificate.AllButOne?.Weight ?? Fraction.Zero, (weight, term) => Exact.Max(weight, term.Weight));
        if (Exact.Nearest(cover[most] - cover[least]) > WeightTolerance * Exact.Nearest(heaviest + cover[most].Abs()))
            return CertificateCheck.Refuted(CertificateChecker.DescribeUnequalCover(rules.Game, cover, most, least));

        // Rounded weights most often stand for simple fractions, which then prove the bound in full.
        if (least != most && certificate is { AllButOne: null, Coalitions.Count: <= MostTermsSimplified })
        {
            var simple = new Certificate(Simplified(certificate.Coalitions)) { Restrictions = Simplified(certificate.Restrictions) };
            if (CertificateChecker.Check(rules, simple, cancellation) is { Bound: not null } exact)
                return exact;
        }

        if (Balancing.Mend(rules, certificate) is { } mended)
            return CertificateChecker.Check(rules, mended, cancellation);
        return new CertificateCheck(
            null,
            Undecided: "The weights cover the players equally only up to rounding, and the game lacks the singletons that would mend that. "
                + "Give each exactWeight.");
    }

    private static string? FindWrongMass(Rules rules, Certificate certificate)
    {
        double mass = Exact.Nearest(CertificateChecker.Mass(rules, certificate));
        string scaled = rules.Penalty == Penalty.Uniform ? "" : ", each times its coalition's penalty factor,";
        return Math.Abs(mass - 1) <= WeightTolerance ? null : $"The weights{scaled} add up to {mass}, not 1.";
    }

    private static WeightedCoalition[] Simplified(IEnumerable<WeightedCoalition> terms) =>
        [.. terms.Select(term => term with { Weight = Simplest(term.Weight) })];

    /// <summary>The first convergent of the continued fraction that is within 1e-12 of the number, relatively.</summary>
    private static Fraction Simplest(Fraction number)
    {
        (BigInteger Top, BigInteger Bottom) current = (1, 0);
        (BigInteger Top, BigInteger Bottom) previous = (0, 1);
        for (Fraction rest = number; ; rest = Fraction.One / rest)
        {
            BigInteger whole = Exact.Floor(rest);
            (current, previous) = (((whole * current.Top) + previous.Top, (whole * current.Bottom) + previous.Bottom), current);
            var convergent = new Fraction(current.Top, current.Bottom);
            rest -= whole;
            if (rest.IsZero || (convergent - number).Abs() * 1_000_000_000_000 <= number)
                return convergent;
        }
    }
}
