namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// The floating-point twin of <see cref="ProjectionMaster"/>. It only guesses which rows bind; nothing it says is trusted.
/// Projecting a far point in one direction also guesses the extreme point that way, and in far fewer rounds than a linear program,
/// whose vertices swing widely in the shares that the objective does not name.
/// </summary>
internal sealed class FloatProjection : IMaster<FloatSolution>
{
    /// <summary>A row whose squared distance from the span of the active ones is below this lies in it.</summary>
    private const double Dependent = 1e-14;

    private const double LeastWeight = 1e-9;

    /// <summary>A solve that activates more rows than this for each player is taken to cycle.</summary>
    private const int MostStepsPerPlayer = 200;

    /// <summary>A row through a degenerate vertex carries the errors of all the active ones, some of them many times over.</summary>
    private const int RoundingsForgiven = 2048;

    /// <summary>The long steps from a far reference leave errors of up to so many tolerances in the point.</summary>
    private const double MostDrift = 1e4;

    private readonly double[] _x;
    private readonly double _z;
    private readonly Budget _budget;
    private readonly QrFactors _factors;
    private readonly List<(Row Row, double Multiplier)> _active = [];
    private readonly List<(Row Row, double[] Normal)> _waiting = [];
    private readonly List<(Row Row, double[] Normal)> _pool = [];
    private readonly PackedCoalitions _poolMembers;
    private readonly double _tolerance;
    private double[] _poolSums = [];
    private bool _isRefined;

    /// <summary>Takes the size that Σ|x| has near the projection, which sets the tolerance.</summary>
    public FloatProjection(double[] reference, Row efficiency, double z, double size, Budget budget)
    {
        _x = [.. reference];
        _z = z;
        _budget = budget;
        _factors = new QrFactors(reference.Length);
        _poolMembers = new PackedCoalitions(reference.Length);
        _tolerance = Floats.Error(RoundingsForgiven, size + Math.Abs(z));
        Activate(efficiency, NormalOf(efficiency));
    }

    /// <summary>False if the point breaks none of the rows.</summary>
    public bool Add(IReadOnlyList<Row> rows)
    {
        _waiting.Clear();
        _waiting.AddRange(rows.Select(row => (row, NormalOf(row))));
        _pool.AddRange(_waiting);
        foreach (Row row in rows)
            _poolMembers.Add(row.Members);
        return MostBroken() is not null;
    }

    public bool Breaks(Row row) => Violation(row, NormalOf(row)) > _tolerance;

    public FloatSolution? Solve()
    {
        for (int step = 0; step <= MostStepsPerPlayer * _x.Length; step++)
        {
            _budget.Check();
            (Row Row, double[] Normal)? broken = MostBroken() ?? (_isRefined ? MostBrokenInPool() : null);
            if (!_isRefined && MayBeDrift(broken))
                Refine();
            else if (broken is not var (row, normal))
                return new FloatSolution([.. _x], _z, [.. _active.Skip(1).OrderByDescending(held => held.Multiplier)]);
            else if (!Activate(row, normal))
                return null;
        }

        return null;
    }

    /// <summary>Whether the active rows alone keep the player's share from falling, so that they solve that linear program too.</summary>
    public bool HoldsUp(int player)
    {
        double[] down = new double[_x.Length];
        down[player] = -1;
        double[] coordinates = _factors.Coordinates(down);
        ReadOnlySpan<double> across = coordinates.AsSpan(_factors.Count);
        return Dense.Dot(across, across) <= Dependent && _factors.Weights(coordinates).Skip(1).All(weight => weight >= -LeastWeight);
    }

    private bool MayBeDrift((Row Row, double[] Normal)? broken) =>
        broken is not var (row, normal) || Violation(row, normal) < MostDrift * _tolerance;

    /// <summary>One step of iterative refinement, which puts the point back on its active rows.</summary>
    private void Refine()
    {
        _factors.AddShortestSolution(_x, [.. _active.Select(held => -held.Row.Violation(_x, _z))]);
        _isRefined = true;
    }

    /// <summary>The pool is long, so it is only read once the short list of waiting rows holds.</summary>
    private (Row Row, double[] Normal)? MostBrokenInPool()
    {
        _waiting.Clear();
        if (_poolSums.Length < _pool.Count)
            _poolSums = new double[2 * _pool.Count];
        _poolMembers.Sum(_x, _poolSums.AsSpan(0, _pool.Count));
        for (int k = 0; k < _pool.Count; k++)
        {
            Row row = _pool[k].Row;
            if ((row.Direction * _poolSums[k]) - (row.Share * _z) - row.Limit > _tolerance)
                _waiting.Add(_pool[k]);
        }

        return MostBroken();
    }

    private (Row Row, double[] Normal)? MostBroken()
    {
        (Row, double[])? worst = null;
        double most = _tolerance;
        foreach ((Row row, double[] normal) in _waiting)
        {
            double violation = Violation(row, normal);
            if (violation <= most)
                continue;
            most = violation;
            worst = (row, normal);
        }

        return worst;
    }

    /// <summary>Moves along the active rows until this one holds, and drops each whose multiplier reaches 0. False if it cannot.</summary>
    private bool Activate(Row row, double[] normal)
    {
        _isRefined = false;
        for (double multiplier = 0; ;)
        {
            double[] coordinates = _factors.Coordinates(normal);
            double[] weights = _factors.Weights(coordinates);
            ReadOnlySpan<double> across = coordinates.AsSpan(_factors.Count);
            double rise = Dense.Dot(across, across);
            double step = rise > Dependent ? Violation(row, normal) / rise : double.PositiveInfinity;
            int blocking = -1;

            // The first active row is efficiency, which is never dropped.
            for (int k = 1; k < weights.Length; k++)
            {
                if (weights[k] <= LeastWeight || _active[k].Multiplier >= step * weights[k])
                    continue;
                step = _active[k].Multiplier / weights[k];
                blocking = k;
            }

            if (!double.IsFinite(step))
                return false;
            if (rise > Dependent)
                _factors.AddOrthogonalPart(_x, -step, coordinates);
            for (int k = 1; k < weights.Length; k++)
                _active[k] = (_active[k].Row, Math.Max(0, _active[k].Multiplier - (step * weights[k])));
            multiplier += step;
            if (blocking < 0)
            {
                _factors.Append(coordinates);
                _active.Add((row, multiplier));
                return true;
            }

            _factors.RemoveAt(blocking);
            _active.RemoveAt(blocking);
        }
    }

    private double Violation(Row row, double[] normal) => Dense.Dot(normal, _x) - (row.Share * _z) - row.Limit;

    private double[] NormalOf(Row row) => Array.ConvertAll(row.Members.ToFlags(_x.Length), isMember => isMember ? row.Direction : 0.0);
}
