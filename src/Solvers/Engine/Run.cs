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

    public Fraction? Upper => Best?.Upper;

    /// <summary>The optimum for the game's exact values, once proven. It is z* unless those values are irrational.</summary>
    public Fraction? ExactOptimum
    {
        get => IsExact ? Lower : field;
        set;
    }

    /// <summary>Whether bounds on the way are of use, and so worth the cost of a certificate.</summary>
    public bool WantsEveryBound => progress is not null || StopAtGap > 0;

    public bool IsExact => Lower is not null && Lower == Upper;

    public bool IsOptimal => Bounds is { Upper: { } upper } bounds && upper - bounds.Lower <= Rules.Tolerance(upper);

    /// <summary>Rounded outwards. Null until there is a lower bound.</summary>
    public Bounds? Bounds => Lower is { } lower ? new Bounds(Exact.AtMost(lower), Upper is { } upper ? Exact.AtLeast(upper) : null, Best?.Proof?.Name) : null;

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
        bool tighter = bound != Lower;
        (Lower, Certificate) = (bound, certificate);
        if (tighter)
            Tightened();
    }

    /// <summary>The later of equals wins, and any proven bound beats none.</summary>
    public void OfferUpper(Candidate candidate)
    {
        if (IsChosen || (Upper is { } upper && !(candidate.Upper <= upper)))
            return;
        bool tighter = candidate.Upper != Upper;
        Best = candidate;
        if (tighter)
            Tightened();
    }

    /// <summary>Makes this the allocation, even if another has a bound that is lower by rounding.</summary>
    public void Choose(Candidate candidate) => (Best, IsChosen) = (candidate, true);

    /// <summary>Keeps the allocation but not its bound, when what the bound rested on turns out false.</summary>
    public void WithdrawUpper() => Best = Best is null ? null : Best with { Upper = null, Proof = null, Estimate = null };

    private void Tightened()
    {
        if (!WantsEveryBound || Bounds is not { } bounds)
            return;
        progress?.Invoke(bounds);
        if (StopAtGap > 0 && !IsExact && bounds.Upper is { } upper && upper - bounds.Lower <= StopAtGap * Math.Abs(upper))
            throw new SolveStoppedException(StopCause.Gap);
    }
}
