using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>The continuous variable must be 0 unless the binary one has the given value.</summary>
internal readonly record struct Gate(int Continuous, int Binary, bool OpensAtOne);

/// <summary>
/// A model with its huge coefficients on 0/1 variables turned into logic. Given q ≤ 1e9 y, SCIP takes y ≥ 1e-9 q for y ≥ 0 and proves
/// optima that are too high, which no check of a point can reveal. Here it gets q ≤ w, w ≤ 1e9, and "y = 1 or w = 0".
/// </summary>
internal sealed class GatedModel
{
    /// <summary>A coefficient is huge past this many times the model's small quantities, which leaves a margin of 100 to that fault.</summary>
    private const double HugeRatio = 1e7;

    /// <summary>A stray tiny number must not turn ordinary capacities into logic, which relaxes far worse than they do.</summary>
    private const double LeastQuantity = 1e-3;

    private readonly List<Gate> _gates = [];
    private readonly double _hugeRatio;

    public GatedModel(LinearModel original)
    {
        foreach (ModelVariable variable in original.Variables)
            Model.AddVariable(variable.Lower, variable.Upper, variable.Cost, variable.IsWhole);
        _hugeRatio = HugeRatio * Math.Clamp(SmallestQuantity(original), LeastQuantity, 1);
        foreach (ModelRow row in original.Rows)
            Add(row);
    }

    /// <summary>The original's variables come first, with their indices.</summary>
    public LinearModel Model { get; } = new();

    public IReadOnlyList<Gate> Gates => _gates;

    /// <summary>Quantities enter a model as right-hand sides and as coefficients of whole variables.</summary>
    private static double SmallestQuantity(LinearModel model) => model.Rows
        .SelectMany(row => row.Terms
            .Where(term => model.Variables[term.Variable].IsWhole)
            .Select(term => term.Coefficient)
            .Concat([row.Lower, row.Upper]))
        .Select(Math.Abs)
        .Where(size => size > 0)
        .DefaultIfEmpty(1)
        .Min();

    private void Add(ModelRow row)
    {
        double huge = _hugeRatio * row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Min();
        if (!Array.Exists(row.Terms, term => IsHugeOnBinary(term, huge)))
        {
            Model.AddRow(row);
            return;
        }

        if (double.IsFinite(row.Upper))
            AddAtMost(row.Upper, row.Terms, huge);
        if (double.IsFinite(row.Lower))
            AddAtMost(-row.Lower, row.Terms.Select(term => term with { Coefficient = -term.Coefficient }), huge);
    }

    /// <summary>A term −M y gives room of up to M when y is 1. A term M y is M − M (1 − y), which gives that room when y is 0.</summary>
    private void AddAtMost(double upper, IEnumerable<Term> terms, double huge)
    {
        List<Term> kept = [];
        foreach (Term term in terms)
        {
            if (!IsHugeOnBinary(term, huge))
            {
                kept.Add(term);
                continue;
            }

            int room = Model.AddVariable(0, Math.Abs(term.Coefficient));
            _gates.Add(new Gate(room, term.Variable, OpensAtOne: term.Coefficient < 0));
            kept.Add(new Term(room, -1));
            upper -= Math.Max(0, term.Coefficient);
        }

        Model.AddAtMost(upper, kept);
    }

    private bool IsHugeOnBinary(Term term, double huge) => Math.Abs(term.Coefficient) > huge && Model.Variables[term.Variable].IsBinary;
}
