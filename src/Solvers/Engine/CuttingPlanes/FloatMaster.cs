using LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <param name="X">The shares.</param>
/// <param name="Z">The penalty.</param>
/// <param name="Binding">The rows that are tight, by falling multiplier; multipliers are right only up to a common factor.</param>
internal sealed record FloatSolution(double[] X, double Z, IReadOnlyList<(Row Row, double Multiplier)> Binding);

/// <summary>
/// The master program in floating point. Its solver sees shares less an origin and scaled by a power of two.
/// It only guesses; nothing it says is trusted.
/// </summary>
internal sealed class FloatMaster : IMaster<FloatSolution>, IDisposable
{
    /// <summary>Past this size GLOP's sparse factors beat a dense inverse.</summary>
    private const int MostDensePlayers = 256;

    /// <summary>After giving up this often, the dense simplex is not tried again.</summary>
    private const int MostDenseFailures = 3;

    /// <summary>A row that has had room for this many solves in a row may be dropped.</summary>
    private const int IdleSolves = 3;

    private const double Tight = 1e-9;
    private const double SmallestMultiplier = 1e-13;

    /// <summary>A scaled point beyond this is a solver's way of saying that the program is unbounded.</summary>
    private const double LargestScaledShare = 1e12;

    /// <summary>A row this many times tighter than the first ones shows that the scale was too small.</summary>
    private const double RescaleFactor = 1024;

    private readonly double[] _origin;
    private readonly Budget _budget;
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly List<Entry> _entries = [];
    private readonly double _penaltyScale;
    private IDualProgram? _program;
    private ExactMaster? _exact;
    private double _scale;
    private double _optimumAtLastDrop = double.NegativeInfinity;
    private int _denseFailures;

    /// <summary>Starts from rows that keep the program bounded, and are never dropped as idle.</summary>
    public FloatMaster(double[] origin, IEnumerable<Row> rows, Budget budget)
    {
        _origin = origin;
        _budget = budget;
        Objective = new Objective(origin.Length);
        Add(rows, isPermanent: true);
        _scale = _entries.Max(entry => Math.Abs(entry.Limit));
        _penaltyScale = Rows.Where(row => row is { Kind: RowKind.Stability, Share: > 0 }).Select(row => row.Share).DefaultIfEmpty(1).Max();
    }

    public Objective Objective
    {
        get;
        set
        {
            _program?.SetRightHandSide(field.Variable, 0);
            _program?.SetRightHandSide(value.Variable, -value.Direction);
            _optimumAtLastDrop = double.NegativeInfinity;
            field = value;
        }
    }

    public IEnumerable<Row> Rows => _entries.Select(entry => entry.Row);

    public bool Has(Row row) => _keys.Contains(row.Key);

    public bool Add(IReadOnlyList<Row> rows) => Add(rows, isPermanent: false);

    /// <summary>Goes on to the next level of a nucleolus: adds equalities, and removes the inequalities that they settle.</summary>
    public void Settle(IEnumerable<Row> equalities, Func<Row, bool> isSettled)
    {
        Remove(entry => entry.Row.Kind != RowKind.Equality && isSettled(entry.Row));
        Add(equalities, isPermanent: true);
        _optimumAtLastDrop = double.NegativeInfinity;
    }

    public FloatSolution? Solve()
    {
        DualSolution? solved = SolveWarm() ?? SolveCarefully();
        bool isUsable = solved is not null && Floats.LargestSize(solved.Duals) < LargestScaledShare;
        return isUsable ? Read(solved!) : null;
    }

    /// <summary>
    /// The same rows and objective in exact arithmetic, started from a guess. Each call takes over the last one's master.
    /// </summary>
    public ExactMaster ToExact(FloatSolution? guess)
    {
        if (_exact is null)
            _exact = new ExactMaster(_origin.Length, Rows, Objective, guess, _budget);
        else
            _exact.Restart(Rows, Objective, guess);
        return _exact;
    }

    public void Dispose() => DiscardProgram();

    private bool Add(IEnumerable<Row> rows, bool isPermanent)
    {
        int before = _entries.Count;
        foreach (Row row in rows)
        {
            if (!_keys.Add(row.Key))
                continue;
            var entry = new Entry(row, row.Limit - (row.Direction * Floats.Sum(_origin, row.Members)), isPermanent);
            _entries.Add(entry);
            if (-entry.Limit > RescaleFactor * _scale)
            {
                _scale = -entry.Limit;
                DiscardProgram();
            }

            _program?.Add(ColumnOf(entry));
        }

        return _entries.Count > before;
    }

    private void Remove(Predicate<Entry> isRemoved)
    {
        bool[] removed = [.. _entries.Select(entry => isRemoved(entry))];
        Entry[] before = [.. _entries];
        _entries.Clear();
        for (int k = 0; k < before.Length; k++)
        {
            if (removed[k])
                _keys.Remove(before[k].Row.Key);
            else
                _entries.Add(before[k]);
        }

        if (_program?.TryRemove(removed) == false)
            DiscardProgram();
    }

    private DualSolution? SolveWarm()
    {
        int equations = _origin.Length + 1;
        bool isDense = _origin.Length <= MostDensePlayers && _denseFailures < MostDenseFailures;
        _program ??= Fill(isDense ? new DenseSimplex(equations, _budget) : new GlopDual(equations, warmStart: true, _budget));
        DualSolution? solved = _program.Solve();
        if (solved is null)
        {
            _denseFailures++;
            DiscardProgram();
        }

        return solved;
    }

    private DualSolution? SolveCarefully()
    {
        using IDualProgram careful = Fill(new GlopDual(_origin.Length + 1, warmStart: false, _budget));
        return careful.Solve();
    }

    private IDualProgram Fill(IDualProgram program)
    {
        _scale = _scale > 0 ? Math.ScaleB(1, Math.ILogB(_scale)) : 1;
        program.SetRightHandSide(Objective.Variable, -Objective.Direction);
        foreach (Entry entry in _entries)
            program.Add(ColumnOf(entry));
        return program;
    }

    private void DiscardProgram()
    {
        _program?.Dispose();
        _program = null;
    }

    private Column ColumnOf(Entry entry)
    {
        Row row = entry.Row;

        // A row on z alone is scaled as z is.
        double factor = row.Members.Count == 0 ? _penaltyScale : 1;
        double onPenalty = -factor * row.Share / _penaltyScale;
        return new Column(factor * entry.Limit / _scale, row.Members, row.Direction, onPenalty, IsFree: row.Kind == RowKind.Equality);
    }

    private FloatSolution Read(DualSolution solved)
    {
        List<(Row Row, double Multiplier)> binding = [];
        for (int k = 0; k < _entries.Count; k++)
        {
            Entry entry = _entries[k];
            bool binds = solved.ReducedCosts[k] <= Tight || solved.Values[k] > Tight;
            entry.Idle = binds ? 0 : entry.Idle + 1;
            if (binds && entry.Row.Kind != RowKind.Equality)
                binding.Add((entry.Row, solved.Values[k] > SmallestMultiplier ? solved.Values[k] : 0));
        }

        double[] shares = new double[_origin.Length];
        for (int player = 0; player < shares.Length; player++)
            shares[player] = _origin[player] + (_scale * solved.Duals[player]);
        double penalty = solved.Duals[^1] * _scale / _penaltyScale;
        DropIdleRows(Objective.Direction * solved.Duals[Objective.Variable] * _scale);
        return new FloatSolution(shares, penalty, [.. binding.OrderByDescending(bound => bound.Multiplier)]);
    }

    /// <summary>A solver slows as rows pile up. Dropping them only after the optimum has risen rules out a cycle.</summary>
    private void DropIdleRows(double optimum)
    {
        int mostIdleRows = 100 + (4 * _origin.Length);
        if (_entries.Count < mostIdleRows || optimum <= _optimumAtLastDrop + (Tight * _scale))
            return;
        if (_entries.Count(entry => entry.IsDroppable) < mostIdleRows)
            return;
        _optimumAtLastDrop = optimum;
        Remove(entry => entry.IsDroppable);
    }

    /// <summary>A row with its limit measured from the origin.</summary>
    private sealed record Entry(Row Row, double Limit, bool IsPermanent)
    {
        public int Idle { get; set; }

        public bool IsDroppable => !IsPermanent && Idle >= IdleSolves;
    }
}
