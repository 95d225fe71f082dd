using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>Arithmetic on short dense vectors of equal length, with vector instructions.</summary>
internal static class Dense
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> lefts = MemoryMarshal.Cast<double, Vector<double>>(left);
        ReadOnlySpan<Vector<double>> rights = MemoryMarshal.Cast<double, Vector<double>>(right);
        Vector<double> lanes = Vector<double>.Zero;
        for (int k = 0; k < lefts.Length; k++)
            lanes += lefts[k] * rights[k];
        double sum = Vector.Sum(lanes);
        for (int i = lefts.Length * Vector<double>.Count; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int k = 0; k < targets.Length; k++)
            targets[k] += factor * sources[k];
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>target = source + term.</summary>
    public static void AddToEach(ReadOnlySpan<double> source, double term, Span<double> target)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        var terms = new Vector<double>(term);
        for (int k = 0; k < targets.Length; k++)
            targets[k] = sources[k] + terms;
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = source[i] + term;
    }
}
