namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// What `auto` does with a scheduling game: looks for the split of least imbalance (see <see cref="RatioGroups"/>).
/// Building it offers the O(n log n) bounds; <see cref="Solve"/> then closes them.
/// </summary>
internal sealed class BalancedSplit
{
    /// <summary>With few jobs and long times, lists of states beat rows of cells.</summary>
    private const int FewJobs = 2000;
    private const double LongTime = 1 << 12;

    private readonly Run _run;
    private readonly SchedulingModel _model;
    private readonly RatioGroups _groups;
    private (Coalition Side, Fraction Value, double Imbalance)? _best;

    /// <summary>No split's imbalance is below this.</summary>
    private (double Imbalance, string Proof) _floor;

    public BalancedSplit(Run run, SchedulingModel model)
    {
        _run = run;
        _model = model;
        _groups = RatioGroups.Of(model.Order);
        run.HasQuickBounds = true;
        _floor = (_groups.ParityBound() * (1 - RatioGroups.RelativeError), "evenSplit");
        OfferSplit(_groups.GreedySplit());
    }

    public void Solve()
    {
        _run.Promise = new Guarantee(1);
        foreach (Action attempt in Attempts())
        {
            if (_run.IsExact || (_run.IsOptimal && !_run.Game.Precision.HasShortInputs))
                return;
            attempt();
        }

        if (_run.Options.UseAllTime)
            Bisect();
        if (!_run.IsExact)
            _run.Notes.Add("The exact value was not proven: its dynamic program would not fit in memory.");
    }

    /// <summary>Halves the gap again and again, by asking a search that needs no memory for a split in its lower half.</summary>
    public void Bisect()
    {
        var search = new SplitSearch(_groups, _run.Budget);
        while (!_run.IsOptimal)
        {
            double best = _best!.Value.Imbalance;
            double target = (_floor.Imbalance + best) / 2;
            if (!(target > _floor.Imbalance && target < best))
                return;
            _run.Budget.CountIteration();
            if (search.FindBelow(target, _model.PlayerCount) is not { } split)
            {
                OfferFloor(target, "branchAndBound");
                continue;
            }

            // What is left of the gap may be the search's own margin for rounding.
            OfferSplit(split);
            if (!(_best.Value.Imbalance < best))
                return;
        }
    }

    /// <summary>The searches in the order that suits these jobs.</summary>
    private Action[] Attempts()
    {
        bool hasShortTimes = Enumerable.Range(0, _groups.Starts[^1]).All(at => _groups.Load(at) <= LongTime);
        if (hasShortTimes)
            return [SearchWindows, SearchHulls];
        return _model.PlayerCount <= FewJobs ? [Difference, SearchHulls, SearchWindows] : [Difference, SearchWindows, SearchHulls];
    }

    private void Difference() => OfferSplit(_groups.DifferencedSplit(_run.Budget));

    private void SearchWindows()
    {
        if (WindowedProgram.Prepare(_groups, _run.Budget) is not { } program)
            return;
        for (long half = (program.LongestTime + 1) / 2; !_run.IsExact && program.Fits(half); half *= 2)
        {
            _run.Budget.CountIteration();
            double least = program.Relax((int)half) * (1 - RatioGroups.RelativeError - (_groups.Count * Floats.Epsilon));
            if (least > _floor.Imbalance)
                OfferFloor(least, "dynamicProgram");
            if (_run.IsExact || program.RecoverSplit(_model.PlayerCount) is not { } split)
                continue;
            OfferSplit(split);
            return;
        }
    }

    private void SearchHulls()
    {
        double[] windows = BalanceWindows.Of(_groups, _best!.Value.Imbalance, _model.PlayerCount);
        if (PaperPrograms.BestSplit(_model.Order, new ConcaveHull(windows), _run.Budget) is not { } split)
            return;
        (Coalition side, Fraction value) = _model.OfferSplit(_run, split);
        _run.OfferUpper(new Candidate(_model.Shapley, value, UpperProof.Direct("dynamicProgram"), side));
    }

    private void OfferSplit(bool[] onFirstMachine)
    {
        (Coalition side, Fraction value) = _model.OfferSplit(_run, onFirstMachine);
        if (!(value <= _best?.Value))
            _best = (side, value, _groups.Imbalance(onFirstMachine) * (1 + RatioGroups.RelativeError));
        OfferFloor(_floor.Imbalance, _floor.Proof);
    }

    /// <summary>No split beats the best by more than the whole steps between its imbalance and the floor.</summary>
    private void OfferFloor(double floor, string proof)
    {
        _floor = (floor, proof);
        (Coalition side, Fraction value, double imbalance) = _best!.Value;
        BigInteger steps = Exact.Floor((Exact.Binary(imbalance) - Exact.Binary(floor)) / new Fraction(4 * _groups.Step));
        Fraction upper = value + new Fraction(steps * _groups.Step, 2 * _model.Order.CostUnit);
        _run.OfferUpper(new Candidate(_model.Shapley, upper, UpperProof.Direct(proof), side));
    }
}
