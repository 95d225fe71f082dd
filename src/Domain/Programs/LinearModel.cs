namespace LeastCore.Domain.Programs;

internal readonly record struct Term(int Variable, double Coefficient);

/// <summary>A variable, with its coefficient in the objective. A missing bound is infinite.</summary>
internal readonly record struct ModelVariable(double Lower, double Upper, double Cost, bool IsWhole)
{
    /// <summary>Whether it is still free to be 0 or 1, and nothing else.</summary>
    public bool IsBinary => IsWhole && Lower is > -1 and <= 0 && Upper is >= 1 and < 2;
}

/// <summary>Lower ≤ Σ terms ≤ Upper. No variable appears twice.</summary>
internal sealed record ModelRow(double Lower, double Upper, Term[] Terms);

/// <summary>A linear minimisation, with or without whole variables, as plain data. To maximise, negate the costs.</summary>
internal sealed class LinearModel
{
    private readonly List<ModelVariable> _variables = [];
    private readonly List<ModelRow> _rows = [];

    public IReadOnlyList<ModelVariable> Variables => _variables;

    public IReadOnlyList<ModelRow> Rows => _rows;

    public int AddVariable(double lower, double upper, double cost = 0, bool isWhole = false)
    {
        _variables.Add(new ModelVariable(lower, upper, cost, isWhole));
        return _variables.Count - 1;
    }

    public int AddBinary(double cost = 0) => AddVariable(0, 1, cost, isWhole: true);

    /// <summary>Adds lower ≤ Σ terms ≤ upper, and returns its index. Terms in one variable are added up.</summary>
    public int AddRow(double lower, double upper, params IEnumerable<Term> terms)
    {
        IEnumerable<Term> merged = terms
            .AggregateBy(term => term.Variable, 0.0, (sum, term) => sum + term.Coefficient)
            .Where(sum => sum.Value != 0)
            .Select(sum => new Term(sum.Key, sum.Value));
        return AddRow(new ModelRow(lower, upper, [.. merged]));
    }

    public int AddRow(ModelRow row)
    {
        _rows.Add(row);
        return _rows.Count - 1;
    }

    public int AddAtLeast(double lower, params IEnumerable<Term> terms) => AddRow(lower, double.PositiveInfinity, terms);

    public int AddAtMost(double upper, params IEnumerable<Term> terms) => AddRow(double.NegativeInfinity, upper, terms);

    public int AddEqual(double value, params IEnumerable<Term> terms) => AddRow(value, value, terms);

    public void SetBounds(int variable, double lower, double upper) =>
        _variables[variable] = _variables[variable] with { Lower = lower, Upper = upper };

    public void SetCost(int variable, double cost) => _variables[variable] = _variables[variable] with { Cost = cost };

    public void SetWhole(int variable, bool isWhole) => _variables[variable] = _variables[variable] with { IsWhole = isWhole };

    public void Fix(int variable, double value) => SetBounds(variable, value, value);

    /// <summary>A copy that can change apart from this model, with every cost times a factor.</summary>
    public LinearModel Copy(double costFactor = 1)
    {
        var copy = new LinearModel();
        copy._variables.AddRange(_variables.Select(variable => variable with { Cost = costFactor * variable.Cost }));
        copy._rows.AddRange(_rows);
        return copy;
    }

    public double Objective(double[] point) => Floats.Sum(CostTerms(point));

    /// <summary>The objective with no cancellation between its terms, which is the scale of its error.</summary>
    public double ObjectiveSize(double[] point) => Floats.SumOfSizes(CostTerms(point));

    private double[] CostTerms(double[] point) => [.. _variables.Select((variable, index) => variable.Cost * point[index])];
}
