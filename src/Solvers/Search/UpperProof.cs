namespace LeastCore.Solvers.Search;

/// <summary>What an upper bound takes for granted.</summary>
internal enum ProofBasis
{
    /// <summary>Nothing but the game's definition and arithmetic whose error is bounded.</summary>
    Direct,

    /// <summary>That the game is structured. The bound falls if that was assumed and proves false.</summary>
    Structure,

    /// <summary>The word of the user's own search.</summary>
    Source,

    /// <summary>The word of a floating-point solver, good to within a stated tolerance.</summary>
    NumericalSolver,
}

/// <summary>Why an upper bound holds.</summary>
/// <param name="Name">What results give as `upperProof`.</param>
/// <param name="Basis">What the proof takes for granted.</param>
internal sealed record UpperProof(string Name, ProofBasis Basis)
{
    public static UpperProof Enumeration { get; } = Direct("enumeration");

    /// <summary>In a structured game no coalition does better than its members alone.</summary>
    public static UpperProof Singletons { get; } = FromStructure("singletons");

    public static UpperProof Source { get; } = new("source", ProofBasis.Source);

    public static UpperProof NumericalSolver { get; } = new("numericalSolver", ProofBasis.NumericalSolver);

    public static UpperProof Direct(string name) => new(name, ProofBasis.Direct);

    public static UpperProof FromStructure(string name) => new(name, ProofBasis.Structure);
}
