using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// For each prefix of a row of jobs, the subsets that can start a best coalition: the upper concave hull of their (load, gain).
/// A member gains its price less its rate times the load up to and including itself. Costs are symmetric in times and weights,
/// so the same program serves the suffixes, with the row reversed and the two swapped. The caller keeps all gains below 2⁶¹ in size.
/// </summary>
internal sealed class PrefixHulls
{
    private const int MostStates = 1 << 21;

    private int[] _starts = [];
    private HullState[] _states = new HullState[1024];

    /// <summary>The subsets of the first so many jobs, by rising load and gain.</summary>
    public ReadOnlySpan<HullState> After(int jobs) => _states.AsSpan(_starts[jobs].._starts[jobs + 1]);

    /// <summary>Replaces the hulls, keeping so many states of each at most, those nearest half the load. False if too large.</summary>
    public bool TryBuild(long[] sizes, long[] rates, long[] prices, int beamWidth, Budget budget)
    {
        _starts = new int[sizes.Length + 2];
        _starts[1] = 1;
        long laterRates = rates.Sum();
        long totalLoad = 0;
        for (int job = 0; job < sizes.Length; job++)
        {
            budget.Check();
            int end = _starts[job + 1];
            int room = end + (2 * (end - _starts[job]));
            if (room > MostStates)
                return false;
            if (room > _states.Length)
                Array.Resize(ref _states, 2 * room);
            laterRates -= rates[job];
            totalLoad += sizes[job];
            Span<HullState> next = _states.AsSpan(end..room);
            next = next[..Branch(After(job), sizes[job], rates[job], prices[job], next)];
            next = next[CountDominated(next, laterRates)..];
            next = NearestTo(totalLoad / 2, next, beamWidth);
            next.CopyTo(_states.AsSpan(end));
            _starts[job + 2] = end + next.Length;
        }

        budget.CountEvaluations(_starts[^1]);
        return true;
    }

    /// <summary>Marks the players of one subset of the first so many jobs.</summary>
    public void Mark(int jobs, int index, int[] playerAt, bool[] isMember)
    {
        for (int job = jobs - 1; job >= 0; job--)
        {
            HullState state = _states[_starts[job + 1] + index];
            isMember[playerAt[job]] = state.HasLastJob;
            index = state.Parent;
        }
    }

    /// <summary>Merges the subsets without and with the job into one hull, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Branch(ReadOnlySpan<HullState> before, long size, long rate, long price, Span<HullState> hull)
    {
        unchecked
        {
            int count = 0, without = 0;
            for (int with = 0; with < before.Length; with++)
            {
                long load = before[with].Load + size;
                for (; without < before.Length && before[without].Load <= load; without++)
                    count = Push(hull, count, new HullState(before[without].Load, before[without].Gain, without, false));
                count = Push(hull, count, new HullState(load, before[with].Gain + price - (rate * load), with, true));
            }

            return count;
        }
    }

    /// <summary>Load only delays later jobs, so a state with more load and no more gain is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Push(Span<HullState> hull, int count, HullState state)
    {
        unchecked
        {
            if (count > 0 && state.Gain <= hull[count - 1].Gain)
                return count;
            if (count > 0 && state.Load == hull[count - 1].Load)
                count--;
            for (; count >= 2; count--)
            {
                ref HullState left = ref hull[count - 2], middle = ref hull[count - 1];
                Int128 middleRise = Math.BigMul(middle.Gain - left.Gain, state.Load - left.Load);
                if (middleRise > Math.BigMul(state.Gain - left.Gain, middle.Load - left.Load))
                    break;
            }

            hull[count] = state;
            return count + 1;
        }
    }

    private static Span<HullState> NearestTo(long load, Span<HullState> hull, int count)
    {
        while (hull.Length > count)
            hull = load - hull[0].Load > hull[^1].Load - load ? hull[1..] : hull[..^1];
        return hull;
    }

    /// <summary>The first states, each of which the next one beats even if every later job joins.</summary>
    private static int CountDominated(ReadOnlySpan<HullState> hull, long laterRates)
    {
        int count = 0;
        for (; count + 1 < hull.Length; count++)
        {
            if (hull[count + 1].Gain - hull[count].Gain < laterRates * (hull[count + 1].Load - hull[count].Load))
                break;
        }

        return count;
    }
}

/// <summary>A subset of a prefix. Its parent, an index into the hull before, is the subset less the prefix's last job.</summary>
internal readonly record struct HullState(long Load, long Gain, int Parent, bool HasLastJob);
