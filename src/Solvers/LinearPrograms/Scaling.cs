using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>Powers of two, which round nothing, that bring a model's numbers to where a solver's absolute tolerances suit them.</summary>
internal static class Scaling
{
    private const int TypicalCostBits = 6;
    private const int LargestCostBits = 44;

    /// <summary>Goes by the median, so that one huge penalty does not push the real costs below the tolerance.</summary>
    public static double OfCosts(LinearModel model)
    {
        double[] sizes = [.. model.Variables.Select(variable => Math.Abs(variable.Cost)).Where(size => size > 0).Order()];
        if (sizes.Length == 0)
            return 1;
        int toTypical = TypicalCostBits - Math.ILogB(sizes[(sizes.Length - 1) / 2]);
        int toLargest = LargestCostBits - Math.ILogB(sizes[^1]);
        return Math.ScaleB(1, Math.Min(toTypical, toLargest));
    }

    /// <summary>Lifts a row of small coefficients, which any point would otherwise keep within the tolerance.</summary>
    public static double OfRow(ModelRow row)
    {
        double largest = row.Terms.Length == 0 ? 1 : row.Terms.Max(term => Math.Abs(term.Coefficient));
        return largest >= 1 ? 1 : Math.ScaleB(1, -Math.ILogB(largest));
    }
}
