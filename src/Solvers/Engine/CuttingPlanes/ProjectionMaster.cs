namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The point nearest to a reference that keeps the rows at a fixed z, by Goldfarb and Idnani's dual active-set method (1983).
/// A least core has no interior, so any tolerance would move the answer; all of it runs in rationals.
/// </summary>
internal sealed class ProjectionMaster : IMaster<ExactVector>
{
    private readonly List<Row> _rows = [];
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly List<(Row Row, Fraction Multiplier)> _active = [];
    private readonly GramInverse _gram = new();
    private readonly Fraction[] _x;
    private readonly Fraction _z;
    private readonly Budget _budget;

    public ProjectionMaster(IEnumerable<Fraction> reference, Row efficiency, Fraction z, Budget budget)
    {
        _x = [.. reference];
        _z = z;
        _budget = budget;
        Activate(efficiency, _x.Sum() - efficiency.ExactLimit);
    }

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _rows.Count;
        _rows.AddRange(rows.Where(row => _keys.Add(row.Key)));
        return _rows.Count > before;
    }

    /// <summary>The shares, then z.</summary>
    public ExactVector Solve()
    {
        while (true)
        {
            ExactVector point = ExactVector.Of([.. _x, _z]);
            if (MostBroken(point) is not { } broken)
                return point;
            Activate(broken.Row, broken.Violation);
        }
    }

    private (Row Row, Fraction Violation)? MostBroken(ExactVector point)
    {
        (Row Row, Fraction Violation)? worst = null;
        foreach (Row row in Row.BrokenBy(point, _rows))
        {
            Fraction violation = row.Violation(point);
            if (worst is null || violation > worst.Value.Violation)
                worst = (row, violation);
        }

        return worst;
    }

    /// <summary>Moves along the active rows until this one holds, letting go of each whose multiplier reaches 0 on the way.</summary>
    private void Activate(Row row, Fraction violation)
    {
        Fraction multiplier = Fraction.Zero;
        while (true)
        {
            _budget.Check();
            Decomposition parts = Decompose(row);
            (Fraction step, int? blocking) = LongestStep(row, parts, violation);
            for (int player = 0; player < _x.Length; player++)
                _x[player] -= step * parts.Across[player];
            for (int k = 0; k < _active.Count; k++)
                _active[k] = (_active[k].Row, _active[k].Multiplier - (step * parts.Along[k]));
            multiplier += step * _gram.Determinant;
            violation -= step * parts.SquaredDistance;
            if (blocking is not { } leaving)
            {
                _gram.Add(parts.Along, parts.SquaredDistance);
                _active.Add((row, multiplier));
                return;
            }

            _gram.RemoveAt(leaving);
            _active.RemoveAt(leaving);
        }
    }

    private Decomposition Decompose(Row row)
    {
        bool[] isMember = row.Members.ToFlags(_x.Length);
        int[] products = [.. _active.Select(held => row.Direction * held.Row.Direction * CountAmong(held.Row.Members, isMember))];
        BigInteger[] along = _gram.Project(products);
        BigInteger[] across = Array.ConvertAll(isMember, member => member ? row.Direction * _gram.Determinant : BigInteger.Zero);
        BigInteger squaredDistance = row.Members.Count * _gram.Determinant;
        for (int k = 0; k < along.Length; k++)
        {
            squaredDistance -= along[k] * products[k];
            foreach (int player in _active[k].Row.Members.Members)
                across[player] -= _active[k].Row.Direction * along[k];
        }

        return new Decomposition(along, across, squaredDistance);
    }

    private static int CountAmong(Coalition coalition, bool[] isCounted)
    {
        int count = 0;
        foreach (int player in coalition.Members)
            count += isCounted[player] ? 1 : 0;
        return count;
    }

    /// <summary>The step at which the row holds, unless an active row's multiplier reaches 0 first.</summary>
    private (Fraction Step, int? Blocking) LongestStep(Row row, Decomposition parts, Fraction violation)
    {
        Fraction? step = parts.SquaredDistance.IsZero ? null : violation / parts.SquaredDistance;
        int? blocking = null;
        for (int k = 0; k < _active.Count; k++)
        {
            if (_active[k].Row.Kind == RowKind.Equality || parts.Along[k].Sign <= 0)
                continue;
            Fraction toZero = _active[k].Multiplier / parts.Along[k];
            if (step is null || toZero < step)
            {
                step = toZero;
                blocking = k;
            }
        }

        return (step ?? throw new InfeasibleProgramException([row]), blocking);
    }

    /// <summary>A row's normal against those of the active rows. Every number is times the Gram determinant.</summary>
    /// <param name="Along">The coefficients of its projection onto their span.</param>
    /// <param name="Across">What is left of it.</param>
    /// <param name="SquaredDistance">The squared length of that.</param>
    private sealed record Decomposition(BigInteger[] Along, BigInteger[] Across, BigInteger SquaredDistance);
}
