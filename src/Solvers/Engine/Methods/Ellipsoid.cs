namespace LeastCore.Solvers.Engine.Methods;

/// <summary>
/// The set {centre + B·u : |u| ≤ 1} inside the plane of efficient allocations. B has a column for each of the plane's n − 1 dimensions;
/// keeping it, and not A = BBᵀ, keeps A positive definite under rounding.
/// </summary>
internal sealed class Ellipsoid
{
    private readonly double[][] _rows;
    private readonly int _dimensions;

    /// <summary>A ball.</summary>
    public Ellipsoid(double[] centre, double radius)
    {
        Centre = [.. centre];
        _dimensions = centre.Length - 1;
        _rows = new double[centre.Length][];
        for (int player = 0; player < centre.Length; player++)
            _rows[player] = [.. Enumerable.Range(1, _dimensions).Select(k => radius * Helmert(k, player))];
    }

    public double[] Centre { get; }

    /// <summary>The logarithm of the volume, relative to the first.</summary>
    public double LogVolume { get; private set; }

    /// <summary>How far x(S) strays from the centre's within the ellipsoid.</summary>
    public double Width(Coalition coalition) => Length(Gradient(coalition));

    /// <summary>Becomes the least ellipsoid around the half in which the coalition pays no more than at the centre (A.4, A.5).</summary>
    public void Cut(Coalition coalition)
    {
        double[] normal = Gradient(coalition);
        double length = Length(normal);
        double d = _dimensions;
        double along = d / (d + 1);
        double across = d == 1 ? 1 : d / Math.Sqrt((d * d) - 1);
        for (int k = 0; k < normal.Length; k++)
            normal[k] /= length;
        for (int i = 0; i < _rows.Length; i++)
        {
            double[] row = _rows[i];
            double step = 0;
            for (int k = 0; k < row.Length; k++)
                step += row[k] * normal[k];
            Centre[i] -= step / (d + 1);
            for (int k = 0; k < row.Length; k++)
                row[k] = (across * row[k]) + ((along - across) * step * normal[k]);
        }

        LogVolume += Math.Log(along) + ((d - 1) * Math.Log(across));
    }

    /// <summary>A player's entry in the k-th vector of Helmert's orthonormal basis of the vectors that add up to 0.</summary>
    private static double Helmert(int k, int player)
    {
        double length = Math.Sqrt(k * (k + 1.0));
        if (player < k)
            return 1 / length;
        return player == k ? -k / length : 0;
    }

    private static double Length(double[] vector)
    {
        double largest = Floats.LargestSize(vector);
        return largest == 0 ? 0 : largest * Math.Sqrt(vector.Sum(entry => entry / largest * (entry / largest)));
    }

    private double[] Gradient(Coalition coalition)
    {
        double[] sum = new double[_dimensions];
        foreach (int player in coalition.Members)
        {
            for (int k = 0; k < sum.Length; k++)
                sum[k] += _rows[player][k];
        }

        return sum;
    }
}
