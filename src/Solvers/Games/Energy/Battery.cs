namespace LeastCore.Solvers.Games.Energy;

/// <summary>A store that serves any coalition that its owner is in. It starts and ends empty.</summary>
/// <param name="Capacity">The most that it holds, in the unit of the loads; 0 or more.</param>
/// <param name="Power">The most that it takes in or gives out in one period; 0 or more.</param>
/// <param name="Efficiency">The part that it keeps of what it takes in; above 0 and at most 1.</param>
public sealed record Battery(double Capacity, double Power, double Efficiency)
{
    internal bool IsUsable => Capacity > 0 && Power > 0;

    internal void Validate(string path)
    {
        if (Require.FactorFault(Capacity, allowZero: true) is { } ofCapacity)
            throw new InvalidInputException($"{path}.capacity", ofCapacity);
        if (Require.FactorFault(Power, allowZero: true) is { } ofPower)
            throw new InvalidInputException($"{path}.power", ofPower);
        string ofEfficiency = $"Found {Efficiency}; it must be above 0 and at most 1, such as 0.9 for 90%.";
        Require.That(Efficiency is >= Require.SmallestFactor and <= 1, $"{path}.efficiency", ofEfficiency);
    }
}
