namespace LeastCore.Domain.Games;

internal sealed class QueueCurve(double coefficient, double capacity) : CostCurve
{
    /// <summary>With less room than this share of the capacity, rounding the loads would swamp the cost.</summary>
    private const double LeastRoom = 1e-12;

    internal override double[] Inputs => [coefficient, capacity];

    internal override bool HasLongValues => true;

    internal override void Validate(double totalLoad, string path)
    {
        RequireNo(NamedAmounts.NotNegative(coefficient), $"{path}.coefficient");
        RequireNo(Require.FactorFault(capacity, allowZero: false), $"{path}.capacity");
        Require.That(
            capacity - totalLoad > LeastRoom * capacity,
            $"{path}.capacity",
            $"Found {capacity}, so the queue is overloaded, or within {LeastRoom} of that; "
            + $"its capacity must be above its total load of {totalLoad:G15}.");
    }

    internal override double At(double load) => coefficient * load / (capacity - load);

    internal override double Slope(double load) => coefficient * capacity / ((capacity - load) * (capacity - load));

    internal override double Sensitivity(double totalLoad) => totalLoad * Slope(totalLoad);

    internal override bool IsIllConditioned(double totalLoad) => capacity - totalLoad < capacity / 1000;

    internal override Fraction ExactAt(Fraction load) => Exact.Decimal(coefficient) * load / (Exact.Decimal(capacity) - load);

    internal override int? Decimals(int loadDecimals) => null;
}
