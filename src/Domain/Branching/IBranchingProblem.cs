namespace LeastCore.Domain.Branching;

/// <summary>What branch and cut needs to know of an integer program beyond its relaxation.</summary>
internal interface IBranchingProblem
{
    Relaxation Relaxation { get; }

    PseudoCosts PseudoCosts { get; }

    /// <summary>Constraints that every solution keeps and the point breaks. For a whole point, none means that it is a solution.</summary>
    IReadOnlyList<Constraint> Separate(double[] point);

    /// <summary>
    /// Narrower ranges that between them hold every solution within the present ones, the likeliest first; null if the point is a solution.
    /// </summary>
    IReadOnlyList<Branch>? Split(double[] point);
}

/// <summary>A narrower range for one variable, and how far it moves a fractional value.</summary>
internal readonly record struct Branch(int Variable, Interval Range, double Shift = 0);

/// <summary>What one search is after.</summary>
internal interface ISearchGoal
{
    /// <summary>Only solutions that cost this or less are wanted. It may fall, but never rise.</summary>
    Int128 Cutoff { get; }

    /// <summary>Solutions that agree in so many leading columns count as one, which need be shown only once.</summary>
    int TellingColumns => int.MaxValue;

    /// <summary>Takes a solution, whose values are whole to within rounding.</summary>
    void Take(double[] solution);

    /// <summary>Whether to stop before the search is complete.</summary>
    bool IsContent(long nodes);
}
