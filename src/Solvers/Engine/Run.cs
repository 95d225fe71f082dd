namespace LeastCore.Solvers.Engine;

/// <summary>
/// One least core solve: what was asked, and the best proven bounds so far. Methods only ever offer bounds,
/// from the solving thread, so the run holds a valid answer whenever it is stopped.
/// </summary>
internal sealed class Run(GameModel model, SolveOptions options, Budget budget, Action<Bounds>? progress = null)
{
    public GameModel Model => model;

    public Game Game => model.Game;

    public int PlayerCount => model.PlayerCount;

    public SolveOptions Options => options;

    public Budget Budget => budget;

    public Rules Rules { get; } = new(model.Game, options.Penalty, options.Allocations);

    /// <summary>The method's name for the result. A method sets it before any work that can be stopped.</summary>
    public string Method { get; set; } = options.Method.WireName();

    public string? Oracle { get; set; }

    /// <summary>The ratio that the method's theorem promises once it finishes; null if only the bounds speak.</summary>
    public Guarantee? Promise { get; set; }

    /// <summary>An offer that brings the gap within this ends the solve.</summary>
    public double StopAtGap { get; set; } = options.ExploresLeastCore ? 0 : options.RelativeGap;

    /// <summary>Set by a method whose first step was at least as good as <see cref="GameModel.OfferQuickBounds"/>.</summary>
    public bool HasQuickBounds { get; set; }

    public List<string> Notes { get; } = [];

    public Fraction? Lower { get; private set; }

    public Certificate? Certificate { get; private set; }

    public Candidate? Best { get; private set; }

    public bool IsChosen { get; private set; }

    /// <summary>A solver's bound may lie below the lower one by its tolerance, and is then raised to it.</summary>
    public Fraction? Upper => IsNumerical && Best?.Upper < Lower ? Lower : Best?.Upper;

    /// <summary>The optimum of the master program that no oracle could cut. It is z* if the values and the oracle are exact.</summary>
    public Fraction? ExactOptimum
    {
        get => IsExact ? Lower : field;
        set;
    }

    /// <summary>Whether bounds on the way are of use, and so worth the cost of a certificate.</summary>
    public bool WantsEveryBound => progress is not null || StopAtGap > 0;

    /// <summary>Whether the bounds are equal. That proves an exact value unless the run <see cref="IsNumerical"/>.</summary>
    public bool IsExact => Lower is not null && Lower == Upper;

    /// <summary>Whether the bounds rest on a floating-point solver's word.</summary>
    public bool IsNumerical => NumericalTolerance.Applies(Game, Best?.Proof);

    /// <summary>How far either bound may then be off.</summary>
    public double? Tolerance => IsNumerical && Best is not null ? ToleranceAt(Best.Shares) : null;

    public bool IsOptimal
    {
        get
        {
            if (Bounds is not { Upper: { } upper } bounds)
                return false;
            if (bounds.Tolerance is not { } tolerance)
                return upper - bounds.Lower <= Rules.Tolerance(upper);
            return upper - bounds.Lower <= tolerance && NumericalTolerance.AllowsOptimal(Game, Best!.Shares);
        }
    }

    /// <summary>Rounded outwards. Null until there is a lower bound.</summary>
    public Bounds? Bounds
    {
        get
        {
            if (Lower is not { } lower)
                return null;
            double? upper = Upper is { } proven ? Exact.AtLeast(proven) : null;
            return new Bounds(Exact.AtMost(lower), upper, NumericalTolerance.Weakest(Game, Best?.Proof)?.Name) { Tolerance = Tolerance };
        }
    }

    /// <summary>Offers the bound that the checker finds the certificate to prove.</summary>
    public void OfferLower(Certificate certificate)
    {
        CertificateCheck check = CertificateChecker.Check(Rules, certificate);
        OfferLower(certificate, check.Bound ?? throw new InvalidOperationException(check.Fault ?? check.Undecided));
    }

    /// <summary>Offers a bound that the method has worked out itself; the checker tests it at the end. The later of equals wins.</summary>
    public void OfferLower(Certificate certificate, Fraction bound)
    {
        if (bound < Lower)
            return;
        bool isTighter = bound != Lower;
        Lower = bound;
        Certificate = certificate;
        if (isTighter)
            OnTightened();
    }

    /// <summary>The later of equals wins, and any proven bound beats none.</summary>
    public void OfferUpper(Candidate candidate)
    {
        candidate = WithoutBoundIfSampled(candidate);
        if (IsChosen || !IsAtLeastAsGood(candidate))
            return;
        bool isTighter = candidate.Upper != Upper;
        Best = candidate;
        if (isTighter)
            OnTightened();
    }

    /// <summary>Makes this the allocation, even if another has a bound that is lower by rounding.</summary>
    public void Choose(Candidate candidate)
    {
        Best = WithoutBoundIfSampled(candidate);
        IsChosen = true;
    }

    /// <summary>Keeps the allocation but not its bound, when what the bound rested on turns out false.</summary>
    public void WithdrawUpper() => Best = Best is null ? null : Best with { Upper = null, Proof = null, Estimate = null };

    /// <summary>A search among the listed coalitions says nothing of the others.</summary>
    private Candidate WithoutBoundIfSampled(Candidate candidate) =>
        Game.KnowsEveryValue ? candidate : candidate with { Upper = null, Proof = null };

    /// <summary>Within its tolerance, a solver's word gives way to a proof.</summary>
    private bool IsAtLeastAsGood(Candidate candidate)
    {
        if (Upper is not { } upper)
            return true;
        bool isNumerical = NumericalTolerance.Applies(Game, candidate.Proof);
        if (isNumerical == IsNumerical)
            return candidate.Upper <= upper;
        Fraction tolerance = Exact.Binary(ToleranceAt(candidate.Shares));
        return isNumerical ? candidate.Upper + tolerance < upper : candidate.Upper <= upper + tolerance;
    }

    private double ToleranceAt(double[] shares) => NumericalTolerance.ForPenalty(model, Rules, shares, budget);

    private void OnTightened()
    {
        bool isContradicted = Tolerance is { } tolerance && Best!.Upper + Exact.Binary(tolerance) < Lower;
        if (isContradicted)
            WithdrawUpper();
        if (!WantsEveryBound || Bounds is not { } bounds)
            return;
        progress?.Invoke(bounds);
        if (StopAtGap > 0 && !IsExact && bounds.Upper is { } upper && upper - bounds.Lower <= StopAtGap * Math.Abs(upper))
            throw new SolveStoppedException(StopCause.Gap);
    }
}
