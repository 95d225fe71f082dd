namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The master program in rational arithmetic, by the dual simplex method. From a good guess it only confirms the basis;
/// it also finishes what floating point cannot, such as a violation below a tolerance.
/// </summary>
internal sealed class ExactMaster : IMaster<ExactSolution>
{
    /// <summary>The first basis costs O(n³) operations on big integers. Past this size that alone takes many seconds.</summary>
    public const int MostPlayers = 250;

    private readonly List<Row> _rows = [];
    private readonly Dictionary<(RowKind, Coalition), int> _ranks = [];
    private readonly ExactBasis _basis;
    private readonly Budget _budget;
    private Objective _objective;

    public ExactMaster(int playerCount, IEnumerable<Row> rows, Objective objective, FloatSolution? guess, Budget budget)
    {
        _budget = budget;
        _basis = new ExactBasis(playerCount + 1, budget);
        Restart(rows, objective, guess);
    }

    /// <summary>Poses another program. Rows that its basis shares with the last one cost nothing.</summary>
    public void Restart(IEnumerable<Row> rows, Objective objective, FloatSolution? guess)
    {
        _objective = objective;
        _rows.Clear();
        _ranks.Clear();
        Add([.. rows]);
        _basis.MoveTo(_rows.Where(row => row.Kind == RowKind.Equality), guess);

        // A row that pulls the wrong way gives way to an artificial one on its other side, which makes the basis dual feasible.
        for (int k = 0; k < _basis.Size; k++)
        {
            if (!_basis[k].IsEquality && Multiplier(k).Sign < 0)
                _basis.Reverse(k);
        }
    }

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _rows.Count;
        foreach (Row row in rows)
        {
            if (_ranks.TryAdd(row.Key, _rows.Count))
                _rows.Add(row);
        }

        return _rows.Count > before;
    }

    public ExactSolution Solve()
    {
        for (int pivots = 0; ; pivots++)
        {
            _budget.Check();
            ExactVector point = _basis.Point();

            // Bland's rule is slow but cannot cycle, so it takes over from a long run.
            bool usesBlandsRule = pivots > 20 * _basis.Size;
            if (FindBroken(point, usesBlandsRule) is { } broken)
                Enter(broken, point);
            else if (_basis.FindArtificial(k => Multiplier(k).Sign > 0) is { } artificial)
                Loosen(artificial, point);
            else
                return new ExactSolution(point, [.. Support()]);
        }
    }

    /// <summary>Row k's multiplier, times the determinant.</summary>
    private BigInteger Multiplier(int k) => -_objective.Direction * _basis.Direction(k)[_objective.Variable];

    private IEnumerable<(Row, Fraction)> Support()
    {
        for (int k = 0; k < _basis.Size; k++)
        {
            if (_basis[k] is { IsEquality: false, Source: { } row } && Multiplier(k).Sign > 0)
                yield return (row, new Fraction(Multiplier(k) * row.ExactShare.Denominator, _basis.Determinant));
        }
    }

    /// <summary>The most broken row, or the first; null if the point keeps them all.</summary>
    private IntegerRow? FindBroken(ExactVector point, bool takeFirst)
    {
        IEnumerable<Row> broken = Row.BrokenBy(point, _rows);
        Row[] candidates = [.. takeFirst ? broken.Take(1) : broken];
        if (Array.Find(candidates, row => row.Kind == RowKind.Equality) is { } equality)
            throw new InfeasibleProgramException([equality]);
        return candidates.MaxBy(row => row.Violation(point))?.InIntegers;
    }

    private void Enter(IntegerRow row, ExactVector point)
    {
        BigInteger[] products = _basis.Products(row);
        if (ChooseLeaving(products) is { } leaving)
        {
            _basis.Replace(leaving, row, products);
            return;
        }

        if (_basis.FindArtificial(k => !products[k].IsZero) is not { } artificial)
        {
            IEnumerable<Row> others = Enumerable.Range(0, _basis.Size).Where(k => !products[k].IsZero).Select(k => _basis[k].Source!);
            throw new InfeasibleProgramException([row.Source!, .. others]);
        }

        // Only artificial rows are in the way: move one out, twice as far as needed.
        Fraction needed = row.Violation(point) * new Fraction(_basis.Determinant, -products[artificial]);
        _basis.SetLimit(artificial, _basis[artificial].Limit + (2 * needed));
    }

    /// <summary>The dual ratio test. Ties go to an artificial row, then to the earliest row.</summary>
    private int? ChooseLeaving(BigInteger[] products)
    {
        // An artificial row is no constraint, so one without a multiplier may be left on either side.
        if (_basis.FindArtificial(k => Multiplier(k).IsZero && !products[k].IsZero) is { } idle)
            return idle;
        int? leaving = null;
        for (int k = 0; k < _basis.Size; k++)
        {
            if (_basis[k].IsEquality || products[k].Sign <= 0)
                continue;
            if (leaving is not { } best || LeavesBefore(k, best, products))
                leaving = k;
        }

        return leaving;
    }

    private bool LeavesBefore(int k, int other, BigInteger[] products)
    {
        int order = (Multiplier(k) * products[other]).CompareTo(Multiplier(other) * products[k]);
        return order == 0 ? Rank(k) < Rank(other) : order < 0;
    }

    private int Rank(int k) => _basis[k].Source is { } source ? _ranks[source.Key] : -1;

    /// <summary>Moves out an artificial row that holds the objective back, past the first real row in its way, which then enters.</summary>
    private void Loosen(int artificial, ExactVector point)
    {
        IntegerColumn direction = _basis.Direction(artificial);
        Fraction? nearest = null;
        foreach (IntegerRow row in _rows.Select(row => row.InIntegers))
        {
            BigInteger rate = row.Dot(direction);
            if (rate.Sign <= 0)
                continue;
            Fraction distance = -row.Violation(point) * new Fraction(_basis.Determinant, rate);
            nearest = Exact.Min(nearest ?? distance, distance);
        }

        if (nearest is null)
            throw new UnboundedProgramException(new ExactVector(direction.ToArray(), _basis.Determinant).ToDoubles());

        // Growing by the limit's own size as well ends any run of these steps: a row that is far enough is never in the way.
        Fraction limit = _basis[artificial].Limit;
        _basis.SetLimit(artificial, Exact.Floor(limit + (2 * (nearest.Value + limit.Abs()))) + 2);
    }
}
