namespace LeastCore.Solvers.Search.Counting;

/// <summary>
/// The distribution function F of the votes in favour, when each player says yes with the same chance t ≤ ½.
/// It is built from means of positive numbers alone, so every entry keeps its relative precision.
/// </summary>
/// <param name="length">F is kept for fewer votes than this.</param>
internal sealed class YesVotes(int length)
{
    /// <summary>A term of a series that is this small beside the first no longer shows.</summary>
    private const double Negligible = 1e-20;

    private readonly double[] _atMost = GC.AllocateUninitializedArray<double>(length);
    private double _chance;

    /// <summary>The entries that <see cref="Fill"/> visits. F is 1 from the votes so far upwards, so light players come first.</summary>
    public static double Steps(long[] weights, long length)
    {
        double steps = length;
        long votes = 0;
        foreach (long weight in weights)
        {
            votes += weight;
            steps += Math.Min(votes, length);
        }

        return steps;
    }

    public void Fill(long[] weights, double chance, Budget budget)
    {
        _chance = chance;
        Array.Fill(_atMost, 1);
        long votes = 0;
        foreach (long weight in weights)
        {
            budget.Check();
            votes += weight;
            Span<double> changing = _atMost.AsSpan(0, (int)Math.Min(votes, length));
            AddPlayer(changing, (int)Math.Min(weight, changing.Length), chance);
        }
    }

    /// <summary>Replaces F by its running sum. <see cref="ChanceOfDeciding"/> then sums over all quotas from 1 to the given one.</summary>
    public void Accumulate()
    {
        var sum = default(CompensatedSum);
        foreach (ref double entry in _atMost.AsSpan())
        {
            sum.Add(entry);
            entry = sum.Value;
        }
    }

    /// <summary>
    /// The chance that the others fall short of a quota by no more than one player's positive weight w. Their distribution function G
    /// has F(x) = (1 − t) G(x) + t G(x − w), which unrolls to an alternating series. Its terms fall because t ≤ ½, so it is stable.
    /// </summary>
    public double ChanceOfDeciding(long weight, long quota)
    {
        double ratio = -_chance / (1 - _chance);
        double losing = _atMost[quota - 1];
        double factor = 1 / (1 - _chance);
        var losingAnyway = default(CompensatedSum);
        for (long votes = quota - 1 - weight; votes >= 0; votes -= weight)
        {
            double term = factor * _atMost[votes];
            losingAnyway.Add(term);
            if (Math.Abs(term) <= Negligible * losing)
                break;
            factor *= ratio;
        }

        return (losing - losingAnyway.Value) / (1 - _chance);
    }

    /// <summary>Replaces F(x) by (1 − t) F(x) + t F(x − w), from the top down so that each entry is read before it changes.</summary>
    private static void AddPlayer(Span<double> atMost, int weight, double yes)
    {
        double no = 1 - yes;
        int lanes = Vector<double>.Count;
        int end = atMost.Length;
        for (; end - lanes >= weight; end -= lanes)
        {
            Span<double> block = atMost.Slice(end - lanes, lanes);
            var lower = new Vector<double>(atMost.Slice(end - lanes - weight, lanes));
            ((no * new Vector<double>(block)) + (yes * lower)).CopyTo(block);
        }

        for (; end > weight; end--)
            atMost[end - 1] = (no * atMost[end - 1]) + (yes * atMost[end - 1 - weight]);
        foreach (ref double entry in atMost[..weight])
            entry *= no;
    }
}
