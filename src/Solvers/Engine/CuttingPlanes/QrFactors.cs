using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>The factors QR of a matrix whose columns come and go, kept up to date by Givens rotations in O(n²) a change.</summary>
internal sealed class QrFactors
{
    /// <summary>The columns of Q. The first <see cref="Count"/> span the matrix's columns, and the others are orthogonal to them.</summary>
    private readonly double[][] _q;

    /// <summary>The columns of R.</summary>
    private readonly List<double[]> _r = [];

    public QrFactors(int size)
    {
        _q = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        for (int k = 0; k < size; k++)
            _q[k][k] = 1;
    }

    public int Count => _r.Count;

    /// <summary>Qᵀ times the vector.</summary>
    public double[] Coordinates(double[] vector) => Array.ConvertAll(_q, axis => Dense.Dot(axis, vector));

    /// <summary>The weights of the columns whose sum is nearest to the vector with these coordinates.</summary>
    public double[] Weights(double[] coordinates)
    {
        double[] weights = coordinates[..Count];
        for (int k = Count - 1; k >= 0; k--)
        {
            weights[k] /= _r[k][k];
            Dense.AddMultiple(weights.AsSpan(..k), -weights[k], _r[k].AsSpan(..k));
        }

        return weights;
    }

    /// <summary>Adds a multiple of the part of a vector that is orthogonal to the columns.</summary>
    public void AddOrthogonalPart(double[] target, double factor, double[] coordinates)
    {
        for (int k = Count; k < _q.Length; k++)
            Dense.AddMultiple(target, factor * coordinates[k], _q[k]);
    }

    /// <summary>Adds the shortest vector that has the given product with each column. It takes over the products.</summary>
    public void AddShortestSolution(double[] target, double[] products)
    {
        for (int k = 0; k < Count; k++)
        {
            products[k] = (products[k] - Dense.Dot(products.AsSpan(..k), _r[k].AsSpan(..k))) / _r[k][k];
            Dense.AddMultiple(target, products[k], _q[k]);
        }
    }

    /// <summary>Appends the vector with these coordinates, which it takes over. It must be independent of the columns.</summary>
    public void Append(double[] coordinates)
    {
        _r.Add(coordinates);
        for (int row = _q.Length - 1; row >= Count; row--)
            ZeroEntry(row, Count - 1);
    }

    public void RemoveAt(int column)
    {
        _r.RemoveAt(column);
        for (int k = column; k < Count; k++)
            ZeroEntry(k + 1, k);
    }

    /// <summary>Rotates a row of R with the one above so that its entry in the column is 0. Earlier columns are 0 in both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ZeroEntry(int row, int column)
    {
        double above = _r[column][row - 1], entry = _r[column][row];
        double length = Math.Sqrt((above * above) + (entry * entry));
        if (length == 0)
            return;
        double cos = above / length, sin = entry / length;
        for (int k = column; k < Count; k++)
            Rotate(ref _r[k][row - 1], ref _r[k][row], cos, sin);
        Span<Vector<double>> first = MemoryMarshal.Cast<double, Vector<double>>(_q[row - 1].AsSpan());
        Span<Vector<double>> second = MemoryMarshal.Cast<double, Vector<double>>(_q[row].AsSpan());
        for (int i = 0; i < first.Length; i++)
            (first[i], second[i]) = ((cos * first[i]) + (sin * second[i]), (cos * second[i]) - (sin * first[i]));
        for (int i = first.Length * Vector<double>.Count; i < _q.Length; i++)
            Rotate(ref _q[row - 1][i], ref _q[row][i], cos, sin);
    }

    private static void Rotate(ref double a, ref double b, double cos, double sin) =>
        (a, b) = ((cos * a) + (sin * b), (cos * b) - (sin * a));
}
