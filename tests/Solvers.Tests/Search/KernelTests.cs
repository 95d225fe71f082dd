using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Search;

public class KernelTests
{
    private readonly Random _random = Draw.Rng(1);

    [Fact]
    public void Scans_equal_their_scalar_twins_at_every_short_length()
    {
        for (int length = 0; length <= 70; length++)
        {
            for (int repeat = 0; repeat < 20; repeat++)
            {
                (double[] prices, double[] values) = (Noise(length), Noise(length));
                long[] labels = [.. Draw.Numbers(_random, length, 0, 2).Select(label => (long)label)];
                Assert.Equal(ScanKernels.MaxScoreScalar(prices, values, -0.7), ScanKernels.MaxScore(prices, values, -0.7));
                int below = prices.Zip(values).TakeWhile(entry => entry.First - entry.Second < 0.7).Count();
                Assert.Equal(below, ScanKernels.CountBelow(prices, values, 1, 0.7));
                Assert.Equal(
                    ScanKernels.MaxScoreSkippingScalar(prices, values, 1, labels, 1),
                    ScanKernels.MaxScoreSkipping(prices, values, 1, labels, 1));
            }
        }
    }

    [Fact]
    public void Structure_kernels_equal_their_scalar_twins_for_every_bit()
    {
        for (int length = 2; length <= 256; length *= 2)
        {
            for (int bit = 1; bit < length; bit *= 2)
            {
                for (int repeat = 0; repeat < 2 * length; repeat++)
                {
                    double[] values = Noise(length), other = Noise(length);
                    double[] expected = new double[length / 2], actual = new double[length / 2];
                    int[] bits = [.. Enumerable.Range(0, 1 + (repeat % 8)).Select(k => bit << k).Where(higher => higher < length)];
                    double largestFall = bits.Max(one => StructureKernels.LargestFallScalar(values, one));
                    Assert.Equal(largestFall, StructureKernels.LargestFall(values, bit, 2 * bits[^1]));
                    StructureKernels.MarginalsScalar(values, bit, -1, expected);
                    StructureKernels.Marginals(values, bit, -1, actual);
                    Assert.True(expected.AsSpan().SequenceEqual(actual));
                    StructureKernels.SubtractScalar(values, other, -1, expected);
                    StructureKernels.Subtract(values, other, -1, actual);
                    Assert.True(expected.AsSpan().SequenceEqual(actual));
                }
            }
        }
    }

    private double[] Noise(int length) => [.. Enumerable.Range(0, length).Select(_ => _random.NextDouble() - 0.5)];
}
