namespace LeastCore.Domain.Branching;

/// <summary>
/// The dual simplex method with steepest edges, on a boxed program. Every basis of such a program is dual feasible once each variable
/// sits at the right end of its range, so a solve goes on from the last basis whatever has changed. It only suggests; it proves nothing.
/// </summary>
internal sealed class DualSimplex(BoxedProgram program, Basis basis)
{
    private const double Feasible = 1e-7;
    private const double LeastPivot = 1e-7;
    private const double CostSlack = 1e-12;
    private const int PivotsPerRefresh = 1000;
    private const int MostPivotsPerRow = 200;

    private readonly List<int> _movable = [];
    private double[] _reduced = [];
    private double[] _pivotRow = [];

    /// <summary>Each variable's value after the last solve.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>Multipliers that suggest that the program has no point, if the last solve found so.</summary>
    public double[]? Ray { get; private set; }

    /// <summary>Minimises costs of about size 1. False if it stalled or lost its precision.</summary>
    public bool Solve(double[] costs, CancellationToken cancellation)
    {
        Ray = null;
        Start(costs);
        for (int pivots = 0; pivots < MostPivotsPerRow * basis.Size; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (basis.PivotsSinceRefresh >= PivotsPerRefresh)
            {
                basis.Refresh();
                Start(costs);
            }

            if (ChooseLeaving() is not (>= 0 and int position))
                return true;
            if (!Step(position))
                return Ray is not null;
        }

        return false;
    }

    /// <summary>The rows' multipliers under which the basic variables have no reduced cost. Each further pass refines them.</summary>
    public double[] Multipliers(double[] costs, int passes)
    {
        double[] multipliers = new double[basis.Size];
        for (int pass = 0; pass < passes; pass++)
        {
            Reduce(costs, multipliers);
            for (int position = 0; position < basis.Size; position++)
            {
                if (basis.VariableAt(position) < program.ColumnCount)
                    DenseVectors.AddScaled(multipliers, _reduced[basis.VariableAt(position)], basis.InverseRow(position));
            }

            for (int row = 0; row < multipliers.Length; row++)
                multipliers[row] = basis.Contains(program.ColumnCount + row) ? 0 : multipliers[row];
        }

        return multipliers;
    }

    private void Reduce(double[] costs, double[] multipliers)
    {
        foreach (int column in program.LiveColumns)
            _reduced[column] = costs[column];
        for (int row = 0; row < multipliers.Length; row++)
        {
            _reduced[program.ColumnCount + row] = multipliers[row];
            if (multipliers[row] != 0)
                program.Rows[row].AddTo(_reduced, -multipliers[row]);
        }
    }

    /// <summary>Puts each variable outside the basis at its cheaper end, and works out the others.</summary>
    private void Start(double[] costs)
    {
        if (Values.Length < program.Ranges.Count)
        {
            Values = [.. Values, .. new double[program.Ranges.Count + 64 - Values.Length]];
            _reduced = new double[Values.Length];
            _pivotRow = new double[Values.Length];
        }

        Reduce(costs, Multipliers(costs, passes: 1));
        _movable.Clear();
        foreach (int column in program.LiveColumns)
            Place(column);
        double[] residuals = new double[basis.Size];
        for (int row = 0; row < residuals.Length; row++)
        {
            Place(program.ColumnCount + row);
            residuals[row] = Values[program.ColumnCount + row] - program.Rows[row].Dot(Values);
        }

        for (int position = 0; position < basis.Size; position++)
            Values[basis.VariableAt(position)] = DenseVectors.Dot(basis.InverseRow(position), residuals);
    }

    private void Place(int variable)
    {
        Interval range = program.Ranges[variable];
        if (!range.IsFixed)
            _movable.Add(variable);
        bool isUndecided = Math.Abs(_reduced[variable]) <= CostSlack;
        bool prefersMost = isUndecided ? 2 * Values[variable] > range.Least + range.Most : _reduced[variable] < 0;
        Values[variable] = basis.Contains(variable) ? 0 : prefersMost ? range.Most : range.Least;
    }

    /// <summary>How far the variable lies above its range, or, if negative, below.</summary>
    private double Excess(int variable) =>
        Values[variable] - Math.Clamp(Values[variable], program.Ranges[variable].Least, program.Ranges[variable].Most);

    private int ChooseLeaving()
    {
        int best = -1;
        double steepest = 0;
        for (int position = 0; position < basis.Size; position++)
        {
            double excess = Excess(basis.VariableAt(position));
            if (Math.Abs(excess) > Feasible && excess * excess > steepest * basis.SquaredNorm(position))
            {
                steepest = excess * excess / basis.SquaredNorm(position);
                best = position;
            }
        }

        return best;
    }

    private bool Step(int position)
    {
        int leaving = basis.VariableAt(position);
        double excess = Excess(leaving);
        int direction = Math.Sign(excess);
        FillPivotRow(basis.InverseRow(position), direction);
        int entering = ChooseEntering();
        if (entering < 0)
        {
            Ray = Floats.Times(direction, basis.InverseRow(position).ToArray());
            return false;
        }

        double[] expressed = basis.Express(entering);
        if (Math.Abs(expressed[position]) < LeastPivot / 2)
            return false;
        double dualStep = Math.Max(0, _reduced[entering] / _pivotRow[entering]);
        foreach (int variable in _movable)
            _reduced[variable] -= dualStep * _pivotRow[variable];
        _reduced[entering] = 0;
        _reduced[leaving] = -direction * dualStep;

        double primalStep = excess / expressed[position];
        for (int other = 0; other < expressed.Length; other++)
            Values[basis.VariableAt(other)] -= primalStep * expressed[other];
        Values[entering] += primalStep;
        Values[leaving] = direction > 0 ? program.Ranges[leaving].Most : program.Ranges[leaving].Least;
        basis.Pivot(position, entering, expressed);
        return true;
    }

    private void FillPivotRow(ReadOnlySpan<double> inverseRow, int direction)
    {
        Array.Clear(_pivotRow);
        for (int row = 0; row < inverseRow.Length; row++)
        {
            if (Math.Abs(inverseRow[row]) < CostSlack)
                continue;
            program.Rows[row].AddTo(_pivotRow, direction * inverseRow[row]);
            _pivotRow[program.ColumnCount + row] = -direction * inverseRow[row];
        }
    }

    /// <summary>The ratio test: the variable whose reduced cost first reaches 0, and among near ties the largest pivot.</summary>
    private int ChooseEntering()
    {
        int best = -1;
        double leastRatio = double.PositiveInfinity;
        foreach (int variable in _movable)
        {
            double pivot = _pivotRow[variable];
            if (Math.Abs(pivot) < LeastPivot)
                continue;
            double ratio = Math.Max(0, _reduced[variable] / pivot);
            if (ratio > leastRatio + CostSlack || basis.Contains(variable))
                continue;
            bool canMove = pivot > 0 == (Values[variable] == program.Ranges[variable].Least);
            if (canMove && (ratio < leastRatio - CostSlack || Math.Abs(pivot) > Math.Abs(_pivotRow[best])))
            {
                leastRatio = ratio;
                best = variable;
            }
        }

        return best;
    }
}
