using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks.Cuts;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Domain.Networks;

/// <summary>The length of some tours, in steps, and each of them where the search tells them.</summary>
internal sealed record Tours(long Length, IReadOnlyList<(Coalition Stops, long Length)> Each)
{
    /// <summary>Every coalition's length, if the dynamic program found these tours.</summary>
    public long[]? Table { get; init; }

    /// <summary>The places of a single tour in order, with the depot first and last, if the search found it.</summary>
    public int[]? Round { get; init; }
}

/// <summary>Proves the shortest tour, or set of tours, through every stop of a network.</summary>
internal sealed class ShortestTours : ISearchGoal
{
    /// <summary>Up to here the dynamic program is quicker than a first linear program.</summary>
    private const int MostStopsByTable = 11;

    /// <summary>Where the dynamic program is within reach, it takes over after so many branches.</summary>
    private const int MostNodesBeforeTable = 400;

    private readonly NetworkProgram _program;
    private readonly long _tolerance;
    private Tours _best;

    private ShortestTours(Network network, long tolerance)
    {
        _program = NetworkProgram.ForAll(network);
        _tolerance = tolerance;
        _best = new Tours(network.LengthBound + tolerance + 1, []);
    }

    public Int128 Cutoff => (Int128)(_best.Length - _tolerance - 1) * NetworkProgram.UnitsPerStep;

    /// <summary>Tours that none undercut by more steps than the tolerance.</summary>
    public static Tours Find(Network network, long tolerance, CancellationToken cancellation)
    {
        if (network.StopCount > NetworkProgram.MostStops)
        {
            throw new NotApplicableException(
                "beyondReach",
                "game",
                $"The shortest tour can be proven for at most {NetworkProgram.MostStops} stops, and without it there is no cost to share; "
                + $"this one has {network.StopCount}. Merge stops that lie close together, or share each district's tour on its own.");
        }

        if (network.StopCount > MostStopsByTable && new ShortestTours(network, tolerance).Search(cancellation) is { } tours)
            return tours;
        long[] table = TourTable.Of(network, OneByOne, cancellation);
        return new Tours(table[^1], []) { Table = table };
    }

    public void Take(double[] solution)
    {
        long length = _program.LengthOf(solution);
        if (length >= _best.Length)
            return;
        var support = new Support(_program.Columns, solution);
        (Coalition, long)[] each = [.. support.Components().Select(stops => Describe(stops, solution))];
        _best = new Tours(length, each) { Round = each.Length == 1 ? RoundIn(support) : null };
    }

    public bool IsContent(long nodes) => nodes >= MostNodesBeforeTable && _program.Columns.Network.StopCount <= TourTable.MostStops;

    private static void OneByOne(int count, Action<int> body)
    {
        for (int index = 0; index < count; index++)
            body(index);
    }

    private static int[] RoundIn(Support support)
    {
        List<int> round = [0];
        while (round.Count < support.Served.Length)
            round.Add(support.Neighbours[round[^1]].First(next => support.Flow[round[^1], next] > 0 && !round.Contains(next)));
        return [.. round, 0];
    }

    private (Coalition Stops, long Length) Describe(List<int> stops, double[] solution)
    {
        int[] places = [0, .. stops];
        return (Coalition.Of(stops.Select(NetworkColumns.Served)), _program.LengthOf(solution, _program.Columns.From(places, places)));
    }

    private Tours? Search(CancellationToken cancellation)
    {
        var search = new BranchAndCut(_program, this, cancellation);
        search.Search(_program.LengthCosts());
        return search.OpenBound is null ? _best : null;
    }
}
