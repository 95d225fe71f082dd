using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>
/// Minimises a model, and calls a point optimal only once it is exactly whole, keeps the untouched rows and meets the solver's bound.
/// A solver takes 1e-7 for the whole number 0, and beside a coefficient of 1e9 that buys 100 units for nothing. Where its optimum
/// rests on such a value, the search is split on that variable here, with the variable fixed outright in one part.
/// </summary>
internal sealed class ModelSolver
{
    /// <summary>How far an optimum may be from the solver's bound, relative to the size of the objective's terms.</summary>
    public const double RelativeGap = 5e-9;

    /// <summary>SCIP is at its most robust near its default of 1e-6, so the tight tolerance is kept for a second try.</summary>
    private const double UsualTolerance = 1e-7;

    private const double TightTolerance = 1e-9;

    private const int MostSplits = 200;

    private readonly SearchLimits _limits;
    private readonly CancellationToken _token;
    private int _splits;

    private ModelSolver(SearchLimits limits, CancellationToken token)
    {
        _limits = limits;
        _token = token;
    }

    /// <summary>Never throws on cancellation: the outcome is then Stopped, with the bound and the points so far.</summary>
    /// <returns>Only the first point of an optimal solution is checked; the others are suggestions.</returns>
    public static ModelSolution Minimise(LinearModel model, SearchLimits limits, CancellationToken token)
    {
        if (token.IsCancellationRequested)
            return ModelSolution.Without(ModelOutcome.Stopped);
        if (model.Variables.Any(HasEmptyRange))
            return ModelSolution.Without(ModelOutcome.Infeasible);

        // GLOP answers a small model in a tenth of the time that SCIP takes to start, but gives only one point.
        if (limits.MostPoints == 1 && WholeRelaxedOptimum(model, token) is { } point)
            return new ModelSolution(ModelOutcome.Optimal, [point], model.Objective(point));
        return new ModelSolver(limits, token).Search(model, UsualTolerance);
    }

    /// <summary>The optimum of the linear relaxation, if it is whole where it must be and so is the model's own.</summary>
    private static double[]? WholeRelaxedOptimum(LinearModel model, CancellationToken token)
    {
        if (Glop.Minimise(model, token) is not { } relaxed || Checked(model, relaxed.Values) is not { } point)
            return null;
        return Meets(model, point, model.Objective(relaxed.Values)) ? point : null;
    }

    private static double[]? Checked(LinearModel model, double[] point)
    {
        double[] rounded = PointCheck.Rounded(model, point);
        return PointCheck.IsFeasible(model, rounded) ? rounded : null;
    }

    private static bool Meets(LinearModel model, double[] point, double bound)
    {
        double noise = RelativeGap / Scaling.OfCosts(model);
        return Math.Abs(model.Objective(point) - bound) <= (RelativeGap * model.ObjectiveSize(point)) + noise;
    }

    private static bool HasEmptyRange(ModelVariable variable) =>
        variable.IsWhole ? Math.Ceiling(variable.Lower) > variable.Upper : variable.Lower > variable.Upper;

    private ModelSolution Search(LinearModel model, double tolerance)
    {
        if (_token.IsCancellationRequested)
            return ModelSolution.Without(ModelOutcome.Stopped);
        if (model.Variables.Any(HasEmptyRange) || model.Rows.Any(row => row.Lower > row.Upper))
            return ModelSolution.Without(ModelOutcome.Infeasible);
        ModelSolution found = Scip.Minimise(model, _limits, tolerance, _token);
        if (found.Outcome != ModelOutcome.Optimal)
            return found;
        if (Confirmed(model, found) is { } best)
            return found with { Points = [best, .. found.Points.Skip(1)] };
        if (_token.IsCancellationRequested)
            return found with { Outcome = ModelOutcome.Stopped };
        if (tolerance > TightTolerance)
            return Search(model, TightTolerance);
        if (_splits >= MostSplits || PointCheck.Suspect(model, found.Points[0]) is not { } variable)
            return found with { Outcome = ModelOutcome.Unreliable };
        _splits++;
        return Split(model, variable, Math.Round(found.Points[0][variable]), found.Bound);
    }

    /// <summary>
    /// The solver's best point with its whole variables rounded and the others solved for again, which takes out what it gained from
    /// tolerances; or else just rounded. Null if neither stands.
    /// </summary>
    private double[]? Confirmed(LinearModel model, ModelSolution found)
    {
        LinearModel rest = model.Copy();
        double[] rounded = PointCheck.Rounded(model, found.Points[0]);
        foreach (int variable in Enumerable.Range(0, rounded.Length).Where(index => model.Variables[index].IsWhole))
            rest.Fix(variable, rounded[variable]);
        double[]? point = WholeRelaxedOptimum(rest, _token) ?? Checked(model, rounded);
        return point is not null && Meets(model, point, found.Bound) ? point : null;
    }

    private ModelSolution Split(LinearModel model, int variable, double value, double bound)
    {
        ModelVariable range = model.Variables[variable];
        ModelSolution[] parts = [Within(value, value), Within(range.Lower, value - 1), Within(value + 1, range.Upper)];
        double[][] points = [.. parts.SelectMany(part => part.Points).OrderBy(model.Objective).Take(_limits.MostPoints)];
        bound = Math.Max(bound, parts.Min(part => part.Bound));
        if (parts.FirstOrDefault(part => part.Outcome is not (ModelOutcome.Optimal or ModelOutcome.Infeasible)) is { } open)
            return new ModelSolution(open.Outcome, points, bound);
        if (points.Length == 0)
            return ModelSolution.Without(ModelOutcome.Infeasible);
        double[] best = parts.Where(part => part.Points.Count > 0).Select(part => part.Points[0]).MinBy(model.Objective)!;
        return new ModelSolution(ModelOutcome.Optimal, [best, .. points.Where(point => point != best)], bound);

        ModelSolution Within(double lower, double upper)
        {
            LinearModel part = model.Copy();
            part.SetBounds(variable, lower, upper);
            return Search(part, TightTolerance);
        }
    }
}
