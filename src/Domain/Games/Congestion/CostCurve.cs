namespace LeastCore.Domain.Games;

/// <summary>What a resource costs at each load: convex, and 0 at no load. Its numbers are judged by the game that uses it.</summary>
public abstract class CostCurve
{
    private protected CostCurve()
    {
    }

    /// <summary>The numbers that define it.</summary>
    internal abstract double[] Inputs { get; }

    /// <summary>coefficient · load^exponent, with a coefficient of 0 or more and an exponent of 1 or more.</summary>
    public static CostCurve Power(double coefficient, double exponent) => new PowerCurve(coefficient, exponent);

    /// <summary>A tiered tariff: rising breakpoints, and one slope more than breakpoints, none below the one before.</summary>
    public static CostCurve PiecewiseLinear(ReadOnlySpan<double> breakpoints, ReadOnlySpan<double> slopes) =>
        new TariffCurve([.. breakpoints], [.. slopes]);

    /// <summary>
    /// coefficient · load / (capacity − load), the mean length of an M/M/1 queue; the capacity must be above the total load.
    /// </summary>
    public static CostCurve Queue(double coefficient, double capacity) => new QueueCurve(coefficient, capacity);

    /// <summary>Refuses numbers that do not give a convex, finite cost up to the total load.</summary>
    internal abstract void Validate(double totalLoad, string path);

    internal abstract double At(double load);

    /// <summary>A subgradient.</summary>
    internal abstract double Slope(double load);

    /// <summary>
    /// Up to the total load, no cost and no slope times that load is larger in size; and a relative error ε in a load
    /// or an input moves a cost by at most about ε times this.
    /// </summary>
    internal abstract double Sensitivity(double totalLoad);

    /// <summary>The cost that the inputs mean. Only if <see cref="IsRational"/>.</summary>
    internal abstract Fraction ExactAt(Fraction load);

    /// <summary>That cost to within 2^-bits of itself, at a load above 0.</summary>
    internal virtual Fraction PreciselyAt(Fraction load, int bits) => LongFloats.Round(ExactAt(load), bits);

    internal virtual bool IsRational => true;

    /// <summary>Whether exact costs are fractions too long to be kept in a large game.</summary>
    internal virtual bool HasLongValues => false;

    /// <summary>Whether doubles lose several digits of a cost near the total load.</summary>
    internal virtual bool IsIllConditioned(double totalLoad) => false;

    /// <summary>The most decimals of a cost at loads of so many decimals; null if there is no limit.</summary>
    internal abstract int? Decimals(int loadDecimals);

    private protected static int DecimalsOf(params ReadOnlySpan<double> numbers) => new ScaledIntegers(numbers).Decimals;

    private protected static void RequireNo(string? fault, string path) => Require.That(fault is null, path, fault!);
}
