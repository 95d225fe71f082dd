using Google.OrTools.LinearSolver;
using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>One solve by GLOP of a model's linear relaxation. It starts many times faster than SCIP, and gives duals.</summary>
internal static class Glop
{
    /// <summary>The optimum with a dual a row, or null: GLOP does not reliably tell infeasible from unbounded, failed or stopped.</summary>
    public static LinearSolution? Minimise(LinearModel model, CancellationToken token)
    {
        // GLOP would write a complaint about such bounds to the process's output.
        if (model.Variables.Any(variable => variable.Lower > variable.Upper) || model.Rows.Any(row => row.Lower > row.Upper))
            return null;

        using var solver = new Solver("", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        double costScale = Scaling.OfCosts(model);
        Variable[] variables = [.. model.Variables.Select(variable => solver.MakeNumVar(variable.Lower, variable.Upper, ""))];
        Objective objective = solver.Objective();
        for (int index = 0; index < variables.Length; index++)
            objective.SetCoefficient(variables[index], costScale * model.Variables[index].Cost);
        Constraint[] rows = [.. model.Rows.Select(row => Add(solver, variables, row))];

        Solver.ResultStatus status;
        using (new Interrupter(() => solver.InterruptSolve(), token))
            status = solver.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
            return null;
        double[] values = Array.ConvertAll(variables, variable => variable.SolutionValue());
        return new LinearSolution(values, Array.ConvertAll(rows, row => row.DualValue() / costScale));
    }

    private static Constraint Add(Solver solver, Variable[] variables, ModelRow row)
    {
        Constraint added = solver.MakeConstraint(row.Lower, row.Upper);
        foreach (Term term in row.Terms)
            added.SetCoefficient(variables[term.Variable], term.Coefficient);
        return added;
    }
}
