using System.Runtime.InteropServices;

namespace LeastCore.Domain.Numbers;

/// <summary>Tells, without printing them, whether numbers are short decimals.</summary>
internal static class DecimalGrid
{
    /// <summary>An exact value is sought whenever the inputs have at most this many decimals.</summary>
    public const int MostDecimals = 6;

    /// <summary>Decimals of at most 15 digits survive a trip through a double, so each is its double's shortest form.</summary>
    private const double FifteenDigits = 1e15;

    private static ReadOnlySpan<double> Units => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    public static double Unit(int decimals) => Units[decimals];

    /// <summary>The least d ≤ 6 for which every number is k / 10^d with k of at most 15 digits, or null.</summary>
    public static int? Find(ReadOnlySpan<double> numbers) => FindFrom(0, numbers);

    /// <summary>What <see cref="Find"/> and <see cref="Floats.LargestSize"/> give, from one pass over memory.</summary>
    public static (int? Decimals, double LargestSize) Survey(ReadOnlySpan<double> numbers)
    {
        const int fitsInCache = 2048;
        int? decimals = 0;
        double largest = 0;
        for (int start = 0; start < numbers.Length; start += fitsInCache)
        {
            ReadOnlySpan<double> part = numbers.Slice(start, Math.Min(fitsInCache, numbers.Length - start));
            largest = Math.Max(largest, Floats.LargestSize(part));
            if (decimals is { } least)
                decimals = FindFrom(least, part);
        }

        // A number stays on a finer grid unless it then has too many digits, and the largest has the most.
        return (decimals is { } found && OnGrid(largest, Units[found]) ? found : null, largest);
    }

    /// <summary>Whether each number has at most six decimals, however large it is.</summary>
    public static bool AllShort(ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            if (!double.IsInteger(number) && !OnGrid(number, Units[MostDecimals]) && Exact.Split(number).Exponent < -MostDecimals)
                return false;
        }

        return true;
    }

    private static int? FindFrom(int least, ReadOnlySpan<double> numbers)
    {
        for (int decimals = least; decimals <= MostDecimals; decimals++)
        {
            if (AllOnGrid(numbers, Units[decimals]))
                return decimals;
        }

        return null;
    }

    private static bool OnGrid(double number, double unit) =>
        Math.Abs(number * unit) < FifteenDigits && Math.Round(number * unit) / unit == number;

    private static bool AllOnGrid(ReadOnlySpan<double> numbers, double unit)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        foreach (Vector<double> vector in vectors)
        {
            Vector<double> whole = Vector.Round(vector * unit);
            Vector<double> onGrid = unit == 1 ? whole : whole / unit;
            if (onGrid != vector || !Vector.LessThanAll(Vector.Abs(whole), new Vector<double>(FifteenDigits)))
                return false;
        }

        foreach (double number in numbers[(vectors.Length * Vector<double>.Count)..])
        {
            if (!OnGrid(number, unit))
                return false;
        }

        return true;
    }
}
