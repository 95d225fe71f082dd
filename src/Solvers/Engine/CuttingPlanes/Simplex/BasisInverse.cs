namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>The inverse of a simplex basis as a dense matrix, starting from the identity.</summary>
internal sealed class BasisInverse
{
    /// <summary>A basis whose elimination meets no larger pivot counts as singular.</summary>
    private const double SmallestPivot = 1e-11;

    /// <summary>Entries this small are what rounding left of a 0.</summary>
    private const double Negligible = 1e-14;

    private readonly int _size;
    private readonly double[] _entries;
    private readonly double[] _coefficients;

    public BasisInverse(int size)
    {
        _size = size;
        _entries = new double[size * size];
        _coefficients = new double[size];
        SetToIdentity();
    }

    /// <summary>The columns replaced since the inverse was last worked out afresh. Each adds rounding error.</summary>
    public int Updates { get; private set; }

    public Span<double> Row(int position) => _entries.AsSpan(position * _size, _size);

    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int position = 0; position < _size; position++)
            product[position] = Dense.Dot(Row(position), vector);
    }

    public void Multiply(Column column, Span<double> product)
    {
        column.CopyTo(_coefficients);
        Multiply(_coefficients, product);
    }

    /// <summary>Puts at a position of the basis the column whose product with the inverse is given.</summary>
    public void Replace(int position, ReadOnlySpan<double> product)
    {
        Span<double> pivotRow = Row(position);
        double scale = 1 / product[position];
        for (int i = 0; i < pivotRow.Length; i++)
            pivotRow[i] *= scale;
        for (int other = 0; other < _size; other++)
        {
            if (other != position && Math.Abs(product[other]) > Negligible)
                Dense.AddMultiple(Row(other), -product[other], pivotRow);
        }

        Updates++;
    }

    /// <summary>Works the inverse out afresh, by Gauss–Jordan elimination with partial pivoting. False if it is singular.</summary>
    public bool TryRebuild(Column[] basis)
    {
        SetToIdentity();
        double[] product = new double[_size];
        for (int position = 0; position < _size; position++)
        {
            Multiply(basis[position], product);
            int largest = position;
            for (int other = position + 1; other < _size; other++)
                largest = Math.Abs(product[other]) > Math.Abs(product[largest]) ? other : largest;
            if (Math.Abs(product[largest]) < SmallestPivot)
                return false;
            SwapRows(position, largest);
            (product[position], product[largest]) = (product[largest], product[position]);
            Replace(position, product);
        }

        Updates = 0;
        return true;
    }

    private void SetToIdentity()
    {
        Array.Clear(_entries);
        for (int position = 0; position < _size; position++)
            Row(position)[position] = 1;
    }

    private void SwapRows(int first, int second)
    {
        Row(first).CopyTo(_coefficients);
        Row(second).CopyTo(Row(first));
        _coefficients.CopyTo(Row(second));
    }
}
