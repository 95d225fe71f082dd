namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>A block's weights less multiples of some triangles' signs, with one entry for each pair that either joins.</summary>
internal sealed class TriangleMatrix
{
    private readonly double[] _blockWeights;

    /// <summary>The six entries of each triangle.</summary>
    private readonly (int Entry, int Sign, int Triangle)[] _terms;

    public TriangleMatrix(CutBlock block, Triangle[] triangles)
    {
        Dictionary<(int From, int To), double> weights = [];
        foreach ((int a, int b, double weight) in block.Edges)
        {
            weights[(a, b)] = weights.GetValueOrDefault((a, b)) + weight;
            weights[(b, a)] = weights[(a, b)];
        }

        foreach ((int a, int b, _) in triangles.SelectMany(triangle => triangle.Edges()))
        {
            weights.TryAdd((a, b), 0);
            weights.TryAdd((b, a), 0);
        }

        Matrix = new SparseRows(block.Size, block.Size, [.. weights.Select(pair => (pair.Key.From, pair.Key.To, pair.Value))]);
        _blockWeights = [.. Matrix.Values];
        List<(int, int, int)> terms = [];
        for (int t = 0; t < triangles.Length; t++)
        {
            foreach ((int a, int b, int sign) in triangles[t].Edges())
                terms.AddRange((EntryOf(a, b), sign, t), (EntryOf(b, a), sign, t));
        }

        _terms = [.. terms];
    }

    public SparseRows Matrix { get; }

    public void SetMultipliers(double[] multipliers)
    {
        _blockWeights.CopyTo(Matrix.Values, 0);
        foreach ((int entry, int sign, int triangle) in _terms)
            Matrix.Values[entry] -= sign * multipliers[triangle];
    }

    private int EntryOf(int row, int column) => Array.IndexOf(Matrix.Columns, column, Matrix.Start(row));
}
