using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tests.Engine;

/// <summary>Against BigInteger, on numbers at and next to powers of two, where carries and signs go wrong.</summary>
public class WideIntegersTests
{
    private static readonly long[] Awkward = [0, 1, -1, 3, long.MaxValue, long.MinValue, 1L << 62, -(1L << 31)];

    private readonly Random _random = Draw.Rng(1);

    [Fact]
    public void Combinations_and_sums_are_those_of_big_integers()
    {
        for (int repeat = 0; repeat < Effort.Cases(1000, 100_000); repeat++)
        {
            BigInteger divisor = BigInteger.Max(1, BigInteger.Abs(AnyNumber()));
            BigInteger keep = AnyNumber();
            BigInteger take = AnyNumber();
            (WideIntegers kept, BigInteger[] keptEntries) = MultiplesOf(divisor);
            (WideIntegers taken, BigInteger[] takenEntries) = MultiplesOf(divisor);
            BigInteger[] expected = [.. keptEntries.Zip(takenEntries, (a, b) => ((keep * a) - (take * b)) / divisor)];

            WideIntegers actual = WideIntegers.Combine(keep, kept, take, taken, divisor);

            Assert.Equal(expected, Enumerable.Range(0, actual.Count).Select(i => actual[i]));
            Assert.Equal(expected.Max(entry => entry.GetBitLength()), actual.Bits);
            Assert.Equal(expected[0] + expected[2] + expected[3], actual.Sum(Coalition.Of(0, 2, 3)));
        }
    }

    private (WideIntegers Wide, BigInteger[] Entries) MultiplesOf(BigInteger factor)
    {
        long[] entries = _random.GetItems(Awkward, 4);
        var small = new WideIntegers(entries);
        return (WideIntegers.Combine(factor, small, 0, small, 1), Array.ConvertAll(entries, entry => factor * entry));
    }

    private BigInteger AnyNumber()
    {
        BigInteger digits = _random.Next(2) == 0 ? _random.Next(-1, 2) : _random.NextInt64(long.MinValue, long.MaxValue);
        return (digits << _random.Next(200)) + _random.Next(-1, 2);
    }
}
