namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The inverse of the Gram matrix of independent integer vectors that come and go, kept as an integer adjugate over the determinant.
/// Both updates are Sylvester's identity, so every division is exact.
/// </summary>
internal sealed class GramInverse
{
    private readonly List<List<BigInteger>> _adjugate = [];

    public BigInteger Determinant { get; private set; } = BigInteger.One;

    /// <summary>
    /// The coefficients, times the determinant, of a vector's projection onto the span, from its products with the vectors.
    /// </summary>
    public BigInteger[] Project(int[] products)
    {
        var coefficients = new BigInteger[_adjugate.Count];
        foreach ((int i, List<BigInteger> row) in _adjugate.Index())
        {
            for (int k = 0; k < row.Count; k++)
                coefficients[i] += row[k] * products[k];
        }

        return coefficients;
    }

    /// <summary>
    /// Adds a vector, given its <see cref="Project"/> and the new determinant: the old one times its squared distance from the span.
    /// </summary>
    public void Add(BigInteger[] projection, BigInteger determinant)
    {
        foreach ((int i, List<BigInteger> row) in _adjugate.Index())
        {
            for (int j = 0; j < row.Count; j++)
                row[j] = ((determinant * row[j]) + (projection[i] * projection[j])) / Determinant;
            row.Add(-projection[i]);
        }

        _adjugate.Add([.. projection.Select(BigInteger.Negate), Determinant]);
        Determinant = determinant;
    }

    public void RemoveAt(int k)
    {
        List<BigInteger> leaving = _adjugate[k];
        _adjugate.RemoveAt(k);
        foreach (List<BigInteger> row in _adjugate)
        {
            BigInteger link = row[k];
            for (int j = 0; j < row.Count; j++)
                row[j] = ((leaving[k] * row[j]) - (link * leaving[j])) / Determinant;
            row.RemoveAt(k);
        }

        Determinant = leaving[k];
    }
}
