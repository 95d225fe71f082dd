namespace LeastCore.Domain.Certificates;

/// <summary>Judges a lower bound from any source by its certificate, whose weights may have been rounded on the way.</summary>
internal static class LowerBoundVerifier
{
    /// <summary>Weights may miss their sum, or an equal cover, by this much.</summary>
    private const double WeightTolerance = 1e-9;

    /// <summary>The finding, and the bound that the certificate does prove.</summary>
    public static (Finding Finding, Fraction? Proven) Verify(Rules rules, double? claimed, Certificate? certificate, CancellationToken cancellation)
    {
        if (claimed is not { } lower)
            return (new Finding(Verdict.Unchecked, "The result claims no lower bound."), null);
        if (certificate is null or { Coalitions.Count: 0, Fractional: null })
            return (new Finding(Verdict.Unchecked, "The result has no certificate for its lower bound."), null);

        CertificateCheck check = certificate.Fractional is null ? new(null) : CertificateChecker.Check(rules, new Certificate([]) { Fractional = certificate.Fractional }, cancellation);
        if (certificate.Coalitions.Count > 0 && check.Fault is null && CheckRounded(rules, certificate with { Fractional = null }, cancellation) is var listed
            && (listed.Fault is not null || check.Bound is null || listed.Bound > check.Bound))
        {
            check = listed;
        }

        Finding finding = check switch
        {
            { Fault: { } fault } => new(Verdict.Refuted, fault),
            { Bound: { } bound } when Exact.Nearest(bound) >= lower - rules.Tolerance(lower) => new(Verdict.Proven, $"The certificate proves {Exact.Nearest(bound)}."),
            { Bound: { } bound } => new(Verdict.Refuted, $"The certificate proves {Exact.Nearest(bound)}, not the lower bound {lower}."),
            _ => new(Verdict.Unchecked, check.Undecided!),
        };
        return (finding, check.Bound);
    }

    private static CertificateCheck CheckRounded(Rules rules, Certificate certificate, CancellationToken cancellation)
    {
        if (CertificateChecker.FindBadTerm(rules, certificate) is { } fault)
            return CertificateCheck.Refuted(fault);
        double mass = Exact.Nearest(CertificateChecker.Mass(rules, certificate));
        if (Math.Abs(mass - 1) > WeightTolerance)
            return CertificateCheck.Refuted($"The weights{(rules.Penalty == Penalty.Uniform ? "" : ", each times its coalition's penalty factor,")} add up to {mass}, not 1.");
        ExactVector cover = CertificateChecker.Cover(rules, certificate);
        int least = Array.IndexOf(cover.Numerators, cover.Numerators.Min()), most = Array.IndexOf(cover.Numerators, cover.Numerators.Max());
        double size = Exact.Nearest(certificate.Coalitions.Concat(certificate.Restrictions).Max(term => term.Weight) + cover[most].Abs());
        if (Exact.Nearest(cover[most] - cover[least]) > WeightTolerance * size)
            return CertificateCheck.Refuted(CertificateChecker.DescribeUnequalCover(rules.Game, cover, most, least));

        // Rounded weights most often stand for simple fractions, which then prove the bound in full.
        var simple = new Certificate(Simplified(certificate.Coalitions)) { Restrictions = Simplified(certificate.Restrictions) };
        if (least != most && certificate.Coalitions.Count <= 1000 && CertificateChecker.Check(rules, simple, cancellation) is { Bound: not null } exact)
            return exact;
        return Balancing.Mend(rules, certificate) is { } mended
            ? CertificateChecker.Check(rules, mended, cancellation)
            : new CertificateCheck(null, Undecided: "The weights cover the players equally only up to rounding, and the game lacks the singletons that would mend that. Give each exactWeight.");
    }

    private static WeightedCoalition[] Simplified(IEnumerable<WeightedCoalition> terms) =>
        [.. terms.Select(term => term with { Weight = Simplest(term.Weight) })];

    /// <summary>The first convergent of the continued fraction that is within 1e-12 of the number, relatively.</summary>
    private static Fraction Simplest(Fraction number)
    {
        (BigInteger top, BigInteger bottom, BigInteger lastTop, BigInteger lastBottom) = (1, 0, 0, 1);
        for (Fraction rest = number; ; rest = Fraction.One / rest)
        {
            BigInteger whole = Exact.Floor(rest);
            (top, bottom, lastTop, lastBottom, rest) = ((whole * top) + lastTop, (whole * bottom) + lastBottom, top, bottom, rest - whole);
            if (rest.IsZero || (new Fraction(top, bottom) - number).Abs() * 1_000_000_000_000 <= number)
                return new Fraction(top, bottom);
        }
    }
}
