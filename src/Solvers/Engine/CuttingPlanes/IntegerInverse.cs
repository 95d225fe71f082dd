namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The inverse of a square integer matrix whose rows are replaced one at a time, starting from the identity.
/// It is kept as integer columns over the determinant, so every division is exact and no gcd is taken (Bareiss, Edmonds).
/// Column k is the direction along which row k grows by <see cref="Determinant"/> and no other row changes.
/// </summary>
internal sealed class IntegerInverse(int size)
{
    private readonly IntegerColumn[] _columns = [.. Enumerable.Range(0, size).Select(k => new IntegerColumn(size, k))];

    public IReadOnlyList<IntegerColumn> Columns => _columns;

    /// <summary>Always positive.</summary>
    public BigInteger Determinant { get; private set; } = BigInteger.One;

    /// <summary>Replaces row k by the row whose products with the columns are given; the k-th must not be 0.</summary>
    public void Replace(int k, BigInteger[] products, Budget budget)
    {
        BigInteger determinant = BigInteger.Abs(products[k]);
        if (products[k].Sign < 0)
            _columns[k].Negate();
        bool keepsDeterminant = determinant == Determinant;
        for (int j = 0; j < _columns.Length; j++)
        {
            if (j % 64 == 63)
                budget.Check();
            if (j != k && !(products[j].IsZero && keepsDeterminant))
                _columns[j].Eliminate(determinant, _columns[k], products[j], Determinant);
        }

        Determinant = determinant;
    }

    /// <summary>The point at which each row takes the given value.</summary>
    public ExactVector Solve(ExactVector values)
    {
        var point = new BigInteger[_columns.Length];
        for (int k = 0; k < point.Length; k++)
            _columns[k].AddMultipleTo(point, values.Numerators[k]);
        return new ExactVector(point, values.Denominator * Determinant);
    }
}
