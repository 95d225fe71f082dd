namespace LeastCore.Domain.Programs.Files;

/// <summary>A model while it is read: variables by name, and the checks that both formats share.</summary>
internal sealed class ModelDraft
{
    /// <summary>SCIP reads a smaller coefficient as 0, and so solves another model. A row of small ones is scaled up first.</summary>
    private const double SmallestCoefficient = 1e-9;

    /// <summary>Past this, a row's small terms vanish in the rounding of its large ones, and solvers cut off feasible points.</summary>
    private const double WidestRatio = 1e12;

    /// <summary>While a solver loads a model, it can neither be stopped nor held to its cap on memory.</summary>
    private const int MostVariablesOrRows = 100_000;

    private const int MostCoefficients = 1_000_000;

    private readonly Dictionary<string, int> _variables = new(StringComparer.Ordinal);
    private int _coefficients;

    public LinearModel Model { get; } = new();

    public double Constant { get; set; }

    public static void RequireRows(int count) => RequireAtMost(count, MostVariablesOrRows, "rows");

    public bool Has(string name) => _variables.ContainsKey(name);

    /// <summary>The variable's index. A new one is continuous, and 0 or more.</summary>
    public int Variable(string name)
    {
        if (!_variables.TryGetValue(name, out int variable))
        {
            RequireAtMost(_variables.Count + 1, MostVariablesOrRows, "variables");
            variable = Model.AddVariable(0, double.PositiveInfinity);
            _variables.Add(name, variable);
        }

        return variable;
    }

    /// <summary>Called for each term as it is read, so that a model that is too large is refused before it is held.</summary>
    public void CountCoefficient()
    {
        _coefficients++;
        RequireAtMost(_coefficients, MostCoefficients, "coefficients");
    }

    public void AddCost(Term term) => Model.SetCost(term.Variable, Model.Variables[term.Variable].Cost + term.Coefficient);

    public void SetLower(int variable, double lower, int line)
    {
        if (double.IsPositiveInfinity(lower))
            throw ModelText.Fault(line, "Found a lower bound of plus infinity, which no value meets.");
        Model.SetBounds(variable, lower, Model.Variables[variable].Upper);
    }

    public void SetUpper(int variable, double upper, int line)
    {
        if (double.IsNegativeInfinity(upper))
            throw ModelText.Fault(line, "Found an upper bound of minus infinity, which no value meets.");
        Model.SetBounds(variable, Model.Variables[variable].Lower, upper);
    }

    public void AddRow(double lower, double upper, IEnumerable<Term> terms, int line)
    {
        if (!(lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            throw ModelText.Fault(line, "This row must reach an infinite right-hand side, which no values do.");
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
            return;
        RequireRows(Model.Rows.Count + 1);
        int row = Model.AddRow(lower, upper, terms);
        RequireSolvable(Model.Rows[row].Terms, line);
    }

    public ModelFile Finish(ModelFormat format, Sense? sense) => new(format, Model, _variables, Constant, sense);

    private static void RequireAtMost(int count, int limit, string what)
    {
        if (count > limit)
            throw new TooLargeException(ModelText.Path, $"{what} in a model", count, limit, atLeast: true);
    }

    private static void RequireSolvable(Term[] terms, int line)
    {
        if (terms.Length == 0)
            return;
        double smallest = terms.Min(term => Math.Abs(term.Coefficient));
        double largest = terms.Max(term => Math.Abs(term.Coefficient));
        if (smallest > SmallestCoefficient * Math.Min(1, largest) && largest <= WidestRatio * smallest)
            return;
        throw ModelText.Fault(
            line,
            FormattableString.Invariant($"This row has coefficients of size {smallest} and {largest}, too far apart to solve reliably. ")
            + "Lower the big one to the most that is ever needed, or change the units of the small one.");
    }
}
