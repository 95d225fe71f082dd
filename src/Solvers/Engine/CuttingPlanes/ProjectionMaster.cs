namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The point nearest to a reference that keeps the rows at a fixed z, by Goldfarb and Idnani's dual active-set method (1983).
/// A least core has no interior, so any tolerance would move the answer; all of it runs in rationals.
/// </summary>
internal sealed class ProjectionMaster : IMaster<ExactVector>
{
    private readonly List<(Row Row, Fraction Limit)> _rows = [];
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly List<(Row Row, Fraction Multiplier)> _active = [];
    private readonly GramInverse _gram = new();
    private readonly Fraction[] _x;
    private readonly Fraction _z;
    private readonly Budget _budget;

    public ProjectionMaster(IEnumerable<Fraction> reference, Row efficiency, Fraction z, Budget budget)
    {
        (_x, _z, _budget) = ([.. reference], z, budget);
        Activate(efficiency, _x.Sum() - efficiency.ExactLimit);
    }

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _rows.Count;
        _rows.AddRange(rows.Where(row => _keys.Add(row.Key)).Select(row => (row, row.ExactLimit + (row.ExactShare * _z))));
        return _rows.Count > before;
    }

    /// <summary>The shares, then z.</summary>
    public ExactVector Solve()
    {
        while (true)
        {
            ExactVector point = ExactVector.Of([.. _x, _z]);
            (Row? worst, Fraction most) = (null, Fraction.Zero);
            foreach ((Row row, Fraction limit) in _rows)
            {
                BigInteger excess = (row.Direction * point.NumeratorSum(row.Members) * limit.Denominator) - (limit.Numerator * point.Denominator);
                if (excess.Sign > 0 && new Fraction(excess, limit.Denominator * point.Denominator) is var violation && violation > most)
                    (worst, most) = (row, violation);
            }

            if (worst is null)
                return point;
            Activate(worst, most);
        }
    }

    /// <summary>Moves along the active rows until this one holds, letting go of each whose multiplier reaches 0 on the way.</summary>
    private void Activate(Row row, Fraction violation)
    {
        bool[] isMember = row.Members.ToFlags(_x.Length);
        Fraction multiplier = Fraction.Zero;
        while (true)
        {
            _budget.Check();
            int[] products = [.. _active.Select(held => row.Direction * held.Row.Direction * held.Row.Members.Members.ToArray().Count(player => isMember[player]))];
            BigInteger[] along = _gram.Project(products);
            BigInteger[] across = Array.ConvertAll(isMember, member => member ? row.Direction * _gram.Determinant : BigInteger.Zero);
            BigInteger rise = row.Members.Count * _gram.Determinant;
            for (int k = 0; k < along.Length; k++)
            {
                rise -= along[k] * products[k];
                foreach (int player in _active[k].Row.Members.Members)
                    across[player] -= _active[k].Row.Direction * along[k];
            }

            // Steps are measured in units of the determinant, like the two vectors.
            (Fraction? step, int blocking) = (rise.IsZero ? null : violation / rise, -1);
            for (int k = 0; k < along.Length; k++)
            {
                if (_active[k].Row.Kind != RowKind.Equality && along[k].Sign > 0 && _active[k].Multiplier / along[k] is var limit && !(step <= limit))
                    (step, blocking) = (limit, k);
            }

            Fraction length = step ?? throw new InfeasibleProgramException([row]);
            for (int player = 0; player < _x.Length; player++)
                _x[player] -= length * across[player];
            for (int k = 0; k < along.Length; k++)
                _active[k] = (_active[k].Row, _active[k].Multiplier - (length * along[k]));
            (multiplier, violation) = (multiplier + (length * _gram.Determinant), violation - (length * rise));
            if (blocking < 0)
            {
                _gram.Add(along, rise);
                _active.Add((row, multiplier));
                return;
            }

            _gram.RemoveAt(blocking);
            _active.RemoveAt(blocking);
        }
    }
}
