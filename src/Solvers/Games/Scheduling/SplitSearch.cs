namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// Depth-first branch and bound for a split of small imbalance (see <see cref="RatioGroups"/>), in memory linear in the jobs.
/// It takes the longest job of a group first and tries the lighter machine first, as Korf's complete greedy algorithm does.
/// </summary>
internal sealed class SplitSearch
{
    private readonly RatioGroups _groups;
    private readonly Budget _budget;

    /// <summary>The jobs in the order of the search.</summary>
    private readonly (int Position, int Group, double Load)[] _jobs;

    /// <summary>The total load of the first so many jobs.</summary>
    private readonly double[] _loadBefore;

    /// <summary>What rounding can do to a difference between the machines, less a load still to come.</summary>
    private readonly double _loadError;

    public SplitSearch(RatioGroups groups, Budget budget)
    {
        _groups = groups;
        _budget = budget;
        _jobs = [.. Enumerable.Range(0, groups.Count).SelectMany(LongestFirst)];
        _loadBefore = new double[_jobs.Length + 1];
        for (int k = 0; k < _jobs.Length; k++)
            _loadBefore[k + 1] = _loadBefore[k] + _jobs[k].Load;
        _loadError = Floats.Error((2 * _jobs.Length) + 8, _loadBefore[^1]);

        IEnumerable<(int, int, double)> LongestFirst(int group) =>
            groups.PositionsIn(group).OrderByDescending(groups.Load).Select(at => (at, group, groups.Load(at)));
    }

    /// <summary>A split whose imbalance is below the target but for rounding. Null proves that no imbalance is below it.</summary>
    public bool[]? FindBelow(double target, int jobCount)
    {
        double limit = target * (1 + RatioGroups.RelativeError + ((_groups.Count + 4) * Floats.Epsilon));
        bool[] onFirstMachine = new bool[jobCount];
        var path = new Node[_jobs.Length + 1];
        int depth = 0;
        for (long step = 0; depth >= 0 && depth < _jobs.Length; step++)
        {
            _budget.Check(step);
            Node node = path[depth];

            // The machines are alike, so the first job has one choice.
            if (node.Tries == (depth == 0 ? 1 : 2))
            {
                depth--;
                continue;
            }

            path[depth] = node with { Tries = node.Tries + 1 };
            (int position, int group, double load) = _jobs[depth];
            bool isFirstLighter = node.Difference <= 0;
            onFirstMachine[position] = node.Tries == 0 ? isFirstLighter : !isFirstLighter;
            double difference = node.Difference + (onFirstMachine[position] ? load : -load);
            if (node.Imbalance + LeastToCome(depth, difference) >= limit)
                continue;
            bool endsGroup = depth + 1 == _groups.Starts[group + 1];
            depth++;
            path[depth] = new Node(difference, node.Imbalance + (endsGroup ? LeastTerm(group, Math.Abs(difference)) : 0), 0);
        }

        return depth < 0 ? null : onFirstMachine;
    }

    /// <summary>What this job's group and the later ones add at least, even if every later job goes to the lighter machine.</summary>
    private double LeastToCome(int depth, double difference)
    {
        double sum = 0;
        for (int group = _jobs[depth].Group; group < _groups.Count; group++)
        {
            double uneven = Math.Abs(difference) - (_loadBefore[_groups.Starts[group + 1]] - _loadBefore[depth + 1]);
            if (uneven <= 0)
                break;
            sum += LeastTerm(group, uneven);
        }

        return sum;
    }

    private double LeastTerm(int group, double uneven)
    {
        double least = Math.Max(0, uneven - _loadError);
        return _groups.Deltas[group] * least * least;
    }

    /// <summary>The state before a job: the machines' difference, the finished groups' imbalance, and the choices tried.</summary>
    private readonly record struct Node(double Difference, double Imbalance, int Tries);
}
