namespace LeastCore.Domain.Matroids;

/// <summary>Vectors that are linearly independent, in exact arithmetic.</summary>
internal sealed class LinearMatroid : Matroid
{
    private const long Prime = int.MaxValue;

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

    /// <summary>
    /// Vectors that are independent modulo a prime are independent, and that test is quick. Only when it fails does the exact one catch up
    /// and decide; should the two ever disagree, the exact one goes on alone.
    /// </summary>
    protected override Func<int, bool> StartIndependentSet()
    {
        Func<int, bool>? quick = StartModular();
        Func<int, bool> exact = StartExact();
        Queue<int> unseenByExact = [];
        List<BigInteger[]> taken = [];
        return player =>
        {
            if (taken.Count == _vectors[player].Length)
                return false;
            if (quick?.Invoke(player) == true)
            {
                unseenByExact.Enqueue(player);
            }
            else
            {
                if (taken.Exists(vector => IsMultiple(_vectors[player], vector)))
                    return false;
                while (unseenByExact.TryDequeue(out int earlier))
                    exact(earlier);
                if (!exact(player))
                    return false;
                quick = null;
            }

            taken.Add(_vectors[player]);
            return true;
        };
    }

    /// <summary>The commonest dependence, found without elimination. The second vector is not 0.</summary>
    private static bool IsMultiple(BigInteger[] vector, BigInteger[] of)
    {
        int pivot = Array.FindIndex(of, entry => !entry.IsZero);
        return Enumerable.Range(0, of.Length).All(k => vector[k] * of[pivot] == of[k] * vector[pivot]);
    }

    private Func<int, bool> StartModular()
    {
        List<(long[] Row, int Pivot)> basis = [];
        return player =>
        {
            long[] row = Array.ConvertAll(_vectors[player], entry => (long)(entry % Prime));
            foreach ((long[] earlier, int column) in basis)
            {
                long lead = row[column];
                for (int k = 0; lead != 0 && k < row.Length; k++)
                    row[k] = ((earlier[column] * row[k]) - (lead * earlier[k])) % Prime;
            }

            int pivot = Array.FindIndex(row, entry => entry != 0);
            if (pivot >= 0)
                basis.Add((row, pivot));
            return pivot >= 0;
        };
    }

    /// <summary>Fraction-free elimination (Bareiss): every entry is a minor of the vectors, so each division is exact.</summary>
    private Func<int, bool> StartExact()
    {
        List<(BigInteger[] Row, int Pivot)> basis = [];
        return player =>
        {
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
