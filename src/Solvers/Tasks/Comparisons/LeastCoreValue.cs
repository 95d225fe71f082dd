namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>What a whole comparison proves of the least core value: its own search's bounds, tightened by the contenders.</summary>
internal sealed class LeastCoreValue
{
    private readonly Rules _rules;
    private readonly LeastCoreResult _search;
    private string? _upperProof;
    private double? _tolerance;

    public LeastCoreValue(Rules rules, LeastCoreResult search, StructureReport structure)
    {
        _rules = rules;
        _search = search;
        _tolerance = search.Bounds.Tolerance;
        Lower = search.ExactValue ?? Exact.Decimal(search.Bounds.Lower);

        // A later rule may have met values that contradict the structure that the search took on trust.
        bool isWithdrawn = search.Structure.Basis == StructureBasis.Assumed && structure.Holds != true;
        if (search.Bounds.Upper is { } upper && !isWithdrawn)
        {
            OfSearch = search.ExactValue ?? Exact.Decimal(upper);
            Upper = OfSearch;
            _upperProof = search.Bounds.UpperProof;
        }
    }

    public Fraction Lower { get; private set; }

    public Fraction? Upper { get; private set; }

    /// <summary>The penalty that suffices for the search's own point.</summary>
    public Fraction? OfSearch { get; }

    public bool IsExact => Lower == Upper;

    public Bounds Bounds =>
        new(Exact.AtMost(Lower), Upper is { } upper ? Exact.AtLeast(upper) : null, _upperProof) { Tolerance = _tolerance };

    public Status Status
    {
        get
        {
            if (Bounds is not { Upper: { } upper } bounds)
                return Status.LowerBoundOnly;
            bool meet = upper - bounds.Lower <= _rules.Tolerance(upper);
            return meet || _search.Status == Status.Optimal ? Status.Optimal : Status.Bounded;
        }
    }

    public CoreState Core
    {
        get
        {
            if (_search.Core == CoreState.Empty || (_search.Core == CoreState.NonEmpty && Upper is not null))
                return _search.Core;
            Fraction doubt = Exact.Binary(_tolerance ?? 0);
            if (Upper <= doubt)
                return CoreState.NonEmpty;
            return Lower > doubt && _rules.Allocations != Allocations.NonNegative ? CoreState.Empty : CoreState.Unknown;
        }
    }

    public void OfferLower(Fraction lower)
    {
        Lower = Exact.Max(Lower, lower);
        if (Upper < Lower)
            Upper = Lower;
    }

    /// <summary>Takes the penalty that suffices for shares that keep the rules, with its tolerance if a solver proved it.</summary>
    public void OfferUpper(Fraction upper, UpperProof proof, double? tolerance)
    {
        if (Upper <= upper || Status == Status.Optimal)
            return;
        Upper = Exact.Max(upper, Lower);
        _upperProof = proof.Name;
        _tolerance = tolerance ?? _tolerance;
    }
}
