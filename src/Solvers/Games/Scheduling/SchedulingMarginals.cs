namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// A job waits for the load before it and delays the weight behind it. Two Fenwick trees give both in O(log n).
/// Their rounding errors grow with the toggles, but over one sweep they stay within the n marginal errors that callers allow.
/// </summary>
internal sealed class SchedulingMarginals : IMarginals
{
    private readonly SmithOrder _order;
    private readonly bool[] _isMember;

    /// <summary>Times by position, and weights by position from the end; both indexed from 1.</summary>
    private readonly double[] _times;
    private readonly double[] _weights;

    public SchedulingMarginals(SmithOrder order, bool grand)
        : this(order, new bool[order.Count], new double[order.Count + 1], new double[order.Count + 1])
    {
        for (int at = 0; grand && at < order.Count; at++)
            Toggle(order.JobAt[at]);
    }

    private SchedulingMarginals(SmithOrder order, bool[] isMember, double[] times, double[] weights) =>
        (_order, _isMember, _times, _weights) = (order, isMember, times, weights);

    public double Cost(int player)
    {
        int at = _order.PositionOf[player];
        double completion = SumOfFirst(_times, at) + _order.Times[at];
        double weightBehind = SumOfFirst(_weights, _order.Count - 1 - at);
        return (_order.Weights[at] * completion) + (_order.Times[at] * weightBehind);
    }

    public void Toggle(int player)
    {
        _isMember[player] = !_isMember[player];
        int at = _order.PositionOf[player];
        int sign = _isMember[player] ? 1 : -1;
        Add(_times, at + 1, sign * _order.Times[at]);
        Add(_weights, _order.Count - at, sign * _order.Weights[at]);
    }

    public IMarginals Clone() => new SchedulingMarginals(_order, [.. _isMember], [.. _times], [.. _weights]);

    private static double SumOfFirst(double[] tree, int count)
    {
        double sum = 0;
        for (; count > 0; count &= count - 1)
            sum += tree[count];
        return sum;
    }

    private static void Add(double[] tree, int index, double amount)
    {
        for (; index < tree.Length; index += index & -index)
            tree[index] += amount;
    }
}
