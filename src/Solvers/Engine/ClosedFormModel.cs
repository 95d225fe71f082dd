namespace LeastCore.Solvers.Engine;

/// <summary>
/// A monotone game with a non-empty core, whose least core and nucleolus have formulas under a uniform penalty. Every share in such a core
/// is 0 or more and individually rational, so the formulas hold under those restrictions too. Other rules go to the type's exact oracle.
/// </summary>
/// <param name="game">The game.</param>
/// <param name="witness">Where structure fails; null only if it holds.</param>
internal abstract class ClosedFormModel(Game game, StructureWitness? witness)
    : GameModel(game, new StructureReport(witness is null, StructureBasis.Checked, witness))
{
    private static readonly UpperProof Formula = UpperProof.Direct("formula");

    /// <summary>False sends even a small game down the path of large ones.</summary>
    public bool MayTabulate { get; init; } = true;

    public override bool CanTabulate => MayTabulate && base.CanTabulate;

    public override bool IsMonotoneByConstruction => true;

    /// <summary>z* under a uniform penalty, which is 0 or less.</summary>
    protected abstract Fraction LeastCoreValue { get; }

    public override bool OwnMethodsMeet(Allocations restriction) => restriction != Allocations.BasePolytope;

    public override IOracle ExactOracle(Budget budget) => OracleAmong(new CountedCoalitions(PlayerCount, span: null));

    public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        OracleAmong(new CountedCoalitions(PlayerCount, span));

    public override ExactVector? NucleolusByFormula(Rules rules, Budget budget) => HasFormulas(rules) ? Nucleolus(budget) : null;

    public override ShareRange[]? ShareRangesByFormula(Rules rules) =>
        HasFormulas(rules) ? [.. Ranges().Select(range => new ShareRange(Exact.Nearest(range.Min), Exact.Nearest(range.Max)))] : null;

    public override void SolveAuto(Run run)
    {
        run.Method = "closedForm";
        OfferQuickBounds(run);
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.Rules.Allocations == Allocations.BasePolytope)
        {
            base.OfferQuickBounds(run);
            return;
        }

        run.HasQuickBounds = true;
        if (!HasFormulas(run.Rules))
        {
            // A core point needs no penalty of any kind.
            run.OfferLower(CertificateUnderAnyPenalty(run.Rules));
            run.OfferUpper(Candidate.Of(LeastCorePoint(), Fraction.Zero, Formula));
            return;
        }

        Certificate certificate = OptimalCertificate(run.Rules);
        run.OfferLower(certificate, LeastCoreValue);
        run.OfferUpper(Candidate.Of(LeastCorePoint(), LeastCoreValue, Formula, certificate.FirstCoalition(PlayerCount)));
    }

    protected abstract IExactOracle OracleAmong(CountedCoalitions counted);

    /// <summary>A point of the least core in cost form. It is the answer of last resort, so it must be quick.</summary>
    protected abstract ExactVector LeastCorePoint();

    /// <summary>The proof of <see cref="LeastCoreValue"/>.</summary>
    protected abstract Certificate OptimalCertificate(Rules rules);

    protected virtual Certificate CertificateUnderAnyPenalty(Rules rules) => Certificate.Singletons(rules);

    protected abstract ExactVector Nucleolus(Budget budget);

    /// <summary>Each player's range over the least core, in the game's own sense.</summary>
    protected abstract IEnumerable<(Fraction Min, Fraction Max)> Ranges();

    protected bool HasFormulas(Rules rules) => rules.Penalty == Penalty.Uniform && OwnMethodsMeet(rules.Allocations);
}
