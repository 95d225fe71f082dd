using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>
/// A revised simplex method with a dense inverse, which keeps its basis through every change of the program. New columns are taken in
/// by primal steps; a new right-hand side and removed columns by dual steps. It only guesses, so it can weaken no proof.
/// </summary>
internal sealed partial class DenseSimplex : IDualProgram
{
    /// <summary>The column index of a basic variable that must be 0: one of the first basis, or one that was removed.</summary>
    private const int Artificial = -1;

    private const double ValueTolerance = 1e-10;
    private const double CostTolerance = 1e-11;
    private const double SmallestPivot = 1e-7;

    /// <summary>Ties are the rule in these programs. Random shifts of this size break them, and are taken back after each phase.</summary>
    private const double Perturbation = 1e-7;

    /// <summary>The rounds of a dual and a primal phase. Only the first ones are perturbed.</summary>
    private const int MostRounds = 6;
    private const int PerturbedRounds = 2;

    private readonly int _size;
    private readonly Budget _budget;
    private readonly BasisInverse _inverse;
    private readonly PackedCoalitions _members;
    private readonly List<Column> _columns = [];
    private readonly double[] _rightHandSide;
    private readonly Column[] _basis;
    private readonly int[] _basicIndex;
    private readonly double[] _basicValues;
    private readonly double[] _enteringProduct;

    /// <summary>
    /// For each column, 1 if it may enter the basis in that direction, and else 0. As factors, they spare the pricing loops a branch
    /// that no processor could predict.
    /// </summary>
    private double[] _mayRise = [];
    private double[] _mayFall = [];

    private double[] _reducedCosts = [];
    private double[] _pivotRow = [];
    private int _pivotsLeft;
    private uint _randomState = 1;

    public DenseSimplex(int equationCount, Budget budget)
    {
        _size = equationCount;
        _budget = budget;
        _inverse = new BasisInverse(_size);
        _members = new PackedCoalitions(_size - 1);
        _rightHandSide = new double[_size];
        _basicValues = new double[_size];
        _enteringProduct = new double[_size];
        _basicIndex = new int[_size];
        Array.Fill(_basicIndex, Artificial);
        _basis = new Column[_size];
        for (int player = 0; player < _size - 1; player++)
            _basis[player] = new Column(0, Coalition.Single(player), 1, 0, IsFree: false);
        _basis[^1] = new Column(0, Coalition.Empty, 0, 1, IsFree: false);
    }

    private ReadOnlySpan<Column> Columns => CollectionsMarshal.AsSpan(_columns);

    public void Add(Column column)
    {
        _columns.Add(column);
        _members.Add(column.Members);
    }

    public bool TryRemove(bool[] isRemoved)
    {
        Column[] before = [.. _columns];
        _columns.Clear();
        _members.Clear();
        int[] newIndex = new int[before.Length];
        for (int k = 0; k < before.Length; k++)
        {
            newIndex[k] = isRemoved[k] ? Artificial : _columns.Count;
            if (!isRemoved[k])
                Add(before[k]);
        }

        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] != Artificial)
                _basicIndex[position] = newIndex[_basicIndex[position]];
        }

        return true;
    }

    public void SetRightHandSide(int equation, double value) => _rightHandSide[equation] = value;

    public DualSolution? Solve()
    {
        _budget.Check();
        Prepare();
        for (int round = 0; round < MostRounds; round++)
        {
            if (_inverse.Updates > 100 + (2 * _size) && !_inverse.TryRebuild(_basis))
                return null;
            double perturbation = round < PerturbedRounds ? Perturbation : 0;
            double[] duals = Recompute();
            bool isFeasible = MostInfeasible() is null;
            if (isFeasible && !HasImprovingColumn())
                return Solution(duals);
            if (!isFeasible)
            {
                if (!RunDualPhase(perturbation))
                    return null;
                Recompute();
            }

            if (!RunPrimalPhase(perturbation))
                return null;
        }

        return null;
    }

    public void Dispose()
    {
        // Nothing here is native.
    }

    private void Prepare()
    {
        int count = _columns.Count;
        _pivotsLeft = 1000 + (20 * (_size + count));
        _reducedCosts = new double[count];
        _pivotRow = new double[count];
        _mayRise = new double[count];
        _mayFall = new double[count];
        for (int k = 0; k < count; k++)
            SetBasic(k, false);
        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] != Artificial)
                SetBasic(_basicIndex[position], true);
        }
    }

    private void SetBasic(int column, bool isBasic)
    {
        _mayRise[column] = isBasic ? 0 : 1;
        _mayFall[column] = isBasic || !Columns[column].IsFree ? 0 : 1;
    }

    /// <summary>Works out the values and reduced costs from the inverse, which takes back every shift. Returns the duals.</summary>
    private double[] Recompute()
    {
        _inverse.Multiply(_rightHandSide, _basicValues);
        double[] duals = new double[_size];
        for (int position = 0; position < _size; position++)
            Dense.AddMultiple(duals, _basis[position].Cost, _inverse.Row(position));
        Price(duals);

        // One step of iterative refinement: a basic column's reduced cost is the error of its equation.
        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] != Artificial)
                Dense.AddMultiple(duals, _reducedCosts[_basicIndex[position]], _inverse.Row(position));
        }

        Price(duals);
        return duals;
    }

    private void Price(double[] duals)
    {
        MultiplyColumns(duals, _reducedCosts);
        ReadOnlySpan<Column> columns = Columns;
        for (int k = 0; k < columns.Length; k++)
            _reducedCosts[k] = columns[k].Cost - _reducedCosts[k];
    }

    private void MultiplyColumns(ReadOnlySpan<double> vector, double[] products)
    {
        _members.Sum(vector, products);
        ReadOnlySpan<Column> columns = Columns;
        double last = vector[^1];
        for (int k = 0; k < columns.Length; k++)
            products[k] = (columns[k].OnMembers * products[k]) + (columns[k].OnLast * last);
    }

    /// <summary>
    /// Exchanges two variables, once the pivot row and the entering product are known. False when the solve should give up.
    /// </summary>
    private bool Pivot(int position, int entering)
    {
        double pivot = _enteringProduct[position];
        bool isAccurate = Math.Abs(pivot - _pivotRow[entering]) <= 1e-6 * Math.Abs(pivot);
        if (!isAccurate || _pivotsLeft == 0)
            return false;
        _pivotsLeft--;
        if (_pivotsLeft % 32 == 0)
            _budget.Check();

        double step = _basicValues[position] / pivot;
        Dense.AddMultiple(_basicValues, -step, _enteringProduct);
        _basicValues[position] = step;
        Dense.AddMultiple(_reducedCosts, -_reducedCosts[entering] / pivot, _pivotRow);
        _inverse.Replace(position, _enteringProduct);

        if (_basicIndex[position] != Artificial)
            SetBasic(_basicIndex[position], false);
        SetBasic(entering, true);
        _basicIndex[position] = entering;
        _basis[position] = _columns[entering];
        return _inverse.Updates <= 400 + (4 * _size) || _inverse.TryRebuild(_basis);
    }

    /// <summary>A number from 1 to 2, from a fixed sequence, so that a solve can be repeated.</summary>
    private double NextRandom()
    {
        _randomState = unchecked((_randomState * 1664525) + 1013904223);
        return 1 + (_randomState / (double)uint.MaxValue);
    }

    private DualSolution Solution(double[] duals)
    {
        double[] values = new double[_columns.Count];
        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] == Artificial)
                continue;
            values[_basicIndex[position]] = _basicValues[position];
            _reducedCosts[_basicIndex[position]] = 0;
        }

        return new DualSolution(values, duals, _reducedCosts);
    }
}
