namespace LeastCore.Domain.Branching;

/// <summary>
/// A minimisation in which every column and every row's sum has a finite range. So any multipliers on the rows prove a bound
/// (Neumaier and Shcherbina, 2004), and it is worked out in whole numbers: a floating-point solver need only suggest them.
/// Variables are numbered with the columns first, and then the rows' sums.
/// </summary>
internal sealed class BoxedProgram(IReadOnlyList<Interval> columns)
{
    /// <summary>With costs below 2^CostBits and coefficients below 2^CoefficientBits, no reduced cost overflows.</summary>
    public const int CostBits = 72;

    public const int CoefficientBits = 16;

    private static readonly double LargestMultiplier = Math.ScaleB(1, CostBits + 16);

    private readonly List<SparseRow> _wholeRows = [];
    private readonly bool[] _isRetired = new bool[columns.Count];

    public int ColumnCount => _isRetired.Length;

    public List<Interval> Ranges { get; } = [.. columns];

    /// <summary>The rows, without the retired columns.</summary>
    public List<SparseRow> Rows { get; } = [];

    public int[] LiveColumns { get; private set; } = [.. Enumerable.Range(0, columns.Count)];

    public void Add(Constraint constraint)
    {
        _wholeRows.Add(constraint.Row);
        Rows.Add(LiveColumns.Length == ColumnCount ? constraint.Row : constraint.Row.Without(_isRetired));
        Ranges.Add(constraint.Range);
    }

    public void RemoveRow(int row)
    {
        _wholeRows.RemoveAt(row);
        Rows.RemoveAt(row);
        Ranges.RemoveAt(ColumnCount + row);
    }

    /// <summary>Takes columns to be 0, and spends no more work on them until <see cref="RestoreColumns"/>.</summary>
    public void Retire(IEnumerable<int> retired)
    {
        foreach (int column in retired)
            _isRetired[column] = true;
        LiveColumns = Array.FindAll(LiveColumns, column => !_isRetired[column]);
        for (int row = 0; row < Rows.Count; row++)
            Rows[row] = Rows[row].Without(_isRetired);
    }

    public void RestoreColumns()
    {
        Array.Clear(_isRetired);
        LiveColumns = [.. Enumerable.Range(0, ColumnCount)];
        Rows.Clear();
        Rows.AddRange(_wholeRows);
    }

    /// <summary>A number below which no point of the program costs, with the reduced costs that prove it.</summary>
    public Int128 Bound(Int128[] costs, double[] multipliers, Int128[] reducedCosts)
    {
        foreach (int column in LiveColumns)
            reducedCosts[column] = costs[column];
        Int128 bound = 0;
        for (int row = 0; row < Rows.Count; row++)
        {
            double size = Math.Abs(multipliers[row]);
            if (!(size >= 1 && size <= LargestMultiplier))
                continue;
            var multiplier = (Int128)multipliers[row];
            bound += LeastProduct(multiplier, Ranges[ColumnCount + row]);
            (int[] members, int[] coefficients) = Rows[row];
            for (int entry = 0; entry < members.Length; entry++)
                reducedCosts[members[entry]] -= coefficients[entry] == 1 ? multiplier : unchecked(multiplier * coefficients[entry]);
        }

        foreach (int column in LiveColumns)
            bound += LeastProduct(reducedCosts[column], Ranges[column]);
        return bound;
    }

    private static Int128 LeastProduct(Int128 factor, Interval range)
    {
        int end = Int128.IsNegative(factor) ? range.Most : range.Least;
        return end == 0 ? Int128.Zero : factor * end;
    }
}
