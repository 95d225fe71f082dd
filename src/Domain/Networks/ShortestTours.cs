using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks.Cuts;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Domain.Networks;

/// <summary>The length of some tours, in steps, and the stops of each where the search tells them.</summary>
internal sealed record Tours(long Length, IReadOnlyList<Coalition> Stops);

/// <summary>Proves the shortest tour, or set of tours, through every stop of a network.</summary>
internal sealed class ShortestTours : ISearchGoal
{
    /// <summary>Up to here the dynamic program is quicker than a first linear program.</summary>
    private const int MostStopsByTable = 11;

    /// <summary>Where the dynamic program is within reach, it takes over after so many branches.</summary>
    private const int MostNodesBeforeTable = 1000;

    /// <summary>Costs count this many units to a step, so that rounding the multipliers loses next to nothing.</summary>
    private static readonly Int128 UnitsPerStep = 1 << 12;

    private readonly NetworkProgram _program;
    private readonly long _tolerance;
    private Tours _best;

    private ShortestTours(Network network, long tolerance)
    {
        _program = NetworkProgram.ForAll(network);
        _tolerance = tolerance;
        _best = new Tours(network.LengthBound + tolerance + 1, []);
    }

    public Int128 Cutoff => (_best.Length - _tolerance - 1) * UnitsPerStep;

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
        return new Tours(TourTable.Of(network, OneByOne, cancellation)[^1], []);
    }

    public void Take(double[] solution)
    {
        long length = _program.LengthOf(solution);
        if (length < _best.Length)
            _best = new Tours(length, [.. new Support(_program.Columns, solution).Components().Select(PlayersAt)]);
    }

    public bool IsContent(long nodes) => nodes >= MostNodesBeforeTable && _program.Columns.Network.StopCount <= TourTable.MostStops;

    private static Coalition PlayersAt(List<int> places) => Coalition.Of(places.Select(NetworkColumns.Served));

    private static void OneByOne(int count, Action<int> body)
    {
        for (int index = 0; index < count; index++)
            body(index);
    }

    private Tours? Search(CancellationToken cancellation)
    {
        Int128[] costs = [.. Enumerable.Range(0, _program.Columns.Count).Select(column => _program.Columns.Length(column) * UnitsPerStep)];
        var search = new BranchAndCut(_program, this, cancellation);
        search.Search(costs);
        return search.OpenBound is null ? _best : null;
    }
}
