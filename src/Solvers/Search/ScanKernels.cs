using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Search;

/// <summary>
/// The inner loops of the table oracle. Each scalar form is the definition, and gives the vector form's result bit for bit.
/// </summary>
internal static class ScanKernels
{
    /// <summary>Optimised from the first call, and kept out of callers, where its loop would have to share the registers.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The greatest prices[i] − factor · values[i].</summary>
    public static double MaxScoreScalar(ReadOnlySpan<double> prices, ReadOnlySpan<double> values, double factor)
    {
        double best = double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
            best = Math.Max(best, prices[i] - (factor * values[i]));
        return best;
    }

    [MethodImpl(Kernel)]
    public static double MaxScore(ReadOnlySpan<double> prices, ReadOnlySpan<double> values, double factor)
    {
        ReadOnlySpan<Vector<double>> v = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<Vector<double>> p = MemoryMarshal.Cast<double, Vector<double>>(prices)[..v.Length];
        var scale = new Vector<double>(factor);

        // Two running maxima do not wait for each other.
        var even = new Vector<double>(double.NegativeInfinity);
        Vector<double> odd = even;
        int i = 0;
        for (; unchecked(i + 1) < v.Length; i = unchecked(i + 2))
        {
            even = Vector.MaxNative(even, p[i] - (scale * v[i]));
            odd = Vector.MaxNative(odd, p[unchecked(i + 1)] - (scale * v[unchecked(i + 1)]));
        }

        int done = i * Vector<double>.Count;
        return Math.Max(Largest(Vector.MaxNative(even, odd)), MaxScoreScalar(prices[done..], values[done..], factor));
    }

    /// <summary>The same over the entries whose label is not the skipped one.</summary>
    public static double MaxScoreSkippingScalar(
        ReadOnlySpan<double> prices, ReadOnlySpan<double> values, double factor, ReadOnlySpan<long> labels, long skipped)
    {
        double best = double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
            best = labels[i] == skipped ? best : Math.Max(best, prices[i] - (factor * values[i]));
        return best;
    }

    [MethodImpl(Kernel)]
    public static double MaxScoreSkipping(
        ReadOnlySpan<double> prices, ReadOnlySpan<double> values, double factor, ReadOnlySpan<long> labels, long skipped)
    {
        ReadOnlySpan<Vector<double>> v = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<Vector<double>> p = MemoryMarshal.Cast<double, Vector<double>>(prices)[..v.Length];
        ReadOnlySpan<Vector<long>> l = MemoryMarshal.Cast<long, Vector<long>>(labels)[..v.Length];
        var scale = new Vector<double>(factor);
        var nothing = new Vector<double>(double.NegativeInfinity);
        Vector<double> best = nothing;
        for (int i = 0; i < v.Length; i++)
        {
            Vector<long> isSkipped = Vector.Equals(l[i], new Vector<long>(skipped));
            best = Vector.MaxNative(best, Vector.ConditionalSelect(isSkipped, nothing, p[i] - (scale * v[i])));
        }

        int done = v.Length * Vector<double>.Count;
        return Math.Max(Largest(best), MaxScoreSkippingScalar(prices[done..], values[done..], factor, labels[done..], skipped));
    }

    /// <summary>How many entries at the start score below the floor.</summary>
    [MethodImpl(Kernel)]
    public static int CountBelow(ReadOnlySpan<double> prices, ReadOnlySpan<double> values, double factor, double floor)
    {
        ReadOnlySpan<Vector<double>> v = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<Vector<double>> p = MemoryMarshal.Cast<double, Vector<double>>(prices)[..v.Length];
        var scale = new Vector<double>(factor);
        var floors = new Vector<double>(floor);
        int i = 0;
        while (i < v.Length && Vector.LessThanAll(p[i] - (scale * v[i]), floors))
            i++;
        i *= Vector<double>.Count;
        while (i < values.Length && prices[i] - (factor * values[i]) < floor)
            i++;
        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(Vector<double> lanes)
    {
        double largest = lanes[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            largest = double.MaxNative(largest, lanes[lane]);
        return largest;
    }
}
