using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>A partial schedule.</summary>
/// <param name="Load">The load on the first machine.</param>
/// <param name="Gain">The gain so far.</param>
/// <param name="Origin">Twice its parent's index, plus 1 if the last job went to the first machine.</param>
internal readonly record struct LoadState<T>(T Load, T Gain, int Origin);

/// <summary>
/// What one job adds to the gain of a state with load a: Joining + JoiningSlope · a on the first machine, else StayingSlope · a.
/// </summary>
internal readonly record struct JobGain<T>(T Joining, T JoiningSlope, T StayingSlope);

/// <summary>Drops states that are not needed, or not needed for the accuracy sought.</summary>
internal interface IThinning
{
    /// <summary>Moves the states to keep, still by rising load, to the front, and returns their number.</summary>
    int Thin<T>(Span<LoadState<T>> states, int position, T totalLoad)
        where T : IBinaryInteger<T>;
}

/// <summary>The dynamic program of Theorem 3.3 in exact integers, keeping the best gain for each load.</summary>
internal static class LoadProgram
{
    /// <summary>About what the digits of a state's two big integers take on the heap, and what an array's header takes.</summary>
    private const int BigIntegerBytes = 96;
    private const int ArrayBytes = 32;

    /// <summary>The greatest gain, and the splits of the best few final states, best first. Null if the states outgrow memory.</summary>
    public static (T Gain, List<bool[]> Splits)? Maximise<T>(
        SmithOrder order, Func<int, T, JobGain<T>> gainOf, IThinning? thinning, int splits, Budget budget)
        where T : IBinaryInteger<T>
    {
        List<LoadState<T>> states = [new(T.Zero, T.Zero, 0)], next = [];
        var origins = new int[order.Count][];
        long storedBytes = 0;
        long bytesPerState = Unsafe.SizeOf<LoadState<T>>() + (typeof(T) == typeof(BigInteger) ? BigIntegerBytes : 0);
        T total = T.Zero;
        for (int at = 0; at < order.Count; at++)
        {
            // The number of states seldom falls, so a run that would need twice the memory at the present number is hopeless.
            long bytesNow = storedBytes + (4 * bytesPerState * states.Count);
            long bytesToCome = sizeof(int) * (long)states.Count * (order.Count - at);
            if (bytesNow > Budget.WorkingBytes || bytesToCome > 2 * Budget.WorkingBytes)
                return null;
            T time = order.ScaledTimes.At<T>(at);
            Branch(CollectionsMarshal.AsSpan(states), time, gainOf(at, total), next, budget);
            total += time;
            CollectionsMarshal.SetCount(next, thinning?.Thin(CollectionsMarshal.AsSpan(next), at, total) ?? next.Count);
            origins[at] = [.. next.Select(state => state.Origin)];
            storedBytes += (sizeof(int) * (long)next.Count) + ArrayBytes;
            (states, next) = (next, states);
            budget.CountEvaluations(states.Count);
        }

        budget.CountIteration();
        int[] best = [.. Enumerable.Range(0, states.Count).OrderByDescending(index => states[index].Gain).Take(splits)];
        return (states[best[0]].Gain, [.. best.Select(index => Trace(origins, index))]);
    }

    /// <summary>Merges the two branches, each in order of load already.</summary>
    private static void Branch<T>(ReadOnlySpan<LoadState<T>> states, T time, JobGain<T> gain, List<LoadState<T>> next, Budget budget)
        where T : IBinaryInteger<T>
    {
        next.Clear();
        next.EnsureCapacity(2 * states.Length);
        for (int stay = 0, join = 0; join < states.Length; join++)
        {
            budget.Check(join);
            LoadState<T> from = states[join];
            T joinedGain = from.Gain + gain.Joining + unchecked(gain.JoiningSlope * from.Load);
            var joined = new LoadState<T>(from.Load + time, joinedGain, (2 * join) + 1);
            for (; stay < states.Length && states[stay].Load <= joined.Load; stay++)
            {
                T stayedGain = states[stay].Gain + unchecked(gain.StayingSlope * states[stay].Load);
                var stayed = new LoadState<T>(states[stay].Load, stayedGain, 2 * stay);
                if (stayed.Load < joined.Load)
                    next.Add(stayed);
                else if (stayed.Gain >= joined.Gain)
                    joined = stayed;
            }

            next.Add(joined);
        }
    }

    private static bool[] Trace(int[][] origins, int index)
    {
        bool[] onFirstMachine = new bool[origins.Length];
        for (int at = origins.Length - 1; at >= 0; at--)
        {
            int origin = origins[at][index];
            onFirstMachine[at] = origin % 2 == 1;
            index = origin / 2;
        }

        return onFirstMachine;
    }
}
