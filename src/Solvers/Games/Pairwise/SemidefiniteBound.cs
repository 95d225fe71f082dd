namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// Goemans and Williamson's bound. With sides s = ±1 a cut is W/2 − sᵀAs/4, so if A + diag(y) is positive semidefinite no cut is above
/// W/2 + Σy/4. The <see cref="MixingMethod"/> suggests y, and a Cholesky factorisation proves it.
/// </summary>
internal static class SemidefiniteBound
{
    /// <summary>The factorisation takes 4n² bytes and n³/3 operations: 256 MB and some seconds at this size.</summary>
    public const int MostVertices = 8000;

    /// <summary>Up to this size a factorisation is cheap enough to try first with a margin that may fail.</summary>
    private const int CheapVertices = 1200;

    private const double NarrowMargin = 1e-5;
    private const double WideMargin = 5e-4;
    private const int Roundings = 4;

    public static void Bound(CutBlock block, Random random, Budget budget) =>
        Bound(block, new MixingMethod(block.Size, random), block.Adjacency, block.Total, budget);

    /// <summary>Offers the block a bound on W/2 − sᵀAs/4, for any matrix A and total W under which that is at least the cut.</summary>
    public static void Bound(CutBlock block, MixingMethod relaxation, SparseRows matrix, double total, Budget budget)
    {
        relaxation.Descend(matrix, budget);
        for (int axis = 0; axis < Math.Min(Roundings, Vector<double>.Count); axis++)
            block.OfferCut(relaxation.Round(axis));

        // Descent stops short of the optimum, so each multiplier needs a margin, which follows its vertex's weight.
        double[] y = relaxation.Multipliers;
        double perWeight = y.Sum() / Floats.SumOfSizes(matrix.Values);
        double[] typical = [.. y.Select((_, vertex) => perWeight * Floats.SumOfSizes(matrix.ValuesOf(vertex)))];
        for (double margin = block.Size <= CheapVertices ? NarrowMargin : WideMargin; margin < 1 && block.IsOpen; margin *= 4)
        {
            double[] diagonal = [.. y.Select((multiplier, vertex) => multiplier + (margin * typical[vertex]))];
            double trace = Floats.Sum(diagonal);
            double provenTrace = trace + (block.Size * Cholesky.Slack(block.Size, trace));
            double bound = (total / 2) + (provenTrace / 4) + Floats.Error(4, total + trace);
            if (!(bound < block.Upper))
                return;
            if (!Cholesky.Succeeds(matrix, diagonal, budget))
                continue;
            block.OfferUpper(bound);
            return;
        }
    }
}
