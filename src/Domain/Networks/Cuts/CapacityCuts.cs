using LeastCore.Domain.Branching;

namespace LeastCore.Domain.Networks.Cuts;

/// <summary>
/// A set of stops must be entered as often as its served demand fills vehicles. Sets are grown from each stop along the links most used,
/// which at a whole point follows each tour, and so finds any that is overloaded.
/// </summary>
/// <param name="columns">The program's columns.</param>
/// <param name="support">The point.</param>
/// <param name="roundsUp">Whether to round the vehicles up. Without that, every cut also holds when nobody is served.</param>
internal sealed class CapacityCuts(NetworkColumns columns, Support support, bool roundsUp)
{
    /// <summary>Parts of a vehicle are counted in so many units, rounded to the safe side, to keep coefficients small.</summary>
    private const int Units = 128;

    private const double LeastViolation = 0.02;

    /// <summary>A set is grown twice: by its links alone, and with a leaning to heavy stops.</summary>
    private static readonly double[] LoadWeights = [0, 1];

    private readonly Int128[] _demands = columns.Network.Demands;
    private readonly Int128 _capacity = columns.Network.Capacity;
    private readonly double[] _loads = Array.ConvertAll(columns.Network.Demands, load => (double)load / (double)columns.Network.Capacity);

    public IEnumerable<Constraint> Find() => support.ServedStops
        .SelectMany(_ => LoadWeights, MostViolatedFrom)
        .Where(cut => cut.Violation > LeastViolation)
        .DistinctBy(cut => Coalition.Of(cut.Set))
        .Select(cut => cut.IsRounded ? RoundedCut(cut.Set) : FractionalCut(cut.Set));

    private Violated MostViolatedFrom(int seed, double loadWeight)
    {
        List<int> set = [];
        List<int> others = [.. support.ServedStops];
        double[] attachment = new double[_demands.Length];
        var best = new Violated([], 0, false);
        double entries = 0;
        double servedLoad = 0;
        Int128 demand = 0;
        for (int stop = seed; ; stop = others.MaxBy(Pull))
        {
            set.Add(stop);
            others.Remove(stop);
            entries += support.Served[stop] - attachment[stop];
            servedLoad += support.Served[stop] * Math.Floor(Units * _loads[stop]) / Units;
            demand += _demands[stop];
            foreach (int neighbour in support.Neighbours[stop])
                attachment[neighbour] += support.Use(stop, neighbour);

            double rounded = roundsUp && demand > _capacity ? RoundedNeed(set, demand) : 0;
            double violation = Math.Max(rounded, servedLoad) - entries;
            if (violation > best.Violation)
                best = new Violated([.. set], violation, rounded >= servedLoad);
            if (others.Count == 0)
                return best;
        }

        double Pull(int stop) => attachment[stop] + (support.Served[stop] * ((loadWeight * _loads[stop]) - 1));
    }

    private int Vehicles(Int128 demand) => (int)((demand + _capacity - 1) / _capacity);

    /// <summary>
    /// The part of a vehicle that leaving a stop out may save, by mixed-integer rounding: its demand over that of the last vehicle.
    /// </summary>
    private int Saving(int stop, Int128 lastLoad) => (int)Int128.Min(Units, ((Units * _demands[stop]) + lastLoad - 1) / lastLoad);

    private Int128 LastLoad(Int128 demand) => demand - ((Vehicles(demand) - 1) * _capacity);

    private double RoundedNeed(List<int> set, Int128 demand)
    {
        Int128 lastLoad = LastLoad(demand);
        double need = Vehicles(demand);
        foreach (int stop in set)
        {
            if (support.Served[stop] < 1 - Support.Negligible)
                need -= (1 - support.Served[stop]) * Saving(stop, lastLoad) / Units;
        }

        return need;
    }

    private Constraint RoundedCut(int[] set)
    {
        Int128 demand = set.Aggregate(Int128.Zero, (sum, stop) => sum + _demands[stop]);
        Int128 lastLoad = LastLoad(demand);
        int least = (Units * Vehicles(demand)) - set.Sum(stop => Saving(stop, lastLoad));
        return columns.EntryCut(set, Units, stop => Saving(stop, lastLoad), least);
    }

    private Constraint FractionalCut(int[] set) => columns.EntryCut(set, Units, stop => (int)(Units * _demands[stop] / _capacity));

    private sealed record Violated(int[] Set, double Violation, bool IsRounded);
}
