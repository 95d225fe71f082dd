using LeastCore.Domain.Branching;

namespace LeastCore.Domain.Networks.Cuts;

/// <summary>A set of stops must be entered at least as far as any one of them is served. Maximum flows find every broken one.</summary>
internal sealed class ConnectivityCuts(NetworkColumns columns, Support support)
{
    private const double LeastPairViolation = 0.02;

    private readonly int[] _towardsStop = new int[support.Served.Length];
    private readonly Stack<(int From, int To, double Before)> _changed = [];

    /// <summary>The depot, and the stops known to get their flow. Those are served no less than later ones, so may feed them.</summary>
    private readonly bool[] _isSource = [true, .. new bool[support.Served.Length - 1]];

    public List<Constraint> Find()
    {
        List<Constraint> cuts = [.. PairCuts()];
        HashSet<int> covered = [];
        foreach (int stop in support.ServedStops)
        {
            if (covered.Contains(stop))
                continue;
            if (FindStarvedSet(stop) is not { } set)
            {
                _isSource[stop] = true;
                continue;
            }

            cuts.Add(columns.EntryCut(set, 1, place => place == stop ? 1 : 0));
            covered.UnionWith(set);
        }

        return cuts;
    }

    /// <summary>Sets of two stops need no flow to find, and many are broken at once while stops are served in part.</summary>
    private IEnumerable<Constraint> PairCuts() =>
        from stop in support.ServedStops
        from other in support.Neighbours[stop]
        where other > 0 && support.Use(stop, other) > support.Served[other] + LeastPairViolation
        where support.Served[other] < support.Served[stop]
        select columns.EntryCut([stop, other], 1, place => place == stop ? 1 : 0);

    /// <summary>Sends flow to the stop. If too little arrives, returns the places that can still reach it.</summary>
    private List<int>? FindStarvedSet(int stop)
    {
        List<int>? starved = null;
        for (double missing = support.Served[stop]; missing > Support.LeastViolation && starved is null;)
        {
            List<int> reached = SearchBackwards(stop);
            if (_isSource[reached[^1]])
                missing -= Augment(reached[^1], stop);
            else
                starved = reached;
        }

        while (_changed.TryPop(out (int From, int To, double Before) change))
            support.Flow[change.From, change.To] = change.Before;
        return starved;
    }

    /// <summary>The places that can send more to the stop, nearest first, up to and with the first source.</summary>
    private List<int> SearchBackwards(int stop)
    {
        Array.Fill(_towardsStop, -1);
        _towardsStop[stop] = stop;
        List<int> reached = [stop];
        for (int next = 0; next < reached.Count; next++)
        {
            int to = reached[next];
            foreach (int from in support.Neighbours[to])
            {
                if (_towardsStop[from] >= 0 || support.Flow[from, to] <= Support.Negligible)
                    continue;
                _towardsStop[from] = to;
                reached.Add(from);
                if (_isSource[from])
                    return reached;
            }
        }

        return reached;
    }

    private double Augment(int source, int stop)
    {
        double amount = double.PositiveInfinity;
        for (int place = source; place != stop; place = _towardsStop[place])
            amount = Math.Min(amount, support.Flow[place, _towardsStop[place]]);
        for (int place = source; place != stop; place = _towardsStop[place])
        {
            Change(place, _towardsStop[place], -amount);
            Change(_towardsStop[place], place, amount);
        }

        return amount;
    }

    private void Change(int from, int to, double amount)
    {
        _changed.Push((from, to, support.Flow[from, to]));
        support.Flow[from, to] += amount;
    }
}
