namespace LeastCore.Solvers.LinearPrograms;

internal enum ModelOutcome
{
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The token, the time, the limit on nodes or a good enough point ended the search.</summary>
    Stopped,

    OutOfMemory,

    /// <summary>The solver failed, or its best point does not stand a check against the model.</summary>
    Unreliable,
}

/// <param name="Outcome">How the search ended.</param>
/// <param name="Points">The feasible points found, the best first; a value a variable.</param>
/// <param name="Bound">No feasible point costs less, by the solver's word; −∞ if it has none to give.</param>
internal sealed record ModelSolution(ModelOutcome Outcome, IReadOnlyList<double[]> Points, double Bound)
{
    /// <summary>An end with no point.</summary>
    public static ModelSolution Without(ModelOutcome outcome) =>
        new(outcome, [], outcome == ModelOutcome.Infeasible ? double.PositiveInfinity : double.NegativeInfinity);
}

/// <summary>When a search may end short of the optimum, and how much it reports.</summary>
internal sealed record SearchLimits
{
    public static SearchLimits None { get; } = new();

    /// <summary>A search that is not easy ends once it has a point that costs no more than this.</summary>
    public double GoodEnough { get; init; } = double.NegativeInfinity;

    /// <summary>Reaches the inner searches of the solver's heuristics, which a token does not.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>A limit on work that, unlike time, gives the same answer on every machine.</summary>
    public long? Nodes { get; init; }

    public int MostPoints { get; init; } = 1;
}
