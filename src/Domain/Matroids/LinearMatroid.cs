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
        _vectors = new BigInteger[playerCount][];
        for (int i = 0; i < playerCount; i++)
        {
            if (vectors[i].Length != vectors[0].Length)
            {
                throw new InvalidInputException(
                    $"{Path}.vectors[{i}]",
                    $"Found {vectors[i].Length} entries, but the first vector has {vectors[0].Length}; all must have the same length.");
            }

            _vectors[i] = ExactVector.OfDecimals(vectors[i]).Numerators;
        }
    }

    public override bool HasPolytopeLedger => false;

    public override bool IsLoop(int player) => Array.TrueForAll(_vectors[player], entry => entry.IsZero);

    public override Ledger Open(long unit) => throw new NotSupportedException("A linear matroid has no ledger.");

    /// <summary>
    /// One fraction-free Gauss–Jordan elimination writes every vector in terms of the set. A vector can replace a member
    /// if it has a part along that member, or outside the span of them all.
    /// </summary>
    public override ReplacementSearch Replacements(IReadOnlyList<int> independent, CancellationToken cancellation)
    {
        BigInteger[][] rows = [.. Enumerable.Range(0, _vectors[0].Length).Select(k => Array.ConvertAll(_vectors, vector => vector[k]))];
        List<BigInteger[]> rowsOutside = [.. rows];
        Dictionary<int, BigInteger[]> rowOf = [];
        BigInteger divisor = BigInteger.One;
        foreach (int member in independent)
        {
            BigInteger[] pivotRow = rowsOutside.First(row => !row[member].IsZero);
            rowsOutside.Remove(pivotRow);
            rowOf[member] = pivotRow;
            foreach (BigInteger[] row in rows.Where(row => row != pivotRow))
            {
                cancellation.ThrowIfCancellationRequested();
                Eliminate(row, pivotRow, member, divisor);
            }

            divisor = pivotRow[member];
        }

        bool[] isOutside = [.. Enumerable.Range(0, _vectors.Length).Select(player => rowsOutside.Exists(row => !row[player].IsZero))];
        return (leaving, candidates) =>
            candidates.FirstOrDefault(player => isOutside[player] || (leaving != Nobody && !rowOf[leaving][player].IsZero), Nobody);
    }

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

    /// <summary>A step of Bareiss's elimination. Every entry is a minor, so dividing by the pivot before is exact.</summary>
    private static void Eliminate(BigInteger[] row, BigInteger[] pivotRow, int column, BigInteger pivotBefore)
    {
        BigInteger lead = row[column];
        for (int k = 0; k < row.Length; k++)
        {
            if (!row[k].IsZero || !pivotRow[k].IsZero)
                row[k] = ((pivotRow[column] * row[k]) - (lead * pivotRow[k])) / pivotBefore;
        }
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

    private Func<int, bool> StartExact()
    {
        List<(BigInteger[] Row, int Pivot)> basis = [];
        return player =>
        {
            BigInteger[] row = [.. _vectors[player]];
            BigInteger divisor = BigInteger.One;
            foreach ((BigInteger[] earlier, int column) in basis)
            {
                Eliminate(row, earlier, column, divisor);
                divisor = earlier[column];
            }

            int pivot = Array.FindIndex(row, entry => !entry.IsZero);
            if (pivot >= 0)
                basis.Add((row, pivot));
            return pivot >= 0;
        };
    }
}
