namespace LeastCore.Domain.Games;

/// <summary>How far a game's numbers can be trusted. Every bound computed in floating point is widened by these.</summary>
/// <param name="Magnitude">No value is larger in size.</param>
/// <param name="RoundingError">No floating-point value is further than this from the true one or from the exact one.</param>
/// <param name="Decimals">If known, every true value is a whole multiple of 10^-Decimals.</param>
/// <param name="HasShortInputs">The inputs have at most six decimals, so an exact value is owed.</param>
/// <param name="Uncertainty">No exact value is further than this from the true one: 0 unless values are irrational.</param>
internal sealed record Precision(double Magnitude, double RoundingError, int? Decimals, bool HasShortInputs, double Uncertainty = 0)
{
    /// <summary>
    /// Set when values are a floating-point solver's word: how far one may be from the true optimum. They are then used as if exact,
    /// and every answer states a tolerance and no fractions.
    /// </summary>
    public double? SolverTolerance { get; init; }
}
