namespace LeastCore.Domain.Matroids;

/// <summary>Vectors that are linearly independent, in exact arithmetic.</summary>
internal sealed class LinearMatroid : Matroid
{
    /// <summary>Each vector scaled to whole numbers, which changes no dependence.</summary>
    private readonly BigInteger[][] _vectors;

    public LinearMatroid(int playerCount, IReadOnlyList<double[]> vectors)
    {
        Require.OnePerPlayer(vectors.Count, playerCount, $"{Path}.vectors");
        _vectors = [.. vectors.Select((vector, i) => vector.Length == vectors[0].Length
            ? ExactVector.OfDecimals(vector).Numerators
            : throw new InvalidInputException($"{Path}.vectors[{i}]", $"Found {vector.Length} entries, but the first vector has {vectors[0].Length}; all must have the same length."))];
    }

    public override bool HasPolytopeLedger => false;

    public override bool IsLoop(int player) => Array.TrueForAll(_vectors[player], entry => entry.IsZero);

    public override Ledger Open(long unit) => throw new NotSupportedException("A linear matroid has no ledger.");

    /// <summary>Fraction-free elimination (Bareiss): every entry is a minor of the vectors, so each division is exact.</summary>
    protected override Func<int, bool> StartIndependentSet()
    {
        List<(BigInteger[] Row, int Pivot)> basis = [];
        return player =>
        {
            if (basis.Count == _vectors[player].Length)
                return false;
            BigInteger[] row = [.. _vectors[player]];
            BigInteger divisor = BigInteger.One;
            foreach ((BigInteger[] earlier, int column) in basis)
            {
                BigInteger lead = row[column];
                for (int k = 0; k < row.Length; k++)
                    row[k] = row[k].IsZero && earlier[k].IsZero ? row[k] : ((earlier[column] * row[k]) - (lead * earlier[k])) / divisor;
                divisor = earlier[column];
            }

            int pivot = Array.FindIndex(row, entry => !entry.IsZero);
            if (pivot >= 0)
                basis.Add((row, pivot));
            return pivot >= 0;
        };
    }
}
