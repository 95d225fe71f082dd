using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Domain.Networks;

/// <summary>The proven length of the shortest tour, or set of tours, through every stop of a network.</summary>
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
    private long _best;

    private ShortestTours(Network network, long tolerance)
    {
        _program = NetworkProgram.ForAll(network);
        _tolerance = tolerance;
        _best = network.LengthBound + tolerance + 1;
    }

    public Int128 Cutoff => (_best - _tolerance - 1) * UnitsPerStep;

    /// <summary>A length, in steps, that some tours have and that none undercut by more than the tolerance.</summary>
    public static long Length(Network network, long tolerance, CancellationToken cancellation)
    {
        if (network.StopCount > NetworkProgram.MostStops)
        {
            throw new NotApplicableException(
                "beyondReach",
                "game",
                $"The shortest tour can be proven for at most {NetworkProgram.MostStops} stops, and without it there is no cost to share; "
                + $"this one has {network.StopCount}. Merge stops that lie close together, or share each district's tour on its own.");
        }

        if (network.StopCount > MostStopsByTable && new ShortestTours(network, tolerance).Search(cancellation) is { } length)
            return length;
        return TourTable.Of(network, OneByOne, cancellation)[^1];
    }

    public void Take(double[] solution) => _best = Math.Min(_best, _program.LengthOf(solution));

    public bool IsContent(long nodes) => nodes >= MostNodesBeforeTable && _program.Columns.Network.StopCount <= TourTable.MostStops;

    private static void OneByOne(int count, Action<int> body)
    {
        for (int index = 0; index < count; index++)
            body(index);
    }

    private long? Search(CancellationToken cancellation)
    {
        Int128[] costs = [.. Enumerable.Range(0, _program.Columns.Count).Select(column => _program.Columns.Length(column) * UnitsPerStep)];
        bool isComplete = new BranchAndCut(_program, this, cancellation).Search(costs) is null;
        return isComplete ? _best : null;
    }
}
