namespace LeastCore.Solvers.Engine;

/// <summary>How far a bound may be off when it rests on a floating-point solver, in the game's own unit.</summary>
internal static class NumericalTolerance
{
    /// <summary>The part of Σ|x| that is always stated: a hundred times the solvers' own tolerance on a reduced cost.</summary>
    private const double Stated = 1e-7;

    /// <summary>A tolerance above this part of Σ|x| is too coarse to call an answer optimal.</summary>
    private const double CoarsestOptimal = 1e-6;

    /// <summary>Whether the game's values or the proof rest on such a solver.</summary>
    public static bool Applies(Game game, UpperProof? proof) =>
        game.Precision.SolverTolerance is not null || proof?.Basis == ProofBasis.NumericalSolver;

    /// <summary>The proof to name. Even an enumeration is a solver's word when the values are.</summary>
    public static UpperProof? Weakest(Game game, UpperProof? proof) =>
        proof is not null && Applies(game, proof) ? UpperProof.NumericalSolver : proof;

    public static double For(Game game, ReadOnlySpan<double> shares) =>
        Math.Max(game.Precision.SolverTolerance ?? 0, Stated * Floats.SumOfSizes(shares));

    /// <summary>The same in the unit of the penalty z, which a proportional penalty multiplies by a coalition's value.</summary>
    public static double ForPenalty(GameModel model, Rules rules, ReadOnlySpan<double> shares, Budget budget) =>
        For(model.Game, shares) / model.LeastPenaltyFactor(rules, budget);

    /// <summary>
    /// A subsidy weighs up to n values against the grand coalition's, and their errors may add up. Where a theorem gives the game a core,
    /// the subsidy is 0 whatever the errors.
    /// </summary>
    public static double ForSubsidy(GameModel model, ReadOnlySpan<double> shares)
    {
        int values = model.HasCoreByConstruction ? 1 : model.PlayerCount + 1;
        return Math.Max(For(model.Game, shares), values * (model.Game.Precision.SolverTolerance ?? 0));
    }

    /// <summary>Whether a tolerance in the game's own unit is fine enough to call an answer optimal.</summary>
    public static bool AllowsOptimal(double tolerance, ReadOnlySpan<double> shares) =>
        tolerance <= CoarsestOptimal * Floats.SumOfSizes(shares);

    public static bool AllowsOptimal(Game game, ReadOnlySpan<double> shares) => AllowsOptimal(For(game, shares), shares);
}
