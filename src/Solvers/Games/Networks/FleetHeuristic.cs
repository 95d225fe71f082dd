using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// Looks for profitable sets of tours by ruin and recreate (Schrimpf et al., 2000): take out some neighbouring stops, put most back
/// where they add least, and drop those that do not pay. It goes on from its last tours. It proves nothing but that its tours exist.
/// </summary>
internal sealed class FleetHeuristic(Network network)
{
    private const int RoundsPerStop = 60;
    private const int MostRuined = 12;
    private const double ChanceOfReturn = 0.85;

    /// <summary>At first a step may lose this part of a mean price; the allowance falls to 0.</summary>
    private const double FirstAllowance = 0.2;

    private readonly Random _random = Seeds.Random(0);
    private readonly int[][] _neighbours = [.. Stops(network).Select(stop => ByDistance(network, stop))];
    private List<List<int>> _tours = [];

    /// <summary>Each coalition met that scores above the floor, as a whole or as one tour, with its best score.</summary>
    /// <param name="prices">Each player's price, in steps.</param>
    /// <param name="floor">In steps.</param>
    /// <param name="budget">Stops the search.</param>
    public Dictionary<Coalition, double> Search(double[] prices, double floor, Budget budget)
    {
        Dictionary<Coalition, double> met = [];
        double current = _tours.Sum(tour => Gain(tour, prices));
        double allowance = FirstAllowance * prices.Average(Math.Abs);
        int rounds = RoundsPerStop * network.StopCount;
        for (int round = 0; round < rounds; round++)
        {
            budget.Token.ThrowIfCancellationRequested();
            List<List<int>> tours = Rebuild(prices);
            double gain = tours.Sum(tour => Gain(tour, prices));
            tours.ForEach(tour => Note(tour, Gain(tour, prices)));
            Note(tours.SelectMany(tour => tour), gain);
            if (gain < current - (allowance * (rounds - round) / rounds))
                continue;
            _tours = tours;
            current = gain;
        }

        return met;

        void Note(IEnumerable<int> stops, double gain)
        {
            if (gain <= floor)
                return;
            Coalition coalition = Coalition.Of(stops.Select(stop => stop - 1));
            if (coalition.IsProper(network.StopCount))
                met[coalition] = Math.Max(gain, met.GetValueOrDefault(coalition, gain));
        }
    }

    private static IEnumerable<int> Stops(Network network) => Enumerable.Range(1, network.StopCount);

    private static int[] ByDistance(Network network, int stop) => [.. Stops(network).OrderBy(other => network.Length(stop, other))];

    /// <summary>The place at a position of a tour; the depot beyond either end.</summary>
    private static int At(List<int> tour, int position) => position >= 0 && position < tour.Count ? tour[position] : 0;

    private List<List<int>> Rebuild(double[] prices)
    {
        int count = _random.Next(2, Math.Min(MostRuined, network.StopCount) + 1);
        int[] ruined = _neighbours[_random.Next(network.StopCount)][..count];
        _random.Shuffle(ruined);
        List<List<int>> tours = _tours.ConvertAll(tour => tour.FindAll(stop => !ruined.Contains(stop)));
        foreach (int stop in ruined.Where(_ => _random.NextDouble() < ChanceOfReturn))
            Insert(stop, tours);
        tours.ForEach(tour => DropUnprofitable(tour, prices));
        tours.RemoveAll(tour => tour.Count == 0);
        return tours;
    }

    private void Insert(int stop, List<List<int>> tours)
    {
        (List<int>? Tour, int Position, long Detour) best = (null, 0, Detour(0, stop, 0));
        foreach (List<int> tour in tours)
        {
            if (tour.Aggregate(network.Demands[stop], (load, other) => load + network.Demands[other]) > network.Capacity)
                continue;
            for (int position = 0; position <= tour.Count; position++)
            {
                long detour = Detour(At(tour, position - 1), stop, At(tour, position));
                if (detour < best.Detour)
                    best = (tour, position, detour);
            }
        }

        if (best.Tour is null)
            tours.Add([stop]);
        else
            best.Tour.Insert(best.Position, stop);
    }

    private void DropUnprofitable(List<int> tour, double[] prices)
    {
        for (int position = tour.Count - 1; position >= 0; position--)
        {
            if (Detour(At(tour, position - 1), tour[position], At(tour, position + 1)) > prices[tour[position] - 1])
                tour.RemoveAt(position);
        }
    }

    private long Detour(int from, int stop, int to) => network.Length(from, stop) + network.Length(stop, to) - network.Length(from, to);

    private double Gain(List<int> tour, double[] prices)
    {
        double gain = -network.Length(At(tour, tour.Count - 1), 0);
        for (int position = 0; position < tour.Count; position++)
            gain += prices[tour[position] - 1] - network.Length(At(tour, position - 1), tour[position]);
        return gain;
    }
}
