namespace LeastCore.Solvers.Games.Matroids;

internal static class SternBrocot
{
    /// <summary>
    /// A fraction from 0 to 1 itself, if its denominator is at most n; else the mediant of its two neighbours among such fractions.
    /// No such fraction lies between it and the result, whose denominator is at most 2n.
    /// </summary>
    public static (long Top, long Bottom) Simplify(Fraction t, int n)
    {
        if (t.Denominator <= n)
            return ((long)t.Numerator, (long)t.Denominator);
        (long Top, long Bottom) low = (0, 1);
        (long Top, long Bottom) high = (1, 1);
        while (low.Bottom + high.Bottom <= n)
        {
            // As many steps down the tree as go the same way.
            BigInteger below = (t.Numerator * low.Bottom) - (low.Top * t.Denominator);
            BigInteger above = (high.Top * t.Denominator) - (t.Numerator * high.Bottom);
            long raises = (long)BigInteger.Min(below / above, (n - low.Bottom) / high.Bottom);
            long falls = (long)BigInteger.Min(above / below, (n - high.Bottom) / low.Bottom);
            if (raises > 0)
                low = (low.Top + (raises * high.Top), low.Bottom + (raises * high.Bottom));
            else
                high = (high.Top + (falls * low.Top), high.Bottom + (falls * low.Bottom));
        }

        return (low.Top + high.Top, low.Bottom + high.Bottom);
    }
}
