using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>The continuous variable must be 0 unless the binary one has the given value.</summary>
internal readonly record struct Gate(int Continuous, int Binary, bool OpensAtOne);

/// <summary>
/// A model with its huge coefficients on 0/1 variables turned into logic. Given q ≤ 1e9 y, SCIP's presolver and cuts remove feasible
/// points and it proves optima that are too high, which no check of a point can reveal. Here it gets q ≤ w ≤ 1e9 and "y = 1 or w = 0".
/// </summary>
internal sealed class GatedModel
{
    /// <summary>A coefficient is huge past this many times the model's small quantities. That fault starts at about 1e9.</summary>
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

    /// <summary>Whether a huge coefficient is left, on a variable that is not 0/1.</summary>
    public bool HasWideRows => Model.Rows.Any(IsWide);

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

    private double Huge(ModelRow row) => _hugeRatio * row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Min();

    private bool IsWide(ModelRow row)
    {
        double huge = Huge(row);
        return Array.Exists(row.Terms, term => Math.Abs(term.Coefficient) > huge);
    }

    private void Add(ModelRow row)
    {
        if (!IsWide(row))
        {
            Model.AddRow(row);
            return;
        }

        double huge = Huge(row);
        if (double.IsFinite(row.Upper))
            AddAtMost(row.Upper, row.Terms, huge);
        if (double.IsFinite(row.Lower))
            AddAtMost(-row.Lower, row.Terms.Select(term => term with { Coefficient = -term.Coefficient }), huge);
    }

    /// <summary>A term −M y gives room of up to M when y is 1. A term M y is M − M (1 − y), which gives it when y is 0.</summary>
    private void AddAtMost(double upper, IEnumerable<Term> terms, double huge)
    {
        List<Term> kept = [];
        foreach (Term term in terms)
        {
            ModelVariable variable = Model.Variables[term.Variable];
            if (variable.Lower == variable.Upper)
            {
                upper -= term.Coefficient * variable.Lower;
            }
            else if (variable.IsBinary && Math.Abs(term.Coefficient) > huge)
            {
                int room = Model.AddVariable(0, Math.Abs(term.Coefficient));
                _gates.Add(new Gate(room, term.Variable, OpensAtOne: term.Coefficient < 0));
                kept.Add(new Term(room, -1));
                upper -= Math.Max(0, term.Coefficient);
            }
            else
            {
                kept.Add(term);
            }
        }

        Model.AddAtMost(upper, kept);
    }
}
