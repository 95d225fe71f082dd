namespace LeastCore.Solvers.Games.Energy.Batteries;

/// <summary>Batteries of one kind, with their owners.</summary>
internal sealed record Bank((int Owner, Battery Battery)[] Parts)
{
    /// <summary>The one battery that they act as: each takes its part of every flow.</summary>
    public Battery Total { get; } = new(
        Parts.Sum(part => part.Battery.Capacity), Parts.Sum(part => part.Battery.Power), Parts[0].Battery.Efficiency);
}

/// <summary>The outcome of running a coalition's batteries at their best.</summary>
/// <param name="Bill">The least bill.</param>
/// <param name="Prices">What one more unit of load would cost in each period: from the selling to the buying price.</param>
/// <param name="StoredValues">For each bank, what one more unit in store would be worth in each period.</param>
internal sealed record Dispatch(double Bill, double[] Prices, double[][] StoredValues)
{
    /// <summary>
    /// No schedule of the battery earns more at the prices. That holds for any stored values, by weak duality; with those of the
    /// battery's own bank, some schedule earns as much.
    /// </summary>
    public double MostEarnings(Battery battery, int bank)
    {
        double[] stored = StoredValues[bank];
        var earnings = default(CompensatedSum);
        for (int period = 0; period < Prices.Length; period++)
        {
            earnings.Add(FlowEarnings(battery, Prices[period], stored[period]));
            if (period > 0)
                earnings.Add(battery.Capacity * Math.Max(0, stored[period] - stored[period - 1]));
        }

        return earnings.Value;
    }

    /// <summary>What taking in or giving out at full power gains in one period.</summary>
    public static double FlowEarnings(Battery battery, double price, double storedValue) =>
        battery.Power * (Math.Max(0, (battery.Efficiency * storedValue) - price) + Math.Max(0, price - storedValue));
}
