using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>A period's plane ahead on an edge: how far it is, and by how much the objective's slope rises there.</summary>
internal readonly record struct Crossing(int Period, double Distance, double Rise);

/// <summary>The line search of a convex piecewise linear function, as a weighted median by quickselect.</summary>
internal static class Crossings
{
    /// <summary>
    /// Moves the crossings that are passed while the slope stays negative to the front, and returns their number.
    /// If any is left, the next one is where the function is least.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Pass(Span<Crossing> crossings, double slope)
    {
        int passed = 0;
        int end = crossings.Length;
        while (passed < end)
        {
            int middle = passed + Partition(crossings[passed..end], out double riseOfNearer);
            if (slope + riseOfNearer >= 0)
            {
                end = middle;
                continue;
            }

            slope += riseOfNearer + crossings[middle].Rise;
            if (slope >= 0)
                return middle;
            passed = middle + 1;
        }

        return passed;
    }

    /// <summary>Puts the middle crossing after all nearer ones, and returns its place. Ties go to each side in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<Crossing> crossings, out double riseOfNearer)
    {
        Crossing pivot = crossings[crossings.Length / 2];
        crossings[crossings.Length / 2] = crossings[^1];
        riseOfNearer = 0;
        int nearer = 0;
        for (int k = 0; k < crossings.Length - 1; k++)
        {
            Crossing crossing = crossings[k];
            if (crossing.Distance > pivot.Distance || (crossing.Distance == pivot.Distance && k % 2 == 0))
                continue;
            crossings[k] = crossings[nearer];
            crossings[nearer] = crossing;
            riseOfNearer += crossing.Rise;
            nearer++;
        }

        crossings[^1] = crossings[nearer];
        crossings[nearer] = pivot;
        return nearer;
    }
}
