using Google.OrTools.Sat;

namespace LeastCore.Solvers.LinearPrograms;

/// <param name="Values">The best choices found, if any were.</param>
/// <param name="Bound">No feasible choices gain more; infinite if nothing is proven.</param>
internal sealed record IntegerSolution(bool[]? Values, double Bound);

/// <summary>
/// A maximisation over yes-or-no choices in CP-SAT. It reasons in whole numbers, so its bound owes nothing to a tolerance;
/// gains are rounded up onto a fine grid. One worker and a limit on work, not time, make it repeatable.
/// </summary>
internal sealed class IntegerProgram
{
    private const int GridBits = 48;

    /// <summary>The whole linear relaxation from the start, with no presolve or cuts, and Ctrl+C left to the host.</summary>
    private const string Settings = "num_workers:1 catch_sigint_signal:false cp_model_presolve:false linearization_level:2 "
        + "add_lp_constraints_lazily:false cut_level:0";

    private readonly CpModel _model = new();
    private readonly List<BoolVar> _choices = [];
    private readonly List<double> _gains = [];

    public int AddChoice(double gain)
    {
        _choices.Add(_model.NewBoolVar(""));
        _gains.Add(gain);
        return _choices.Count - 1;
    }

    /// <summary>The terms must add up to at least this.</summary>
    public void AddRow(long least, params IReadOnlyList<(int Choice, long Coefficient)> terms)
    {
        IEnumerable<BoolVar> choices = terms.Select(term => _choices[term.Choice]);
        _model.Add(LinearExpr.WeightedSum(choices, terms.Select(term => term.Coefficient)) >= least);
    }

    /// <summary>Solves within a limit on work, whose unit is about a second.</summary>
    public IntegerSolution Maximise(double work, Budget budget)
    {
        budget.Check();
        double total = _gains.Sum(Math.Abs);
        int shift = total == 0 ? 0 : GridBits - Math.ILogB(total);
        _model.Maximize(LinearExpr.WeightedSum(_choices, _gains.Select(gain => (long)Math.Ceiling(Math.ScaleB(gain, shift)))));
        double seconds = budget.Remaining.TotalSeconds + 0.05;
        string limits = FormattableString.Invariant($"max_deterministic_time:{work} max_time_in_seconds:{seconds}");
        using var solver = new CpSolver { StringParameters = $"{Settings} {limits}" };
        CpSolverStatus status;
        using (new Interrupter(solver.StopSearch, budget.Token))
            status = solver.Solve(_model);
        budget.Check();
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? new IntegerSolution([.. _choices.Select(solver.BooleanValue)], Math.ScaleB(solver.BestObjectiveBound, -shift))
            : new IntegerSolution(null, double.PositiveInfinity);
    }
}
