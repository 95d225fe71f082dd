namespace LeastCore.Solvers.Search;

/// <summary>Recognises values that have passed through float32, as the tables of machine learning often have.</summary>
internal static class SinglePrecision
{
    public const double RelativeError = 1.0 / (1 << 24);

    private const int FractionBits = 23;

    /// <summary>
    /// Whether every value fits into 24 bits because it was rounded to them. Small whole numbers and halves fit without that.
    /// But they lie on one grid, so only those between one pair of powers of two can need the last bit.
    /// </summary>
    public static bool HasRounded(ReadOnlySpan<double> values, bool areShortDecimals)
    {
        // A sample spares a large table of whole numbers the full pass. Its stride is odd, so that no player is always left out.
        int stride = (values.Length >> 12) | 1;
        HashSet<int> exponentsWithLastBit = [];
        for (int i = 0; i < values.Length; i += stride)
        {
            int bits = BitConverter.SingleToInt32Bits(Math.Abs((float)values[i]));
            if (int.IsOddInteger(bits))
                exponentsWithLastBit.Add(bits >> FractionBits);
        }

        return (!areShortDecimals || exponentsWithLastBit.Count > 1) && AllFit(values);
    }

    private static bool AllFit(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if ((float)value != value)
                return false;
        }

        return true;
    }
}
