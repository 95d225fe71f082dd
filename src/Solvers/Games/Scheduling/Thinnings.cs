namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// Loses nothing. Whatever the later jobs do, their gain is linear in the present load, so only states on the upper concave hull of
/// (load, gain) can be best. The hull's size does not depend on the unit of time, which makes real-valued times tractable.
/// </summary>
/// <param name="windows">If given, states whose machines are further apart than this after each position are dropped first.</param>
internal sealed class ConcaveHull(double[]? windows = null) : IThinning
{
    public int Thin<T>(Span<LoadState<T>> states, int position, T totalLoad)
        where T : IBinaryInteger<T>
    {
        double window = windows?[position] ?? double.PositiveInfinity;
        int kept = 0;
        foreach (LoadState<T> state in states)
        {
            if (Math.Abs(double.CreateTruncating(state.Load + state.Load - totalLoad)) > window)
                continue;
            while (kept >= 2 && !IsAbove(states[kept - 1], states[kept - 2], state))
                kept--;
            states[kept++] = state;
        }

        return kept;
    }

    /// <summary>The caller chose a type that holds these products.</summary>
    private static bool IsAbove<T>(LoadState<T> middle, LoadState<T> left, LoadState<T> right)
        where T : IBinaryInteger<T> =>
        unchecked((middle.Gain - left.Gain) * (right.Load - left.Load) > (right.Gain - left.Gain) * (middle.Load - left.Load));
}

/// <summary>
/// The trimming of Theorem 3.3: of the states whose two loads are each within a factor 1 + ε / 2n, only the best gain stays.
/// A box starts at its first state and not on a fixed grid, so a load of 0 has its own box and the unit of time does not matter.
/// </summary>
internal sealed class Trimming(double epsilon, int jobCount) : IThinning
{
    /// <summary>Shrunk by the rounding of the comparison.</summary>
    private readonly double _factor = 1 + (epsilon / (2.0 * jobCount)) - (8 * Floats.Epsilon);

    /// <summary>False as long as the program is the exact one.</summary>
    public bool HasTrimmed { get; private set; }

    /// <summary>A bound on the boxes for loads between the least time and the total.</summary>
    public double MostBoxes(double totalOverLeastTime) =>
        _factor > 1 ? (2 * Math.Log(totalOverLeastTime) / Math.Log(_factor)) + 4 : double.PositiveInfinity;

    public int Thin<T>(Span<LoadState<T>> states, int position, T totalLoad)
        where T : IBinaryInteger<T>
    {
        int kept = 0;
        double boxFirst = 0, boxSecond = 0;
        foreach (LoadState<T> state in states)
        {
            double first = double.CreateTruncating(state.Load);
            double second = double.CreateTruncating(totalLoad - state.Load);
            if (kept == 0 || first > boxFirst * _factor || boxSecond > second * _factor)
            {
                boxFirst = first;
                boxSecond = second;
                states[kept++] = state;
            }
            else if (state.Gain > states[kept - 1].Gain)
            {
                states[kept - 1] = state;
            }
        }

        HasTrimmed |= kept < states.Length;
        return kept;
    }
}
