using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeastCore.Domain.Branching;

/// <summary>The two inner loops of a dense simplex. Both round alike whatever the machine's vector width, so searches repeat.</summary>
internal static class DenseVectors
{
    /// <summary>Adds a multiple of the source to the start of the target.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(source);
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        for (int i = 0; i < from.Length; i++)
            to[i] += factor * from[i];
        for (int i = from.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] += factor * source[i];
    }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector256<double>> first = MemoryMarshal.Cast<double, Vector256<double>>(left);
        ReadOnlySpan<Vector256<double>> second = MemoryMarshal.Cast<double, Vector256<double>>(right)[..first.Length];
        Vector256<double> lanes = Vector256<double>.Zero;
        for (int i = 0; i < first.Length; i++)
            lanes += first[i] * second[i];
        double sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (int i = first.Length * Vector256<double>.Count; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }
}
