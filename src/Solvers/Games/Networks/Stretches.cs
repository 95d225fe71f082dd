using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// A lower bound for one long tour. Cut it into stretches: the coalitions that each lack one stretch cover all players equally,
/// and none costs more than the tour with a shortcut past its stretch. The bound that this proves is the mean, over the stretches,
/// of the link that follows less the shortcut. Dinkelbach's iteration finds the cuts that make it highest.
/// </summary>
/// <param name="network">The places.</param>
/// <param name="round">The tour's places in order, with the depot first and last.</param>
internal sealed class Stretches(Network network, int[] round)
{
    private readonly int _stops = network.StopCount;

    /// <summary>For each stretch, the coalition of all other players.</summary>
    public Coalition[] Complements()
    {
        List<(int First, int Last)> best = [(1, 1), (2, _stops)];
        List<(int First, int Last)> next = BestAbove(MeanGain(best));
        while (MeanGain(next) > MeanGain(best))
        {
            best = next;
            next = BestAbove(MeanGain(best));
        }

        return [.. best.Select(stretch => Coalition.Of(round[stretch.First..(stretch.Last + 1)].Select(PlayerAt)).Complement(_stops))];

        static int PlayerAt(int place) => place - 1;
    }

    private double MeanGain(List<(int First, int Last)> stretches) => stretches.Average(stretch => Gain(stretch.First, stretch.Last));

    private double Gain(int first, int last)
    {
        long following = last < _stops ? network.Length(round[last], round[last + 1]) : 0;
        return following - network.Length(round[first - 1], round[last + 1]);
    }

    /// <summary>The two or more stretches whose gains pass a level by the most in all.</summary>
    private List<(int First, int Last)> BestAbove(double level)
    {
        double[] totals = new double[_stops + 1];
        int[] firsts = new int[_stops + 1];
        for (int last = 1; last <= _stops; last++)
        {
            int earliest = last == _stops ? 2 : 1;
            firsts[last] = Enumerable.Range(earliest, last - earliest + 1).MaxBy(first => totals[first - 1] + Gain(first, last));
            totals[last] = totals[firsts[last] - 1] + Gain(firsts[last], last) - level;
        }

        List<(int First, int Last)> stretches = [];
        for (int last = _stops; last > 0; last = firsts[last] - 1)
            stretches.Add((firsts[last], last));
        return stretches;
    }
}
