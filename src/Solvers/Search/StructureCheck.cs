using System.Buffers;

namespace LeastCore.Solvers.Search;

/// <summary>
/// Tests inequality (1.2) for every S and every pair of players, blocked for the cache. Seen as a matrix with a row for each value of the
/// high bits, a row checks the pairs with a low player, and a strip of a few columns checks the pairs of two high ones.
/// </summary>
internal sealed class StructureCheck
{
    /// <summary>
    /// Violations up to this share of the largest value are noise: four values, each saved with 15 digits, can be that far off.
    /// </summary>
    private const double Noise = 128 * Floats.Epsilon;

    /// <summary>A strip is as wide as a cache line.</summary>
    private const int StripBits = 3;
    private const int CacheLine = 1 << StripBits;
    private readonly Table _table;
    private readonly double _sign;
    private readonly int _lowBits;
    private readonly int _highBits;

    private StructureCheck(Table table, int sign, int rowBits)
    {
        _table = table;
        _sign = sign;
        _lowBits = Math.Min(table.PlayerCount, rowBits);
        _highBits = table.PlayerCount - _lowBits;
    }

    private int RowCount => 1 << _highBits;

    private int StripCount => _highBits < 2 ? 0 : 1 << (_lowBits - StripBits);

    /// <summary>Whether sign · v is supermodular, up to noise.</summary>
    public static StructureReport Run(Table table, int sign, Budget budget)
    {
        if (IntegerStructureCheck.Suits(table) && new IntegerStructureCheck(table, sign).Holds(budget))
            return new StructureReport(true, StructureBasis.Checked);
        return RunInDoubles(table, sign, budget);
    }

    /// <summary>The same for values of any kind. Only this check allows for noise, and finds a witness.</summary>
    public static StructureReport RunInDoubles(Table table, int sign, Budget budget, int? rowBits = null) =>
        new StructureCheck(table, sign, rowBits ?? Math.Max(11, table.PlayerCount - 13)).Run(budget);

    /// <summary>
    /// The largest failure of a comparison of values that is put down to rounding. On a grid of decimals a whole step is no noise.
    /// </summary>
    public static double Tolerance(Table table)
    {
        Precision precision = table.Game.Precision;
        double noise = (Noise * precision.Magnitude) + (4 * precision.RoundingError);
        if (table.Game.HoldsEveryValue && SinglePrecision.HasRounded(table.Values, precision.HasShortInputs))
            return noise + (4 * SinglePrecision.RelativeError * precision.Magnitude);
        return table.Unit is { } unit ? Math.Min(noise, Math.Max(0.5 / unit, 4 * precision.RoundingError)) : noise;
    }

    private StructureReport Run(Budget budget)
    {
        double tolerance = Tolerance(_table);
        double[] falls = new double[RowCount + StripCount];
        int perTask = Math.Clamp(falls.Length / 64, 1, 8);
        int scratchLength = Math.Max(1 << _lowBits, 3 << (_highBits + StripBits - 1)) + CacheLine;
        int knownFailure = int.MaxValue;
        budget.For((falls.Length + perTask - 1) / perTask, task =>
        {
            double[] rented = ArrayPool<double>.Shared.Rent(scratchLength);
            Span<double> scratch = StructureKernels.Aligned(rented);
            int end = Math.Min(falls.Length, (task + 1) * perTask);

            // Only parts after a failure are skipped, so the first failure is the same on any number of threads.
            for (int part = task * perTask; part < end && part < Volatile.Read(ref knownFailure); part++)
            {
                falls[part] = part < RowCount ? CheckRow(part, scratch) : CheckStrip(part - RowCount, scratch);
                if (falls[part] > tolerance)
                    Volatile.Write(ref knownFailure, part);
            }

            ArrayPool<double>.Shared.Return(rented);
        });

        int failed = Array.FindIndex(falls, fall => fall > tolerance);
        if (failed >= 0)
            return new StructureReport(false, StructureBasis.Checked, FindWitness(failed, tolerance));
        Precision precision = _table.Game.Precision;
        bool isExact = precision is { Decimals: 0, RoundingError: 0 };
        double unseen = isExact ? 0 : (4 * precision.RoundingError) + Floats.Error(4, precision.Magnitude);
        return new StructureReport(true, StructureBasis.Checked) { Defect = falls.Max() + unseen };
    }

    private double CheckRow(int row, Span<double> scratch)
    {
        int length = 1 << _lowBits;
        ReadOnlySpan<double> values = _table.Values.AsSpan(row << _lowBits, length);
        double largest = LargestFallAmong(values, 0, scratch);

        // Of two rows that differ in one bit, one has even parity; giving it the pair spreads the work evenly.
        if (BitOperations.PopCount((uint)row) % 2 == 1)
            return largest;
        for (int k = 0; k < _highBits; k++)
        {
            int partner = row ^ (1 << k);
            ReadOnlySpan<double> partnerValues = _table.Values.AsSpan(partner << _lowBits, length);
            StructureKernels.Subtract(partnerValues, values, partner > row ? _sign : -_sign, scratch[..length]);
            largest = Math.Max(largest, StructureKernels.LargestFall(scratch[..length], 1, length));
        }

        return largest;
    }

    private double CheckStrip(int strip, Span<double> scratch)
    {
        const int width = 1 << StripBits;
        Span<double> gathered = scratch[..(RowCount * width)];
        for (int row = 0; row < RowCount; row++)
            _table.Values.AsSpan((row << _lowBits) + (strip * width), width).CopyTo(gathered[(row * width)..]);
        return LargestFallAmong(gathered, StripBits, scratch[gathered.Length..]);
    }

    /// <summary>The largest violation over all pairs of index bits from <paramref name="firstBit"/> up.</summary>
    private double LargestFallAmong(ReadOnlySpan<double> values, int firstBit, Span<double> scratch)
    {
        Span<double> marginals = scratch[..(values.Length / 2)];
        double largest = 0;
        for (int k = firstBit + 1; 1 << k < values.Length; k++)
        {
            StructureKernels.Marginals(values, 1 << k, _sign, marginals);
            largest = Math.Max(largest, StructureKernels.LargestFall(marginals, 1 << firstBit, 1 << k));
        }

        return largest;
    }

    /// <summary>Looks again, plainly, at every square of four coalitions with a corner in the part that failed.</summary>
    private StructureWitness FindWitness(int part, double tolerance)
    {
        foreach (int corner in MasksOf(part))
        {
            for (int k = 1; k < _table.PlayerCount; k++)
            {
                for (int j = 0; j < k; j++)
                {
                    int withoutBoth = corner & ~(1 << j) & ~(1 << k);
                    if (Fall(withoutBoth, 1 << j, 1 << k) > tolerance)
                        return StructureWitness.At(_table.Game, Coalition.FromMask(withoutBoth), j, k);
                }
            }
        }

        throw new InvalidOperationException("The structure check failed, but its witness was not found again.");
    }

    private IEnumerable<int> MasksOf(int part)
    {
        if (part < RowCount)
            return Enumerable.Range(part << _lowBits, 1 << _lowBits);
        int firstColumn = (part - RowCount) << StripBits;
        return Enumerable.Range(0, RowCount).SelectMany(row => Enumerable.Range((row << _lowBits) + firstColumn, 1 << StripBits));
    }

    /// <summary>By how much less k adds to S once j has joined it; all three are masks.</summary>
    private double Fall(int s, int j, int k)
    {
        double[] v = _table.Values;
        return _sign * (v[s | k] - v[s] - (v[s | j | k] - v[s | j]));
    }
}
