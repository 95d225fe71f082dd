namespace LeastCore.Domain.Games;

/// <summary>Reads the maps from player names to numbers that describe compact games.</summary>
internal static class NamedAmounts
{
    /// <summary>The amounts other than 0, by player. An unknown name, or an amount with a fault, is refused under its own path.</summary>
    public static IEnumerable<(int Player, double Amount)> Read(
        PlayerList players, IReadOnlyDictionary<string, double> amounts, string path, Func<double, string?> findFault)
    {
        foreach ((string name, double amount) in amounts)
        {
            int player = players.Find(name);
            if (player < 0 || findFault(amount) is not null)
                Refuse(players, name, $"{path}.{Require.Quote(name)[1..^1]}", findFault(amount));
            if (amount != 0)
                yield return (player, amount);
        }
    }

    public static string? NotNegative(double amount) => Require.FactorFault(amount, allowZero: true);

    public static string? AnySign(double amount) => NotNegative(Math.Abs(amount)) is null
        ? null
        : $"Found {amount}; costs would overflow or underflow. "
            + $"Use a unit that keeps its size from {Require.SmallestFactor} to {Require.LargestFactor}.";

    /// <summary>The precision of a game whose values are sums of its inputs, worked out in at most 64 roundings.</summary>
    public static Precision PrecisionOfSums(double magnitude, int decimals) => new(
        magnitude + Floats.Error(4, magnitude),
        decimals == 0 && magnitude < 1L << 52 ? 0 : Floats.Error(32, magnitude),
        decimals,
        decimals <= DecimalGrid.MostDecimals);

    private static void Refuse(PlayerList players, string name, string path, string? fault)
    {
        players.IndexOf(name, () => path);
        throw new InvalidInputException(path, fault!);
    }
}
