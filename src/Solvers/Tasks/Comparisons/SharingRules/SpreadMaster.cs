using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>
/// Minimises highest − lowest with lowest ≤ x_i / a_i ≤ highest, over the rows so far at a fixed penalty. The variables are moves
/// from a start that keeps every row, so no rounding can make the program infeasible. The solver is given the dual,
/// in which a new row is a column and the last basis stays feasible.
/// </summary>
internal sealed class SpreadMaster : IMaster<double[]>, IDisposable
{
    /// <summary>The start's spread in the solver's units. It is large, because the solver's tolerances are absolute.</summary>
    private const double ScaledSpread = 1024;

    private readonly double[] _start;
    private readonly double _level;
    private readonly double _unit;
    private readonly Budget _budget;
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly List<Constraint> _constraints = [];
    private LinearProgram _program;

    /// <summary>The start and the stand-alone values are in cost form, and the latter all have one sign.</summary>
    public SpreadMaster(double[] start, double[] standalone, double level, Budget budget)
    {
        _start = start;
        _level = level;
        _budget = budget;
        _program = NewProgram(warmStart: true);

        double[] ratios = [.. start.Zip(standalone, (share, alone) => share / alone)];
        double lowest = ratios.Min();
        double ratioUnit = Math.Max(ratios.Max() - lowest, 1e-9 * Math.Max(1, Math.Abs(lowest))) / ScaledSpread;
        _unit = ratioUnit * standalone.Average(Math.Abs);

        Add(new Constraint([.. Enumerable.Range(0, start.Length).Select(player => (player, 1.0))], Limit: 0, IsEquality: true));
        foreach ((int player, double ratio) in ratios.Index())
        {
            double perMove = _unit / ratioUnit / standalone[player];
            double startRatio = (ratio - lowest) / ratioUnit;
            Add(new Constraint([(player, perMove), (Highest, -1)], -startRatio));
            Add(new Constraint([(player, -perMove), (Lowest, 1)], startRatio));
        }
    }

    private int Highest => _start.Length;

    private int Lowest => _start.Length + 1;

    public bool Add(IReadOnlyList<Row> rows)
    {
        int before = _constraints.Count;
        foreach (Row row in rows)
        {
            if (!_keys.Add(row.Key))
                continue;
            double room = Math.Max(0, -row.Violation(_start, _level));
            Add(new Constraint([.. row.Members.Members.ToArray().Select(player => (player, (double)row.Direction))], room / _unit));
        }

        return _constraints.Count > before;
    }

    /// <summary>The shares. Never null, since an earlier solution would break the rows added after it.</summary>
    public double[] Solve()
    {
        LinearSolution solution = _program.Solve() ?? SolveAfresh()
            ?? throw Sharing.OutOfReach("its linear program is too ill-conditioned to solve in floating point");
        return [.. _start.Select((share, player) => share + (_unit * solution.Duals[player]))];
    }

    public void Dispose() => _program.Dispose();

    private LinearSolution? SolveAfresh()
    {
        _program.Dispose();
        _program = NewProgram(warmStart: false);
        _constraints.ForEach(Pose);
        return _program.Solve();
    }

    private LinearProgram NewProgram(bool warmStart)
    {
        var program = new LinearProgram(_start.Length + 2, warmStart, _budget);
        program.SetRightHandSide(Highest, -1);
        program.SetRightHandSide(Lowest, 1);
        return program;
    }

    private void Add(Constraint constraint)
    {
        _constraints.Add(constraint);
        Pose(constraint);
    }

    private void Pose(Constraint constraint)
    {
        int column = _program.AddColumn(constraint.Limit, isFree: constraint.IsEquality);
        foreach ((int variable, double coefficient) in constraint.Terms)
            _program.SetCoefficient(variable, column, coefficient);
    }

    /// <summary>Σ terms ≤ limit, or = limit.</summary>
    private sealed record Constraint((int Variable, double Coefficient)[] Terms, double Limit, bool IsEquality = false);
}
