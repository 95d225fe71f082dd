using Google.OrTools.LinearSolver;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>Values of the variables, and each row's dual: the rate at which the minimum moves with its bound.</summary>
internal sealed record LinearSolution(double[] Values, double[] Duals);

/// <summary>
/// A minimisation in GLOP that can gain rows between solves. Its tolerances are absolute, so callers scale their numbers to about 1,
/// and treat its answers as guesses to be proven by other means.
/// </summary>
internal sealed class LinearProgram : IDisposable
{
    /// <summary>Keeps the last basis between solves. The threshold turns off a safeguard that would discard it.</summary>
    private const string WarmStart = "use_dual_simplex:true use_preprocessing:false initial_condition_number_threshold:1e300 use_scaling:false";

    private readonly Solver _solver = new("", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly List<Variable> _variables = [];
    private readonly List<Constraint> _rows = [];
    private readonly Budget _budget;
    private readonly Interrupter _interrupter;

    public LinearProgram(Budget budget, bool warmStart = true)
    {
        _budget = budget;
        _interrupter = new Interrupter(() => _solver.InterruptSolve(), budget.Token);
        if (warmStart)
            _solver.SetSolverSpecificParametersAsString(WarmStart);
    }

    public int AddVariable(double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        _variables.Add(_solver.MakeNumVar(lower, upper, ""));
        return _variables.Count - 1;
    }

    public int AddRow(double lower, double upper)
    {
        _rows.Add(_solver.MakeConstraint(lower, upper));
        return _rows.Count - 1;
    }

    public void SetCoefficient(int row, int variable, double coefficient) => _rows[row].SetCoefficient(_variables[variable], coefficient);

    public void Minimise(params ReadOnlySpan<(int Variable, double Coefficient)> terms)
    {
        Objective objective = _solver.Objective();
        objective.Clear();
        foreach ((int variable, double coefficient) in terms)
            objective.SetCoefficient(_variables[variable], coefficient);
        objective.SetMinimization();
    }

    /// <summary>The optimum, or null: GLOP does not reliably tell infeasible from unbounded or from its own failure.</summary>
    public LinearSolution? Solve()
    {
        _budget.Check();
        _solver.SetTimeLimit((long)_budget.Remaining.TotalMilliseconds + 1);
        if (_solver.Solve() != Solver.ResultStatus.OPTIMAL)
        {
            _budget.Check();
            return null;
        }

        // After the next change to the model these would read as 0.
        return new LinearSolution([.. _variables.Select(variable => variable.SolutionValue())], [.. _rows.Select(row => row.DualValue())]);
    }

    public void Dispose()
    {
        // An interrupt after the solver is freed would kill the process.
        _interrupter.Dispose();
        _solver.Dispose();
    }
}
