namespace LeastCore.Domain.Branching;

/// <summary>Whole coefficients on some columns, in rising order of column.</summary>
internal sealed record SparseRow(int[] Columns, int[] Coefficients)
{
    /// <summary>Each column may appear once.</summary>
    public static SparseRow Of(IEnumerable<(int Column, int Coefficient)> terms)
    {
        (int Column, int Coefficient)[] given = [.. terms.Where(term => term.Coefficient != 0)];
        int[] columns = Array.ConvertAll(given, term => term.Column);
        int[] coefficients = Array.ConvertAll(given, term => term.Coefficient);
        Array.Sort(columns, coefficients);
        return new SparseRow(columns, coefficients);
    }

    public int At(int column)
    {
        int entry = Columns.AsSpan().BinarySearch(column);
        return entry < 0 ? 0 : Coefficients[entry];
    }

    public double Dot(double[] values)
    {
        double sum = 0;
        for (int entry = 0; entry < Columns.Length; entry++)
            sum += Coefficients[entry] * values[Columns[entry]];
        return sum;
    }

    public void AddTo(double[] sums, double factor)
    {
        int[] columns = Columns;
        int[] coefficients = Coefficients;
        for (int entry = 0; entry < columns.Length; entry++)
            sums[columns[entry]] += factor * coefficients[entry];
    }

    public SparseRow Without(bool[] isDropped)
    {
        int[] kept = [.. Enumerable.Range(0, Columns.Length).Where(entry => !isDropped[Columns[entry]])];
        return new SparseRow(Array.ConvertAll(kept, entry => Columns[entry]), Array.ConvertAll(kept, entry => Coefficients[entry]));
    }
}

/// <summary>The whole numbers from one to another, both included.</summary>
internal readonly record struct Interval(int Least, int Most)
{
    public bool IsFixed => Least == Most;
}

/// <summary>A row whose sum must lie in an interval.</summary>
internal sealed record Constraint(SparseRow Row, Interval Range);
