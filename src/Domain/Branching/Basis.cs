using System.Runtime.InteropServices;

namespace LeastCore.Domain.Branching;

/// <summary>A basis of the equations A·x − sums = 0, with its dense inverse, which follows the program as rows come and go.</summary>
internal sealed class Basis(BoxedProgram program)
{
    private const double Negligible = 1e-12;
    private const double LeastPivot = 1e-7;

    private readonly List<int> _variables = [];
    private readonly List<double[]> _inverse = [];
    private readonly List<double> _squaredNorms = [];
    private readonly List<bool> _isBasic = [.. new bool[program.ColumnCount]];
    private int _rowCapacity = 64;

    public int Size => _variables.Count;

    public int PivotsSinceRefresh { get; private set; }

    public int VariableAt(int position) => _variables[position];

    public bool Contains(int variable) => _isBasic[variable];

    public ReadOnlySpan<double> InverseRow(int position) => _inverse[position].AsSpan(0, Size);

    public double SquaredNorm(int position) => _squaredNorms[position];

    /// <summary>Takes in the program's next row, with its sum as the basic variable.</summary>
    public void AddRow()
    {
        if (Size == _rowCapacity)
            Widen();
        SparseRow row = program.Rows[Size];
        double[] added = new double[_rowCapacity];
        for (int position = 0; position < Size; position++)
        {
            int coefficient = _variables[position] < program.ColumnCount ? row.At(_variables[position]) : 0;
            if (coefficient != 0)
                DenseVectors.AddScaled(added, coefficient, InverseRow(position));
        }

        added[Size] = -1;
        _inverse.Add(added);
        _squaredNorms.Add(DenseVectors.Dot(added, added));
        _variables.Add(program.ColumnCount + Size);
        _isBasic.Add(true);
    }

    /// <summary>Drops a row whose sum is basic.</summary>
    public void RemoveRow(int row)
    {
        int variable = program.ColumnCount + row;
        int position = _variables.IndexOf(variable);
        _variables.RemoveAt(position);
        _inverse.RemoveAt(position);
        _squaredNorms.RemoveAt(position);
        _isBasic.RemoveAt(variable);
        foreach (ref int later in CollectionsMarshal.AsSpan(_variables))
            later -= later > variable ? 1 : 0;
        foreach (double[] entries in _inverse)
        {
            Array.Copy(entries, row + 1, entries, row, Size - row);
            entries[Size] = 0;
        }
    }

    /// <summary>A variable's column in terms of the basis.</summary>
    public double[] Express(int variable)
    {
        double[] expressed = new double[Size];
        for (int row = 0; row < Size; row++)
        {
            int coefficient = variable < program.ColumnCount ? program.Rows[row].At(variable)
                : variable == program.ColumnCount + row ? -1
                : 0;
            for (int position = 0; coefficient != 0 && position < expressed.Length; position++)
                expressed[position] += coefficient * _inverse[position][row];
        }

        return expressed;
    }

    public void Pivot(int position, int entering, double[] expressed)
    {
        Span<double> pivotRow = _inverse[position].AsSpan(0, Size);
        foreach (ref double entry in pivotRow)
            entry = Math.Abs(entry) < Negligible ? 0 : entry / expressed[position];
        for (int other = 0; other < Size; other++)
        {
            if (Math.Abs(expressed[other]) < Negligible)
                continue;
            if (other != position)
                DenseVectors.AddScaled(_inverse[other], -expressed[other], pivotRow);
            _squaredNorms[other] = DenseVectors.Dot(InverseRow(other), InverseRow(other));
        }

        _isBasic[_variables[position]] = false;
        _isBasic[entering] = true;
        _variables[position] = entering;
        PivotsSinceRefresh++;
    }

    /// <summary>Inverts afresh, which clears the rounding that pivots gather. A column that has become dependent stays out.</summary>
    public void Refresh()
    {
        bool[] wasBasic = [.. _isBasic];
        Reset();
        foreach (int column in program.LiveColumns.Where(column => wasBasic[column]))
        {
            double[] expressed = Express(column);
            int position = Enumerable.Range(0, Size).MaxBy(at => wasBasic[_variables[at]] ? 0 : Math.Abs(expressed[at]));
            if (!wasBasic[_variables[position]] && Math.Abs(expressed[position]) > LeastPivot)
                Pivot(position, column, expressed);
        }

        PivotsSinceRefresh = 0;
    }

    /// <summary>Goes back to the basis of all the rows' sums.</summary>
    public void Reset()
    {
        for (int variable = 0; variable < _isBasic.Count; variable++)
            _isBasic[variable] = variable >= program.ColumnCount;
        for (int row = 0; row < Size; row++)
        {
            _variables[row] = program.ColumnCount + row;
            _squaredNorms[row] = 1;
            Array.Clear(_inverse[row]);
            _inverse[row][row] = -1;
        }
    }

    private void Widen()
    {
        _rowCapacity *= 2;
        foreach (ref double[] entries in CollectionsMarshal.AsSpan(_inverse))
            Array.Resize(ref entries, _rowCapacity);
    }
}
