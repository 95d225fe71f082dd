namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <param name="Point">The shares, then z.</param>
/// <param name="Support">The inequalities with a positive multiplier, which prove the point optimal.</param>
internal sealed record ExactSolution(ExactVector Point, IReadOnlyList<(Row Row, Fraction Multiplier)> Support)
{
    public ExactVector X => Point.Take(Point.Count - 1);

    public Fraction Z => Point[Point.Count - 1];

    /// <summary>The multipliers of a least core program as a certificate.</summary>
    public Certificate ToCertificate() => new(Terms(RowKind.Stability)) { Restrictions = Terms(RowKind.Restriction) };

    private WeightedCoalition[] Terms(RowKind kind) =>
        [.. Support.Where(term => term.Row.Kind == kind).Select(term => new WeightedCoalition(term.Row.Members, term.Multiplier))];
}

/// <summary>The rows contradict each other; these are the ones involved.</summary>
internal sealed class InfeasibleProgramException(IReadOnlyList<Row> conflict) : Exception("A master program is infeasible.")
{
    public IReadOnlyList<Row> Conflict => conflict;
}

/// <summary>The objective falls without end along this direction of (x, z).</summary>
internal sealed class UnboundedProgramException(double[] direction) : Exception("A master program is unbounded.")
{
    public double[] Direction => direction;
}
