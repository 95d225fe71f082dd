namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>A vector of whole numbers of any size. Minors of 0/1 matrices are mostly small, and are then worked in 64 bits.</summary>
internal sealed class IntegerColumn
{
    private const int SmallBits = 30;

    /// <summary>The entries, while each fits in 32 bits, so that a difference of two products fits in 64.</summary>
    private long[]? _small;
    private WideIntegers? _large;

    /// <summary>A unit vector.</summary>
    public IntegerColumn(int size, int one)
    {
        _small = new long[size];
        _small[one] = 1;
    }

    private int Count => _small?.Length ?? _large!.Count;

    private WideIntegers Wide => _large ?? new WideIntegers(_small!);

    public BigInteger this[Index index] => _small is null ? _large![index.GetOffset(Count)] : _small[index];

    public BigInteger[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index])];

    public BigInteger Sum(Coalition indices)
    {
        if (_small is null)
            return _large!.Sum(indices);
        long sum = 0;
        foreach (int index in indices.Members)
            sum += _small[index];
        return sum;
    }

    public void Negate() => Eliminate(-1, this, 0, 1);

    /// <summary>Becomes (keep · this − take · pivot) / divisor, which must be whole and have a positive divisor.</summary>
    public void Eliminate(BigInteger keep, IntegerColumn pivot, BigInteger take, BigInteger divisor)
    {
        if (_small is not null && pivot._small is not null && IsSmall(keep) && IsSmall(take) && IsSmall(divisor))
        {
            EliminateSmall(_small, (long)keep, pivot._small, (long)take, (long)divisor);
            return;
        }

        WideIntegers entries = WideIntegers.Combine(keep, Wide, take, pivot.Wide, divisor);
        bool areSmall = entries.Bits <= SmallBits;
        _small = areSmall ? entries.ToLongs() : null;
        _large = areSmall ? null : entries;
    }

    public void AddMultipleTo(BigInteger[] target, BigInteger factor)
    {
        if (factor.IsZero)
            return;
        for (int i = 0; i < target.Length; i++)
        {
            if (_small is null || _small[i] != 0)
                target[i] += factor * this[i];
        }
    }

    private static bool IsSmall(BigInteger number) => number < int.MaxValue && number > -int.MaxValue;

    private void EliminateSmall(long[] entries, long keep, long[] pivot, long take, long divisor)
    {
        long largest = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            long combined = (keep * entries[i]) - (take * pivot[i]);
            entries[i] = divisor == 1 || combined == 0 ? combined : combined / divisor;
            largest = Math.Max(largest, Math.Abs(entries[i]));
        }

        if (largest < int.MaxValue)
            return;
        _large = Wide;
        _small = null;
    }
}
