using System.Runtime.InteropServices;

namespace LeastCore.Domain.Numbers;

/// <summary>Floating-point sums, and what rounding can do to them.</summary>
internal static class Floats
{
    /// <summary>2^-52: twice the relative error of one rounding, which leaves room for second-order terms.</summary>
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>A bound on the error of so many roundings of numbers up to a size, underflow included.</summary>
    public static double Error(double roundings, double size) => size == 0 ? 0 : roundings * ((Epsilon * size) + double.Epsilon);

    /// <summary>A compensated sum: within <c>Error(2, SumOfSizes(terms))</c> of the true one.</summary>
    public static double Sum(ReadOnlySpan<double> terms)
    {
        var sum = default(CompensatedSum);
        foreach (double term in terms)
            sum.Add(term);
        return sum.Value;
    }

    public static double Sum(ReadOnlySpan<double> terms, Coalition coalition)
    {
        var sum = default(CompensatedSum);
        foreach (int player in coalition.Members)
            sum.Add(terms[player]);
        return sum.Value;
    }

    public static double SumOfSizes(ReadOnlySpan<double> terms)
    {
        double sum = 0;
        foreach (double term in terms)
            sum += Math.Abs(term);
        return sum;
    }

    /// <summary>The largest absolute value; NaN if any number is.</summary>
    public static double LargestSize(ReadOnlySpan<double> numbers)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        Vector<double> lanes = Vector<double>.Zero;
        Vector<double> isNaN = Vector<double>.Zero;
        foreach (Vector<double> vector in vectors)
        {
            // The processor's own maximum is far quicker than one that keeps a NaN.
            lanes = Vector.MaxNative(lanes, Vector.Abs(vector));
            isNaN |= Vector.IsNaN(vector);
        }

        double largest = Vector.AnyWhereAllBitsSet(isNaN) ? double.NaN : 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            largest = Math.Max(largest, lanes[lane]);
        foreach (double number in numbers[(vectors.Length * Vector<double>.Count)..])
            largest = Math.Max(largest, Math.Abs(number));
        return largest;
    }

    /// <summary>The numbers times a sign or factor, with no negative zero.</summary>
    public static double[] Times(double factor, IEnumerable<double> numbers) => [.. numbers.Select(number => (factor * number) + 0.0)];
}

/// <summary>Neumaier's running sum, whose error does not grow with the number of terms.</summary>
internal struct CompensatedSum
{
    private double _sum;
    private double _lost;

    public readonly double Value => _sum + _lost;

    public void Add(double term)
    {
        double next = _sum + term;
        _lost += Math.Abs(_sum) >= Math.Abs(term) ? _sum - next + term : term - next + _sum;
        _sum = next;
    }
}
