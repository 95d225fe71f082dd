namespace LeastCore.Domain.Numbers;

/// <summary>Finite input numbers as whole multiples of one power of ten, without loss.</summary>
internal sealed class ScaledIntegers
{
    private readonly long[]? _small;
    private readonly BigInteger[]? _large;

    public ScaledIntegers(ReadOnlySpan<double> numbers)
    {
        if (DecimalGrid.Find(numbers) is { } decimals)
        {
            double unit = DecimalGrid.Unit(decimals);
            long largest = 0;
            _small = new long[numbers.Length];
            for (int i = 0; i < numbers.Length; i++)
            {
                _small[i] = (long)Math.Round(numbers[i] * unit);
                largest = Math.Max(largest, Math.Abs(_small[i]));
            }

            Decimals = decimals;
            Bits = 64 - BitOperations.LeadingZeroCount((ulong)largest);
            return;
        }

        var parts = new (long Digits, int Exponent)[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
            parts[i] = Exact.Split(numbers[i]);
        Decimals = Math.Max(0, -parts.Min(part => part.Exponent));
        _large = Array.ConvertAll(parts, part => part.Digits * Exact.PowerOfTen(part.Exponent + Decimals));
        Bits = (int)_large.Max(number => BigInteger.Abs(number).GetBitLength());
    }

    /// <summary>The most decimals that any number has.</summary>
    public int Decimals { get; }

    /// <summary>Every scaled number is below 2^Bits in size.</summary>
    public int Bits { get; }

    /// <summary>What stands for 1.</summary>
    public BigInteger Unit => Exact.PowerOfTen(Decimals);

    /// <summary>One scaled number. <see cref="Bits"/> tells which integer types hold it.</summary>
    public T At<T>(int index)
        where T : IBinaryInteger<T> => _small is null ? T.CreateChecked(_large![index]) : T.CreateChecked(_small[index]);

    public T[] As<T>()
        where T : IBinaryInteger<T>
    {
        var copy = new T[_small?.Length ?? _large!.Length];
        for (int i = 0; i < copy.Length; i++)
            copy[i] = At<T>(i);
        return copy;
    }
}
