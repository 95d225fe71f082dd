namespace LeastCore.Domain.Branching;

/// <summary>A linear relaxation that gains and loses cuts. The simplex suggests its bounds, and whole numbers prove them.</summary>
internal sealed class Relaxation
{
    /// <summary>The simplex sees costs raised by up to this part of a typical one, so that ties do not stall it.</summary>
    private const double Perturbation = 1e-9;

    private const int SpareCuts = 30;

    private readonly Basis _basis;
    private readonly DualSimplex _simplex;
    private readonly int _permanentRows;
    private int _rowsAtLastPurge;
    private Int128[] _costs = [];
    private double[] _scaledCosts = [];
    private double[] _perturbedCosts = [];

    public Relaxation(IReadOnlyList<Interval> columns, IReadOnlyList<Constraint> constraints)
    {
        Program = new BoxedProgram(columns);
        ReducedCosts = new Int128[columns.Count];
        _basis = new Basis(Program);
        _simplex = new DualSimplex(Program, _basis);
        _permanentRows = constraints.Count;
        Add(constraints);
    }

    public BoxedProgram Program { get; }

    /// <summary>The power of two in which the simplex counts costs.</summary>
    public double TypicalCost { get; private set; }

    public double[] Values => _simplex.Values;

    /// <summary>Of the last bound: moving a column from its cheaper end adds at least so much a unit.</summary>
    public Int128[] ReducedCosts { get; }

    public void SetCosts(Int128[] costs)
    {
        Program.RestoreColumns();
        _costs = costs;
        double[] sizes = [.. costs.Select(cost => Math.Abs((double)cost)).Where(size => size > 0).Order()];
        TypicalCost = sizes.Length == 0 ? 1 : Math.ScaleB(1, Math.ILogB(sizes[sizes.Length / 2]));
        _scaledCosts = Array.ConvertAll(costs, cost => (double)cost / TypicalCost);
        var noise = new Random(0);
        _perturbedCosts = Array.ConvertAll(_scaledCosts, cost => cost + (Perturbation * noise.NextDouble()));
    }

    /// <summary>Adds cuts to a solved relaxation. Older ones make room first, as the new ones do not bind yet either.</summary>
    public void AddCuts(IEnumerable<Constraint> cuts)
    {
        PurgeCuts();
        Add(cuts);
    }

    /// <summary>Retires those of the columns that are outside the basis, if they are enough to repay the work.</summary>
    public void Retire(Predicate<int> isUseless)
    {
        int[] retired = Array.FindAll(Program.LiveColumns, column => isUseless(column) && !_basis.Contains(column));
        if (4 * retired.Length < Program.LiveColumns.Length)
            return;
        Program.Retire(retired);
        foreach (int column in retired)
            Values[column] = 0;
    }

    /// <summary>A proven bound on the cost of every point within the ranges, or null if it is proven that there is none.</summary>
    public Int128? Solve(CancellationToken cancellation)
    {
        if (!TrySolve(cancellation))
        {
            _basis.Reset();
            if (!TrySolve(cancellation))
                throw new InvalidOperationException("The simplex method lost its precision twice on one relaxation.");
        }

        if (_simplex.Ray is not null)
            return null;
        return Program.Bound(_costs, Floats.Times(TypicalCost, _simplex.Multipliers(_scaledCosts, passes: 2)), ReducedCosts);
    }

    private void Add(IEnumerable<Constraint> cuts)
    {
        foreach (Constraint cut in cuts)
        {
            Program.Add(cut);
            _basis.AddRow();
        }
    }

    /// <summary>Drops the cuts that do not bind, once enough have gathered to slow the pivots.</summary>
    private void PurgeCuts()
    {
        if (Program.Rows.Count < Math.Max(_permanentRows, _rowsAtLastPurge) + SpareCuts)
            return;
        for (int row = Program.Rows.Count - 1; row >= _permanentRows; row--)
        {
            if (!_basis.Contains(Program.ColumnCount + row))
                continue;
            _basis.RemoveRow(row);
            Program.RemoveRow(row);
        }

        _rowsAtLastPurge = Program.Rows.Count;
    }

    private bool TrySolve(CancellationToken cancellation) =>
        _simplex.Solve(_perturbedCosts, cancellation) && (_simplex.Ray is not { } ray || ProvesInfeasible(ray));

    /// <summary>Farkas's lemma: with no costs at all, only a program without points has a bound above 0.</summary>
    private bool ProvesInfeasible(double[] ray) =>
        Program.Bound(new Int128[Program.ColumnCount], Floats.Times(1L << 60, ray), ReducedCosts) > 0;
}
