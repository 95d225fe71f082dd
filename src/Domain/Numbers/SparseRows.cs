namespace LeastCore.Domain.Numbers;

/// <summary>A sparse matrix of input numbers, row by row. An entry is known by its index; those of a row are neighbours.</summary>
internal sealed class SparseRows
{
    private readonly int[] _starts;
    private readonly Lazy<ScaledIntegers> _scaled;

    /// <summary>Each row keeps its entries in the order given, repeats included.</summary>
    public SparseRows(int rowCount, int columnCount, IReadOnlyList<(int Row, int Column, double Value)> entries)
    {
        ColumnCount = columnCount;
        Columns = new int[entries.Count];
        Values = new double[entries.Count];
        _starts = new int[rowCount + 1];
        foreach ((int row, _, _) in entries)
            _starts[row + 1]++;
        for (int row = 0; row < rowCount; row++)
            _starts[row + 1] += _starts[row];
        int[] next = [.. _starts];
        foreach ((int row, int column, double value) in entries)
        {
            Columns[next[row]] = column;
            Values[next[row]] = value;
            next[row]++;
        }

        _scaled = new(() => new ScaledIntegers(Values));
    }

    public int RowCount => _starts.Length - 1;

    public int ColumnCount { get; }

    /// <summary>Each entry's column.</summary>
    public int[] Columns { get; }

    /// <summary>Each entry's number.</summary>
    public double[] Values { get; }

    /// <summary>Each entry's number, without loss.</summary>
    public ScaledIntegers Scaled => _scaled.Value;

    public int Start(int row) => _starts[row];

    public int End(int row) => _starts[row + 1];

    public ReadOnlySpan<double> ValuesOf(int row) => Values.AsSpan(Start(row)..End(row));

    /// <summary>
    /// Folds the entries of some rows, column by column, in time linear in their number.
    /// A column that none of them touches is left out, or has the default state.
    /// </summary>
    public IEnumerable<(int Column, T State)> Fold<T>(Coalition rows, Func<T, int, T> addEntry)
        where T : struct
    {
        long count = 0;
        foreach (int row in rows.Members)
            count += End(row) - Start(row);
        T[]? dense = count * 8 >= ColumnCount ? new T[ColumnCount] : null;
        Dictionary<int, T>? sparse = dense is null ? [] : null;
        foreach (int row in rows.Members)
        {
            for (int entry = Start(row); entry < End(row); entry++)
            {
                int column = Columns[entry];
                if (dense is null)
                    sparse![column] = addEntry(sparse.GetValueOrDefault(column), entry);
                else
                    dense[column] = addEntry(dense[column], entry);
            }
        }

        return dense?.Index() ?? sparse!.Select(pair => (pair.Key, pair.Value));
    }
}

/// <summary>An exact running sum of <see cref="ScaledIntegers"/> that allocates nothing while they are short.</summary>
internal readonly record struct ScaledSum(Int128 Short, BigInteger Long)
{
    public BigInteger Value => Long + Short;

    public ScaledSum Plus(ScaledIntegers numbers, int index) =>
        numbers.Bits < 64 ? new(Short + numbers.At<long>(index), Long) : new(Short, Long + numbers.At<BigInteger>(index));
}
