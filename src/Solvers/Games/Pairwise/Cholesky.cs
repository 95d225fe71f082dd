using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>Proves a symmetric matrix positive semidefinite, but for a known slack, by factorising it in floating point.</summary>
internal static class Cholesky
{
    /// <summary>Columns are finished this many at a time, so that the rows that they read stay in cache.</summary>
    private const int Panel = 32;

    /// <summary>
    /// If the factorisation runs to its end, in any order of summation, no eigenvalue is below minus this. The computed factor is exact
    /// for a matrix within γ(n + 1) / (1 − γ(n + 1)) times the trace (Demmel, 1989; Rump, 2006). This is twice that, which covers
    /// underflow for a trace of 1 or more.
    /// </summary>
    public static double Slack(int size, double trace) => Floats.Error(size + 2, Math.Max(1, trace));

    /// <summary>Whether the matrix with this diagonal and these other entries, whose repeats add up exactly, has a factor.</summary>
    public static bool Succeeds(SparseRows offDiagonal, double[] diagonal, Budget budget)
    {
        // The lower triangle, padded with the identity to whole panels.
        int panels = (diagonal.Length + Panel - 1) / Panel;
        double[][] rows = new double[panels * Panel][];
        for (int i = 0; i < rows.Length; i++)
        {
            budget.Check(64L * i);
            rows[i] = new double[((i / Panel) + 1) * Panel];
            rows[i][i] = i < diagonal.Length ? diagonal[i] : 1;
            if (i >= diagonal.Length)
                continue;
            for (int entry = offDiagonal.Start(i); entry < offDiagonal.End(i); entry++)
            {
                if (offDiagonal.Columns[entry] < i)
                    rows[i][offDiagonal.Columns[entry]] += offDiagonal.Values[entry];
            }
        }

        for (int panel = 0; panel < panels; panel++)
        {
            int column = panel * Panel;
            if (!FinishSquare(rows, column, column))
                return false;
            budget.For(panels - panel - 1, below => FinishSquare(rows, column + ((below + 1) * Panel), column));
        }

        return true;
    }

    /// <summary>Turns one square of the matrix into the factor's. False at a pivot that is not positive, as after any overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool FinishSquare(double[][] rows, int top, int left)
    {
        for (int i = top; i < top + Panel; i += 4)
        {
            for (int j = left; j < left + Panel; j += 2)
                SubtractProducts(rows, i, j, left);
        }

        for (int j = left; j < left + Panel; j++)
        {
            ReadOnlySpan<double> pivotRow = rows[j].AsSpan(left..j);
            for (int i = Math.Max(top, j); i < top + Panel; i++)
            {
                ReadOnlySpan<double> row = rows[i].AsSpan(left, pivotRow.Length);
                double rest = rows[i][j];
                for (int k = 0; k < row.Length; k++)
                    rest -= row[k] * pivotRow[k];
                if (i == j && !(rest > 0))
                    return false;
                rows[i][j] = i == j ? Math.Sqrt(rest) : rest / rows[j][j];
            }
        }

        return true;
    }

    /// <summary>Subtracts the eight products of four rows with two, over the finished columns. Each load serves several sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractProducts(double[][] rows, int i, int j, int finished)
    {
        ref double a = ref First(i), b = ref First(i + 1), c = ref First(i + 2), d = ref First(i + 3);
        ref double p = ref First(j), q = ref First(j + 1);
        Vector<double> ap = default, aq = default, bp = default, bq = default, cp = default, cq = default, dp = default, dq = default;
        for (nuint k = 0, end = (nuint)finished; k < end; k = unchecked(k + (nuint)Vector<double>.Count))
        {
            Vector<double> left = Vector.LoadUnsafe(ref p, k), right = Vector.LoadUnsafe(ref q, k), row = Vector.LoadUnsafe(ref a, k);
            (ap, aq) = (Vector.MultiplyAddEstimate(row, left, ap), Vector.MultiplyAddEstimate(row, right, aq));
            row = Vector.LoadUnsafe(ref b, k);
            (bp, bq) = (Vector.MultiplyAddEstimate(row, left, bp), Vector.MultiplyAddEstimate(row, right, bq));
            row = Vector.LoadUnsafe(ref c, k);
            (cp, cq) = (Vector.MultiplyAddEstimate(row, left, cp), Vector.MultiplyAddEstimate(row, right, cq));
            row = Vector.LoadUnsafe(ref d, k);
            (dp, dq) = (Vector.MultiplyAddEstimate(row, left, dp), Vector.MultiplyAddEstimate(row, right, dq));
        }

        Subtract(rows[i], j, ap, aq);
        Subtract(rows[i + 1], j, bp, bq);
        Subtract(rows[i + 2], j, cp, cq);
        Subtract(rows[i + 3], j, dp, dq);

        ref double First(int row) => ref MemoryMarshal.GetArrayDataReference(rows[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double[] row, int column, Vector<double> first, Vector<double> second) =>
        (row[column], row[column + 1]) = (row[column] - Vector.Sum(first), row[column + 1] - Vector.Sum(second));
}
