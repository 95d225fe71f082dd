using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <param name="X">The shares.</param>
/// <param name="Z">The penalty.</param>
/// <param name="Binding">The rows that are tight, by falling multiplier; multipliers are right only up to a common factor.</param>
internal sealed record FloatSolution(double[] X, double Z, IReadOnlyList<(Row Row, double Multiplier)> Binding);

/// <summary>
/// The master program in GLOP, which sees shares less an origin and scaled by a power of two. It only guesses; nothing it says is trusted.
/// GLOP is given the dual, with a column for each row, so that its bases have n + 1 rows however many cuts there are.
/// </summary>
internal sealed class FloatMaster : IMaster<FloatSolution>, IDisposable
{
    private const double Tight = 1e-9;

    /// <summary>A row that has had room for this many solves in a row may be dropped.</summary>
    private const int IdleSolves = 3;

    private readonly double[] _origin;
    private readonly Budget _budget;
    private readonly int _permanentRows;
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly double _shareScale;
    private List<Entry> _entries = [];
    private LinearProgram? _program;
    private double _scale;
    private double _optimumAtLastDrop = double.NegativeInfinity;

    /// <summary>Starts from rows that keep the program bounded, and are never dropped.</summary>
    public FloatMaster(double[] origin, IEnumerable<Row> rows, Budget budget)
    {
        (_origin, _budget) = (origin, budget);
        Objective = new Objective(origin.Length);
        Add([.. rows]);
        _permanentRows = _entries.Count;
        _scale = _entries.Max(entry => Math.Abs(entry.Limit));
        _shareScale = _entries.Where(entry => entry.Row.Kind == RowKind.Stability).Select(entry => entry.Row.Share).Where(share => share > 0).DefaultIfEmpty(1).Max();
    }

    public Objective Objective
    {
        get;
        set
        {
            _program?.SetRightHandSide(field.Variable, 0);
            _program?.SetRightHandSide(value.Variable, -value.Direction);
            (field, _optimumAtLastDrop) = (value, double.NegativeInfinity);
        }
    }

    public IEnumerable<Row> Rows => _entries.Select(entry => entry.Row);

    public bool Has(Row row) => _keys.Contains(row.Key);

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _entries.Count;
        foreach (Row row in rows.Where(row => _keys.Add(row.Key)))
        {
            var entry = new Entry(row, row.Limit - (row.Direction * Floats.Sum(_origin, row.Members)));
            _entries.Add(entry);

            // A row far tighter than the first ones shows that the scale was too small.
            if (-entry.Limit > 1024 * _scale)
            {
                _scale = -entry.Limit;
                Dispose();
            }

            if (_program is not null)
                Write(_program, entry);
        }

        return _entries.Count > before;
    }

    public FloatSolution? Solve()
    {
        LinearSolution? solved = (_program ??= Build(warmStart: true)).Solve();
        if (solved is null)
        {
            Dispose();
            using LinearProgram careful = Build(warmStart: false);
            solved = careful.Solve();
        }

        return solved is not null && solved.Duals.All(value => Math.Abs(value) < 1e12) ? Read(solved) : null;
    }

    /// <summary>The same rows and objective in exact arithmetic, started from a guess.</summary>
    public ExactMaster ToExact(FloatSolution? guess) => new(_origin.Length, Rows, Objective, guess, _budget);

    public void Dispose()
    {
        _program?.Dispose();
        _program = null;
    }

    private LinearProgram Build(bool warmStart)
    {
        _scale = _scale > 0 ? Math.ScaleB(1, Math.ILogB(_scale)) : 1;
        var program = new LinearProgram(_origin.Length + 1, warmStart, _budget);
        program.SetRightHandSide(Objective.Variable, -Objective.Direction);
        foreach (Entry entry in _entries)
            Write(program, entry);
        return program;
    }

    private void Write(LinearProgram program, Entry entry)
    {
        Row row = entry.Row;

        // A row on z alone is scaled as z is.
        double factor = row.Members.Count == 0 ? _shareScale : 1;
        int column = program.AddColumn(factor * entry.Limit / _scale, isFree: row.Kind == RowKind.Equality);
        foreach (int player in row.Members.Members)
            program.SetCoefficient(player, column, row.Direction);
        program.SetCoefficient(_origin.Length, column, -factor * row.Share / _shareScale);
    }

    private FloatSolution Read(LinearSolution solved)
    {
        int n = _origin.Length;
        double[] y = solved.Duals;
        List<(Row Row, double Multiplier)> binding = [];
        for (int k = 0; k < _entries.Count; k++)
        {
            (Entry entry, Row row) = (_entries[k], _entries[k].Row);
            double room = (entry.Limit / _scale) + (row.Share / _shareScale * y[n]);
            foreach (int player in row.Members.Members)
                room -= row.Direction * y[player];
            bool binds = room <= Tight || solved.Values[k] > Tight;
            entry.Idle = binds ? 0 : entry.Idle + 1;
            if (binds && row.Kind != RowKind.Equality)
                binding.Add((row, solved.Values[k] > 1e-13 ? solved.Values[k] : 0));
        }

        var solution = new FloatSolution(
            [.. _origin.Select((start, player) => start + (_scale * y[player]))],
            y[n] * _scale / _shareScale,
            [.. binding.OrderByDescending(bound => bound.Multiplier)]);
        DropIdleRows(Objective.Direction * y[Objective.Variable] * _scale);
        return solution;
    }

    /// <summary>GLOP cannot delete columns, and slows as they pile up. Dropping only after the optimum has risen rules out a cycle.</summary>
    private void DropIdleRows(double optimum)
    {
        int idle = _entries.Skip(_permanentRows).Count(entry => entry.Idle >= IdleSolves);
        if (idle < 100 + (4 * _origin.Length) || optimum <= _optimumAtLastDrop + (Tight * _scale))
            return;
        _optimumAtLastDrop = optimum;
        _entries = [.. _entries.Where((entry, k) => k < _permanentRows || entry.Idle < IdleSolves)];
        _keys.IntersectWith(_entries.Select(entry => entry.Row.Key));
        Dispose();
    }

    /// <summary>A row with its limit measured from the origin.</summary>
    private sealed record Entry(Row Row, double Limit)
    {
        public int Idle { get; set; }
    }
}
