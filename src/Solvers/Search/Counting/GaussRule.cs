namespace LeastCore.Solvers.Search.Counting;

/// <summary>A Gauss–Legendre rule for integrals from 0 to 1. Its nodes come in pairs, t and 1 − t, of equal weight.</summary>
internal sealed class GaussRule
{
    /// <summary>Newton's method doubles the digits at each step, and starts with two.</summary>
    private const int NewtonSteps = 6;

    private readonly int _nodeCount;

    private GaussRule(int nodeCount) => _nodeCount = nodeCount;

    /// <summary>The rule whose one node is ½.</summary>
    public static GaussRule Midpoint { get; } = new(1);

    public int PairCount => (_nodeCount + 1) / 2;

    public bool IsMidpoint => _nodeCount == 1;

    /// <summary>The smallest rule of whole pairs that integrates every polynomial of this degree exactly.</summary>
    public static GaussRule ExactToDegree(int degree) => new(2 * ((degree / 4) + 1));

    /// <summary>A pair's node up to ½, and the weight of each of its two nodes. The midpoint counts as a pair of equal nodes.</summary>
    public (double Node, double Weight) Pair(int index)
    {
        if (IsMidpoint)
            return (0.5, 0.5);
        double root = Math.Cos(Math.PI * (index + 0.75) / (_nodeCount + 0.5));
        for (int step = 0; step < NewtonSteps; step++)
        {
            (double value, double slope) = Legendre(root);
            root -= value / slope;
        }

        double slopeAtRoot = Legendre(root).Slope;
        return ((1 - root) / 2, 1 / ((1 - root) * (1 + root) * slopeAtRoot * slopeAtRoot));
    }

    private (double Value, double Slope) Legendre(double x)
    {
        double before = 1;
        double value = x;
        for (int degree = 2; degree <= _nodeCount; degree++)
        {
            double next = ((((2 * degree) - 1) * x * value) - ((degree - 1) * before)) / degree;
            before = value;
            value = next;
        }

        return (value, _nodeCount * (before - (x * value)) / ((1 - x) * (1 + x)));
    }
}
