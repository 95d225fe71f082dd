using Google.OrTools.LinearSolver;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>Values of the variables, and each row's dual: the rate at which the minimum moves with its right-hand side.</summary>
internal sealed record LinearSolution(double[] Values, double[] Duals);

/// <summary>
/// A minimisation in GLOP over a fixed set of equations, which can gain columns between solves. Its tolerances are absolute, so callers
/// scale their numbers to about 1, and treat its answers as guesses to be proven by other means.
/// </summary>
internal sealed class LinearProgram : IDisposable
{
    /// <summary>Keeps the last basis between solves. The threshold turns off a safeguard that would discard it.</summary>
    private const string WarmStart = "use_preprocessing:false initial_condition_number_threshold:1e300 use_scaling:false";

    /// <summary>With few rows, working out steepest-edge norms at each solve costs more than the pivots that they save.</summary>
    private const string CheapPivots = "feasibility_rule:DANTZIG optimization_rule:DANTZIG";
    private const int FewRows = 32;

    private readonly Solver _solver = new("", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly List<Variable> _columns = [];
    private readonly Constraint[] _rows;
    private readonly Objective _objective;
    private readonly Budget _budget;
    private readonly Interrupter _interrupter;

    public LinearProgram(int rowCount, bool warmStart, Budget budget)
    {
        _rows = [.. Enumerable.Range(0, rowCount).Select(_ => _solver.MakeConstraint(0, 0))];
        _objective = _solver.Objective();
        _budget = budget;
        _interrupter = new Interrupter(() => _solver.InterruptSolve(), budget.Token);
        if (warmStart)
            _solver.SetSolverSpecificParametersAsString(rowCount <= FewRows ? $"{WarmStart} {CheapPivots}" : WarmStart);
    }

    /// <summary>Adds a variable that is 0 or more, or free, with its cost.</summary>
    public int AddColumn(double cost, bool isFree)
    {
        _columns.Add(_solver.MakeNumVar(isFree ? double.NegativeInfinity : 0, double.PositiveInfinity, ""));
        _objective.SetCoefficient(_columns[^1], cost);
        return _columns.Count - 1;
    }

    public void SetCoefficient(int row, int column, double coefficient) => _rows[row].SetCoefficient(_columns[column], coefficient);

    public void SetRightHandSide(int row, double value) => _rows[row].SetBounds(value, value);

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
        return new LinearSolution([.. _columns.Select(variable => variable.SolutionValue())], [.. _rows.Select(row => row.DualValue())]);
    }

    public void Dispose()
    {
        // An interrupt after the solver is freed would kill the process.
        _interrupter.Dispose();
        _solver.Dispose();
    }
}
