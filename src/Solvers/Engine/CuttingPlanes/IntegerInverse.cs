namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The inverse of a square integer matrix whose rows are replaced one at a time, starting from the identity.
/// It is kept as integer columns over the determinant, so every division is exact and no gcd is taken (Bareiss, Edmonds).
/// </summary>
internal sealed class IntegerInverse
{
    public IntegerInverse(int size)
    {
        Columns = new BigInteger[size][];
        for (int k = 0; k < size; k++)
        {
            Columns[k] = new BigInteger[size];
            Columns[k][k] = BigInteger.One;
        }
    }

    /// <summary>Column k is the direction along which row k grows by <see cref="Determinant"/> and no other row changes.</summary>
    public BigInteger[][] Columns { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Determinant { get; private set; } = BigInteger.One;

    /// <summary>Replaces row k by the row whose products with the columns are given; the k-th must not be 0.</summary>
    public void Replace(int k, BigInteger[] products, Budget budget)
    {
        BigInteger[] pivot = Columns[k];
        BigInteger determinant = BigInteger.Abs(products[k]);
        if (products[k].Sign < 0)
            Negate(k);
        for (int j = 0; j < Columns.Length; j++)
        {
            if (j == k || (products[j].IsZero && determinant == Determinant))
                continue;
            budget.Check(j << 8);
            Combine(Columns[j], determinant, pivot, products[j]);
        }

        Determinant = determinant;
    }

    /// <summary>Replaces row k by its negative.</summary>
    public void Negate(int k)
    {
        BigInteger[] column = Columns[k];
        for (int i = 0; i < column.Length; i++)
            column[i] = -column[i];
    }

    /// <summary>The point at which each row takes the given value.</summary>
    public ExactVector Solve(ExactVector values)
    {
        var point = new BigInteger[Columns.Length];
        for (int k = 0; k < point.Length; k++)
        {
            for (int i = 0; i < point.Length && !values.Numerators[k].IsZero; i++)
                point[i] += Columns[k][i] * values.Numerators[k];
        }

        return new ExactVector(point, values.Denominator * Determinant);
    }

    /// <summary>column = (keep · column − take · pivot) / the old determinant. Minors of 0/1 matrices are mostly small, and then take no allocation.</summary>
    private void Combine(BigInteger[] column, BigInteger keep, BigInteger[] pivot, BigInteger take)
    {
        bool small = IsSmall(keep) && IsSmall(take) && IsSmall(Determinant);
        (long keepSmall, long takeSmall, long divisor) = small ? ((long)keep, (long)take, (long)Determinant) : (0, 0, 1);
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = small && IsSmall(column[i]) && IsSmall(pivot[i])
                ? ((keepSmall * (long)column[i]) - (takeSmall * (long)pivot[i])) / divisor
                : ((keep * column[i]) - (take * pivot[i])) / Determinant;
        }
    }

    private static bool IsSmall(BigInteger number) => number < int.MaxValue && number > -int.MaxValue;
}
