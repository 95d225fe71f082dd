namespace LeastCore.Domain.Games;

/// <summary>
/// Players share one facility, such as a runway or a pipe, and each needs some length of it.
/// A coalition pays for the largest need among its members (Littlechild and Owen, 1973).
/// </summary>
public sealed class AirportGame : Game
{
    private readonly double[] _costs;

    /// <summary>Builds the game from a copy of the costs.</summary>
    /// <param name="costs">The cost of a facility that is just large enough for each player; 0 or more.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    public AirportGame(ReadOnlySpan<double> costs, IReadOnlyList<string>? players = null)
        : base(PlayerList.For(players, costs.Length, "game.costs"), Sense.Cost)
    {
        Require.Factors(costs, "game.costs", allowZero: true);
        _costs = costs.ToArray();
        var scaled = new ScaledIntegers(costs);
        Amounts = scaled.As<BigInteger>();
        Unit = scaled.Unit;
        CheapestFirst = [.. Enumerable.Range(0, PlayerCount).OrderBy(player => _costs[player])];
        Precision = NamedAmounts.PrecisionOfSums(_costs[CheapestFirst[^1]], scaled.Decimals);
    }

    /// <summary>The costs, counted in the last decimal of the input.</summary>
    internal BigInteger[] Amounts { get; }

    /// <summary>What stands for 1.</summary>
    internal BigInteger Unit { get; }

    /// <summary>The costs as given.</summary>
    internal ReadOnlySpan<double> Costs => _costs;

    internal int[] CheapestFirst { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => coalition.Count == 0 ? 0 : _costs[Costliest(coalition)];

    internal override Fraction ExactValue(Coalition coalition) =>
        coalition.Count == 0 ? Fraction.Zero : new Fraction(Amounts[Costliest(coalition)], Unit);

    internal override Fraction ExactCostWithout(int player) =>
        new(Amounts[player == CheapestFirst[^1] ? CheapestFirst[^2] : CheapestFirst[^1]], Unit);

    /// <summary>The amount of the player at a place in <see cref="CheapestFirst"/>.</summary>
    internal BigInteger AmountAt(int place) => Amounts[CheapestFirst[place]];

    private int Costliest(Coalition coalition)
    {
        int costliest = coalition.Members[0];
        foreach (int player in coalition.Members)
        {
            if (_costs[player] > _costs[costliest])
                costliest = player;
        }

        return costliest;
    }
}
