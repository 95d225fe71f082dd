namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <param name="Point">The shares, then z.</param>
/// <param name="Support">The inequalities with a positive multiplier, which prove the point optimal.</param>
internal sealed record ExactSolution(ExactVector Point, IReadOnlyList<(Row Row, Fraction Multiplier)> Support)
{
    public ExactVector X => Point.Take(Point.Count - 1);

    public Fraction Z => Point[Point.Count - 1];

    /// <summary>The multipliers of a least core program as a certificate.</summary>
    public Certificate ToCertificate() => new(Terms(RowKind.Stability)) { Restrictions = Terms(RowKind.Restriction) };

    private WeightedCoalition[] Terms(RowKind kind) =>
        [.. Support.Where(term => term.Row.Kind == kind).Select(term => new WeightedCoalition(term.Row.Members, term.Multiplier))];
}

/// <summary>The rows contradict each other; these are the ones involved.</summary>
internal sealed class InfeasibleProgramException(IReadOnlyList<Row> conflict) : Exception("The rows of a master program contradict each other.")
{
    public IReadOnlyList<Row> Conflict => conflict;
}

/// <summary>The objective falls without end along this direction of (x, z).</summary>
internal sealed class UnboundedProgramException(double[] direction) : Exception("A master program is unbounded.")
{
    public double[] Direction => direction;
}

/// <summary>
/// The master program in rational arithmetic, by the dual simplex method. From a good guess it only confirms the basis;
/// it also finishes what GLOP cannot, such as a violation below its tolerance. Its start costs O(n³) big-integer operations.
/// </summary>
internal sealed class ExactMaster : IMaster<ExactSolution>
{
    /// <summary>Past this size the start alone takes many seconds.</summary>
    public const int MostPlayers = 250;

    private readonly List<IntegerRow> _rows = [];
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly IntegerRow[] _basis;
    private readonly IntegerInverse _inverse;
    private readonly Objective _objective;
    private readonly Budget _budget;

    public ExactMaster(int playerCount, IEnumerable<Row> rows, Objective objective, FloatSolution? guess, Budget budget)
    {
        (_objective, _budget, _inverse) = (objective, budget, new IntegerInverse(playerCount + 1));
        double[] start = guess is null ? new double[playerCount + 1] : [.. guess.X, guess.Z];
        _basis = [.. start.Select((value, variable) => new IntegerRow(null, Coalition.Single(variable), 1, 0, Exact.Binary(value)))];
        Add([.. rows]);
        foreach (IntegerRow row in _rows.Where(row => row.IsEquality).Concat((guess?.Binding ?? []).Select(bound => IntegerRow.Of(bound.Row))))
        {
            if (Array.TrueForAll(_basis, held => held.Source is not null))
                break;
            BigInteger[] products = Products(row);
            if (FirstIndex(k => _basis[k].Source is null && !products[k].IsZero) is { } stay)
                Pivot(stay, row, products);
        }

        // A row that pulls the wrong way gives way to a stay on its other side, which makes the basis dual feasible.
        for (int k = 0; k < _basis.Length; k++)
        {
            if (_basis[k].IsEquality || Multiplier(k).Sign >= 0)
                continue;
            _basis[k] = _basis[k].Opposite();
            _inverse.Negate(k);
        }
    }

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _rows.Count;
        _rows.AddRange(rows.Where(row => _keys.Add(row.Key)).Select(IntegerRow.Of));
        return _rows.Count > before;
    }

    public ExactSolution Solve()
    {
        for (int pivots = 0; ; pivots++)
        {
            _budget.Check();
            ExactVector point = _inverse.Solve(ExactVector.Of([.. _basis.Select(row => row.Limit)]));

            // Bland's rule is slow but cannot cycle, so it takes over from a long run.
            if (FindBroken(point, first: pivots > 20 * _basis.Length) is { } broken)
                Enter(broken);
            else if (FirstIndex(k => _basis[k].Source is null && Multiplier(k).Sign > 0) is { } stay)
                Release(stay, point);
            else
                return new ExactSolution(point, [.. Support()]);
        }
    }

    /// <summary>Row k's multiplier, times the determinant.</summary>
    private BigInteger Multiplier(int k) => -_objective.Direction * _inverse.Columns[k][_objective.Variable];

    private IEnumerable<(Row, Fraction)> Support() => Enumerable.Range(0, _basis.Length)
        .Where(k => !_basis[k].IsEquality && Multiplier(k).Sign > 0)
        .Select(k => (_basis[k].Source!, new Fraction(Multiplier(k) * _basis[k].Source!.ExactShare.Denominator, _inverse.Determinant)));

    private IntegerRow? FindBroken(ExactVector point, bool first)
    {
        (IntegerRow? worst, BigInteger most, BigInteger scale) = (null, BigInteger.Zero, BigInteger.One);
        foreach (IntegerRow row in _rows)
        {
            BigInteger violation = row.ScaledViolation(point);
            if (row.IsEquality && !violation.IsZero)
                throw new InfeasibleProgramException([row.Source!]);
            if (violation.Sign <= 0)
                continue;
            if (first)
                return row;
            BigInteger rowScale = row.Limit.Denominator * BigInteger.Abs(row.OnMembers);
            if (violation * scale > most * rowScale)
                (worst, most, scale) = (row, violation, rowScale);
        }

        return worst;
    }

    /// <summary>The dual ratio test. Ties go to a stay, then to the earliest row.</summary>
    private void Enter(IntegerRow row)
    {
        BigInteger[] products = Products(row);
        int leaving = -1;
        for (int k = 0; k < _basis.Length; k++)
        {
            // A stay is no constraint, so one without a multiplier may be left on either side.
            bool isLoose = _basis[k].Source is null && Multiplier(k).IsZero && !products[k].IsZero;
            if (isLoose)
            {
                leaving = k;
                break;
            }

            if (_basis[k].IsEquality || products[k].Sign <= 0)
                continue;
            int order = leaving < 0 ? -1 : (Multiplier(k) * products[leaving]).CompareTo(Multiplier(leaving) * products[k]);
            if (order < 0 || (order == 0 && Rank(k) < Rank(leaving)))
                leaving = k;
        }

        if (leaving >= 0)
        {
            Pivot(leaving, row, products);
            return;
        }

        // Only stays can be in the way: move one out just far enough.
        int stay = FirstIndex(k => _basis[k].Source is null && !products[k].IsZero)
            ?? throw new InfeasibleProgramException([row.Source!, .. _basis.Where((_, k) => !products[k].IsZero).Select(held => held.Source!)]);
        ExactVector point = _inverse.Solve(ExactVector.Of([.. _basis.Select(held => held.Limit)]));
        var violation = new Fraction(row.ScaledViolation(point), row.Limit.Denominator * point.Denominator);
        _basis[stay] = _basis[stay] with { Limit = _basis[stay].Limit + (2 * violation * new Fraction(_inverse.Determinant, -products[stay])) };
    }

    /// <summary>A stay holds the objective back. Moves it out until it has passed the first real row in its way, which then enters.</summary>
    private void Release(int stay, ExactVector point)
    {
        BigInteger[] direction = _inverse.Columns[stay];
        Fraction? nearest = null;
        foreach (IntegerRow row in _rows)
        {
            BigInteger rate = row.Dot(direction);
            if (rate.Sign <= 0)
                continue;
            var distance = new Fraction(-row.ScaledViolation(point) * _inverse.Determinant, row.Limit.Denominator * point.Denominator * rate);
            nearest = nearest is { } other ? Exact.Min(other, distance) : distance;
        }

        if (nearest is null)
            throw new UnboundedProgramException(new ExactVector(direction, _inverse.Determinant).ToDoubles());

        // Growing by the limit's own size as well ends any run of releases: a far enough stay is never in the way.
        Fraction limit = _basis[stay].Limit;
        _basis[stay] = _basis[stay] with { Limit = Exact.Floor(limit + (2 * (nearest.Value + limit.Abs()))) + 2 };
    }

    private int Rank(int k) => _basis[k].Source is { } source ? _rows.FindIndex(row => row.Source == source) : -1;

    private BigInteger[] Products(IntegerRow row) => Array.ConvertAll(_inverse.Columns, row.Dot);

    private void Pivot(int k, IntegerRow row, BigInteger[] products)
    {
        _inverse.Replace(k, products, _budget);
        _basis[k] = row;
    }

    private int? FirstIndex(Func<int, bool> fits) => Enumerable.Range(0, _basis.Length).Where(fits).Select(k => (int?)k).FirstOrDefault();
}
