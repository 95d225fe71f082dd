namespace LeastCore.Domain.Games;

internal sealed class PowerCurve(double coefficient, double exponent) : CostCurve
{
    /// <summary>Higher whole powers have too many digits to be worth keeping exactly.</summary>
    private const int HighestExactExponent = 64;

    private const int HighestShortExponent = 16;

    private const double LargestPower = 1e150;

    internal override double[] Inputs => [coefficient, exponent];

    internal override bool IsRational => double.IsInteger(exponent) && exponent <= HighestExactExponent;

    internal override bool HasLongValues => IsRational && exponent > HighestShortExponent;

    internal override void Validate(double totalLoad, string path)
    {
        RequireNo(NamedAmounts.NotNegative(coefficient), $"{path}.coefficient");
        Require.That(
            exponent is >= 1 and <= 1000,
            $"{path}.exponent",
            $"Found {exponent}; it must be 1 or more, so that the cost is convex, and at most 1000.");
        Require.That(
            totalLoad == 0 || Math.Pow(totalLoad, exponent) is <= LargestPower and >= 1 / LargestPower,
            $"{path}.exponent",
            $"Found {exponent}; costs would overflow or underflow at the total load of {totalLoad}. "
            + "Use a unit that keeps that load nearer to 1.");
    }

    internal override double At(double load) => coefficient * (exponent == 2 ? load * load : Math.Pow(load, exponent));

    internal override double Slope(double load) => coefficient * exponent * Math.Pow(load, exponent - 1);

    /// <summary>An exponent that is rounded itself adds a logarithm.</summary>
    internal override double Sensitivity(double totalLoad) =>
        totalLoad == 0 ? 0 : exponent * At(totalLoad) * (double.IsInteger(exponent) ? 1 : 1 + (Math.Abs(Math.Log(totalLoad)) / 4));

    internal override Fraction ExactAt(Fraction load) => Exact.Decimal(coefficient) * Fraction.Pow(load, (int)exponent);

    internal override Fraction PreciselyAt(Fraction load, int bits) =>
        Exact.Decimal(coefficient) * LongFloats.Power(load, Exact.Decimal(exponent), bits);

    internal override int? Decimals(int loadDecimals) => IsRational ? DecimalsOf(coefficient) + ((int)exponent * loadDecimals) : null;
}
