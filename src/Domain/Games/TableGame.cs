namespace LeastCore.Domain.Games;

/// <summary>A game that lists the value of every coalition.</summary>
public sealed class TableGame : Game
{
    internal const int MostPlayers = 30;
    private const string Path = "game.values";

    /// <summary>Builds a table from a copy of its values.</summary>
    /// <param name="values">2ⁿ values starting with the empty coalition's, or 2ⁿ − 1 without it.</param>
    /// <param name="order">The order in which the values list the coalitions.</param>
    /// <param name="sense">Whether the values are costs or profits.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    /// <param name="subtractEmptyValue">Accept a value for the empty coalition other than 0, and take it off every value.</param>
    public TableGame(
        ReadOnlySpan<double> values,
        CoalitionOrder order,
        Sense sense,
        IReadOnlyList<string>? players = null,
        bool subtractEmptyValue = false)
        : this(
            PlayerList.For(players, CountPlayers(values.Length), Path),
            sense,
            CoalitionOrders.ToMaskOrder(InRange(values), order),
            subtractEmptyValue)
    {
    }

    /// <summary>Takes over an array of 2ⁿ values indexed by bit mask, without copying it.</summary>
    internal TableGame(PlayerList players, Sense sense, double[] byMask, bool subtractEmptyValue, string emptyPath = Path + "[0]")
        : base(players, sense)
    {
        (int? decimals, double largest) = DecimalGrid.Survey(byMask);
        if (Require.ValueFault(largest) is not null)
            InRange(byMask);
        Require.That(
            subtractEmptyValue || byMask[0] == 0,
            emptyPath,
            $"Found {byMask[0]} for the empty coalition; it must be 0. Set subtractEmptyValue to true to take it off every value.");
        ByMask = byMask;
        double magnitude = largest + Math.Abs(byMask[0]);
        double error = decimals == 0 ? 0 : Floats.Error(1, magnitude);
        Precision = new Precision(magnitude, error, decimals, decimals is not null || DecimalGrid.AllShort(byMask));
    }

    /// <summary>The values as given, by bit mask. A coalition's value is its entry less entry 0.</summary>
    internal double[] ByMask { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Lookup;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => ByMask[0] == 0 ? ByMask[coalition.Mask] : Exact.Nearest(ExactValue(coalition));

    /// <summary>The n of a list of 2ⁿ or 2ⁿ − 1 values.</summary>
    internal static int CountPlayers(long valueCount, string path = Path)
    {
        int n = BitOperations.Log2((ulong)valueCount + 1);
        Require.That(valueCount >= 3, path, $"Found {valueCount} values; a game needs at least two players, which take 3 or 4 values.");
        Require.That(
            valueCount <= 1L << n,
            path,
            $"Found {valueCount} values; n players take 2^n, or 2^n - 1 without the empty coalition: "
            + $"{(1L << n) - 1} or {1L << n} for {n}, {(2L << n) - 1} or {2L << n} for {n + 1}.");
        return n;
    }

    internal override Fraction ExactValue(Coalition coalition) =>
        ByMask[0] == 0 ? Exact.Decimal(ByMask[coalition.Mask]) : Exact.Decimal(ByMask[coalition.Mask]) - Exact.Decimal(ByMask[0]);

    private static ReadOnlySpan<double> InRange(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (Require.ValueFault(values[i]) is { } fault)
                throw new InvalidInputException($"{Path}[{i}]", fault);
        }

        return values;
    }
}
