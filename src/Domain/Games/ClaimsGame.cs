namespace LeastCore.Domain.Games;

/// <summary>
/// Claimants share an estate that cannot pay them all. A coalition is sure of what is left, if anything,
/// once everyone outside it is paid in full (O'Neill, 1982).
/// </summary>
public sealed class ClaimsGame : Game
{
    private readonly double[] _claims;

    /// <summary>Builds the game from a copy of the claims.</summary>
    /// <param name="claims">What each player is owed; 0 or more.</param>
    /// <param name="estate">What there is to share: from 0 to the sum of the claims.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    public ClaimsGame(ReadOnlySpan<double> claims, double estate, IReadOnlyList<string>? players = null)
        : base(PlayerList.For(players, claims.Length, "game.claims"), Sense.Profit)
    {
        Require.Factors(claims, "game.claims", allowZero: true);
        if (EstateFault(estate, claims) is { } fault)
            throw new InvalidInputException("game.estate", fault);

        _claims = claims.ToArray();
        var scaled = new ScaledIntegers([.. claims, estate]);
        Amounts = scaled.As<BigInteger>()[..^1];
        Unit = scaled.Unit;
        BigInteger claimed = Amounts.Aggregate(BigInteger.Add);
        Estate = BigInteger.Min(scaled.At<BigInteger>(claims.Length), claimed);
        Shortfall = claimed - Estate;
        Precision = NamedAmounts.PrecisionOfSums(estate, scaled.Decimals);
    }

    /// <summary>The claims, counted in the last decimal of the input, as <see cref="Estate"/> and <see cref="Shortfall"/> are.</summary>
    internal BigInteger[] Amounts { get; }

    internal BigInteger Estate { get; }

    /// <summary>By how much the claims exceed the estate.</summary>
    internal BigInteger Shortfall { get; }

    /// <summary>What stands for 1.</summary>
    internal BigInteger Unit { get; }

    /// <summary>The claims as given.</summary>
    internal ReadOnlySpan<double> Claims => _claims;

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => Exact.Nearest(SureOf(coalition), Unit);

    /// <summary>
    /// What is wrong with an estate, or null. One that passes the claims only by the rounding of a floating-point sum means their sum.
    /// </summary>
    internal static string? EstateFault(double estate, ReadOnlySpan<double> claims)
    {
        if (NamedAmounts.NotNegative(estate) is { } fault)
            return fault;
        double claimed = Floats.Sum(claims);
        return estate <= claimed + Floats.Error(8, claimed)
            ? null
            : $"Found {estate}, which is more than the claims of {claimed:G15} in all. The estate must be at most their sum; "
                + "with more, every claim is paid in full.";
    }

    internal override Fraction ExactValue(Coalition coalition) => new(SureOf(coalition), Unit);

    internal override Fraction ExactCostWithout(int player) => new(-BigInteger.Max(0, Estate - Amounts[player]), Unit);

    private BigInteger SureOf(Coalition coalition) => BigInteger.Max(0, new ExactVector(Amounts, Unit).NumeratorSum(coalition) - Shortfall);
}
