namespace LeastCore.Domain.Branching;

/// <summary>One search by branch and cut. It dives until a branch closes, and then goes on from the open branch of least bound.</summary>
internal sealed class BranchAndCut(IBranchingProblem problem, ISearchGoal goal, CancellationToken cancellation)
{
    /// <summary>Past so many open branches the search goes depth first, which takes no more memory.</summary>
    private const int MostQueued = 500_000;

    /// <summary>Below the root, a fractional point gets so many rounds of cuts before it is split.</summary>
    private const int RoundsPerNode = 4;

    private const int RoundsAtRoot = 200;

    private static readonly Int128 Infeasible = Int128.MaxValue;

    private readonly Relaxation _relaxation = problem.Relaxation;
    private readonly List<Interval> _ranges = problem.Relaxation.Program.Ranges;
    private readonly PriorityQueue<Node, Int128> _queued = new();
    private readonly Stack<Node> _diving = [];
    private readonly Stack<Branch> _undo = [];
    private Node? _visiting;
    private Int128[]? _costIfUsed;
    private Int128 _cutoffAtRetirement = Int128.MaxValue;

    /// <summary>
    /// Null once the search is complete. Until then, no wanted solution that the goal has not been shown costs less;
    /// <see cref="Int128.MinValue"/> if nothing is proven.
    /// </summary>
    public Int128? OpenBound =>
        _diving.Concat(_queued.UnorderedItems.Select(item => item.Element)).Append(_visiting).Min(node => node?.Bound);

    /// <summary>Shows the goal every solution that it wants, unless it is content sooner.</summary>
    public void Search(Int128[] costs)
    {
        _relaxation.SetCosts(costs);
        _diving.Push(new Node(null, default, Int128.MinValue));
        try
        {
            for (long nodes = 0; _diving.Count + _queued.Count > 0 && (nodes == 0 || !goal.IsContent(nodes)); nodes++)
            {
                _visiting = _diving.Count > 0 ? _diving.Pop() : _queued.Dequeue();
                if (_visiting.Bound <= goal.Cutoff)
                    Visit(_visiting);
                _visiting = null;
            }
        }
        finally
        {
            RestoreRanges();
        }
    }

    private void Visit(Node node)
    {
        RestoreRanges();
        RetireColumns();
        Narrow(node);
        Int128 bound = SolveWithCuts(node.Parent is null ? RoundsAtRoot : RoundsPerNode, out IReadOnlyList<Branch>? branches);
        if (node.Parent is not null && bound != Infeasible)
            problem.PseudoCosts.Record(node.Branch, (double)(bound - node.Bound) / _relaxation.TypicalCost);
        if (bound > goal.Cutoff)
            return;
        if (node.Parent is null)
            _costIfUsed = Array.ConvertAll(_relaxation.ReducedCosts, reduced => bound + reduced);
        if (branches is null)
            goal.Take(_relaxation.Values);
        if (bound <= goal.Cutoff)
            Open(node, branches ?? SplitAtSolution(), Int128.Max(bound, node.Bound));
    }

    /// <summary>The node's bound. Unless that is past the cutoff, there are branches, or else the point is a solution.</summary>
    private Int128 SolveWithCuts(int rounds, out IReadOnlyList<Branch>? branches)
    {
        branches = null;
        for (int round = 1; ; round++)
        {
            Int128 bound = _relaxation.Solve(cancellation) ?? Infeasible;
            if (bound > goal.Cutoff)
                return bound;
            branches = problem.Split(_relaxation.Values);
            IReadOnlyList<Constraint> cuts = branches is null || round <= rounds ? problem.Separate(_relaxation.Values) : [];
            if (cuts.Count == 0)
                return bound;
            _relaxation.AddCuts(cuts);
        }
    }

    private void Open(Node parent, IReadOnlyList<Branch> branches, Int128 bound)
    {
        for (int k = branches.Count - 1; k >= 0; k--)
        {
            var child = new Node(parent, branches[k], bound);
            if (k == 0 || _queued.Count >= MostQueued)
                _diving.Push(child);
            else
                _queued.Enqueue(child, bound);
        }
    }

    /// <summary>Where rounding keeps the bound just short of a solution's cost, only fixing one column after another settles it.</summary>
    private Branch[] SplitAtSolution()
    {
        int[] open = Array.FindAll(_relaxation.Program.LiveColumns, column => column < goal.TellingColumns && !_ranges[column].IsFixed);
        if (open.Length == 0)
            return [];
        int chosen = open.MaxBy(column => Math.Round(_relaxation.Values[column]) - _ranges[column].Least);
        (int least, int most) = _ranges[chosen];
        return [new(chosen, new(most, most)), new(chosen, new(least, most - 1))];
    }

    /// <summary>A column whose reduced cost at the root takes the bound past the cutoff is 0 in every wanted solution.</summary>
    private void RetireColumns()
    {
        if (_costIfUsed is not { } costIfUsed || goal.Cutoff == _cutoffAtRetirement)
            return;
        _cutoffAtRetirement = goal.Cutoff;
        _relaxation.Retire(column => _ranges[column].Least == 0 && costIfUsed[column] > _cutoffAtRetirement);
    }

    private void Narrow(Node node)
    {
        for (Node step = node; step.Parent is not null; step = step.Parent)
        {
            (int variable, Interval range, _) = step.Branch;
            Interval before = _ranges[variable];
            _undo.Push(new Branch(variable, before));
            _ranges[variable] = new Interval(Math.Max(before.Least, range.Least), Math.Min(before.Most, range.Most));
        }
    }

    private void RestoreRanges()
    {
        while (_undo.TryPop(out Branch earlier))
            _ranges[earlier.Variable] = earlier.Range;
    }

    private sealed record Node(Node? Parent, Branch Branch, Int128 Bound);
}
