namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>As many independent rows as there are variables, with their exact inverse. At first all of them are artificial.</summary>
internal sealed class ExactBasis(int size, Budget budget)
{
    private readonly IntegerInverse _inverse = new(size);
    private readonly IntegerRow[] _rows =
        [.. Enumerable.Range(0, size).Select(variable => new IntegerRow(null, Coalition.Single(variable), 1, 0, Fraction.Zero))];

    /// <summary>How much a row is wanted in the basis. A row may take the place of one that is wanted less.</summary>
    private enum Priority
    {
        Artificial,
        Tight,
        HasMultiplier,
        Equality,
    }

    public int Size => size;

    public BigInteger Determinant => _inverse.Determinant;

    public IntegerRow this[int k] => _rows[k];

    /// <summary>The direction along which row k grows by <see cref="Determinant"/> and no other row changes.</summary>
    public IntegerColumn Direction(int k) => _inverse.Columns[k];

    /// <summary>Where all the rows are tight.</summary>
    public ExactVector Point() => _inverse.Solve(ExactVector.Of(Array.ConvertAll(_rows, row => row.Limit)));

    public BigInteger[] Products(IntegerRow row)
    {
        var products = new BigInteger[size];
        for (int k = 0; k < size; k++)
            products[k] = row.Dot(Direction(k));
        return products;
    }

    public int? FindArtificial(Func<int, bool> fits)
    {
        for (int k = 0; k < size; k++)
        {
            if (_rows[k].IsArtificial && fits(k))
                return k;
        }

        return null;
    }

    public void Replace(int k, IntegerRow row, BigInteger[] products)
    {
        _inverse.Replace(k, products, budget);
        _rows[k] = row;
    }

    /// <summary>Replaces row k by the artificial row on its other side.</summary>
    public void Reverse(int k)
    {
        _rows[k] = _rows[k].Opposite();
        Direction(k).Negate();
    }

    public void SetLimit(int k, Fraction limit) => _rows[k] = _rows[k] with { Limit = limit };

    /// <summary>Takes in the equalities and the rows that bind at the guess. Artificial rows through the guess fill any gaps.</summary>
    public void MoveTo(IEnumerable<Row> equalities, FloatSolution? guess)
    {
        List<(Row Row, Priority Priority)> wanted = [.. equalities.Select(row => (row, Priority.Equality))];
        foreach ((Row row, double multiplier) in guess?.Binding ?? [])
            wanted.Add((row, multiplier > 0 ? Priority.HasMultiplier : Priority.Tight));

        Priority[] held = KeepOnly(wanted);
        HashSet<Row?> kept = [.. _rows.Select(row => row.Source)];
        foreach ((Row row, Priority priority) in wanted.Where(entry => !kept.Contains(entry.Row)))
        {
            budget.Check();
            if (FindPlace(row, priority, held) is not { } k)
                continue;
            Replace(k, row.InIntegers, Products(row.InIntegers));
            held[k] = priority;
        }

        if (held.Contains(Priority.Artificial))
            PassArtificialRowsThrough(guess is null ? new double[size] : [.. guess.X, guess.Z]);
    }

    /// <summary>Makes artificial every row that is not wanted, and returns the priority of each.</summary>
    private Priority[] KeepOnly(List<(Row Row, Priority Priority)> wanted)
    {
        var held = new Priority[size];
        Dictionary<Row, Priority> priorities = wanted.ToDictionary(entry => entry.Row, entry => entry.Priority);
        for (int k = 0; k < size; k++)
        {
            if (_rows[k].Source is { } source && !priorities.TryGetValue(source, out held[k]))
                _rows[k] = _rows[k] with { Source = null };
        }

        return held;
    }

    /// <summary>The least wanted row that this one can replace and leave the rows independent.</summary>
    private int? FindPlace(Row row, Priority priority, Priority[] held)
    {
        for (Priority lower = Priority.Artificial; lower < priority; lower++)
        {
            for (int k = 0; k < size; k++)
            {
                if (held[k] == lower && !row.InIntegers.Dot(Direction(k)).IsZero)
                    return k;
            }
        }

        return null;
    }

    private void PassArtificialRowsThrough(double[] guess)
    {
        ExactVector point = ExactVector.Of(Array.ConvertAll(guess, Exact.Binary));
        for (int k = 0; k < size; k++)
        {
            if (_rows[k].IsArtificial)
                SetLimit(k, new Fraction(_rows[k].Dot(point), point.Denominator));
        }
    }
}
