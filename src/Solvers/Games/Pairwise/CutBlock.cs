namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// A graph whose maximum cut is sought, with the best cut and the best bound so far.
/// Weights are whole and add up to less than 2⁵², so every sum of them is exact.
/// </summary>
internal sealed class CutBlock
{
    private const int MostDescentSweeps = 16;

    /// <summary>Every cut is a multiple of this.</summary>
    private readonly long _step;

    public CutBlock(List<(int A, int B, double Weight)> edges, bool[] sides)
    {
        Edges = edges;
        Sides = sides;
        Adjacency = new SparseRows(sides.Length, sides.Length, [.. edges, .. edges.Select(edge => (edge.B, edge.A, edge.Weight))]);
        Total = edges.Sum(edge => edge.Weight);
        Upper = Total;
        for (int k = 0; k < edges.Count && _step != 1; k++)
            _step = (long)BigInteger.GreatestCommonDivisor(_step, (long)edges[k].Weight);
        OfferCut(sides);
    }

    public List<(int A, int B, double Weight)> Edges { get; }

    public SparseRows Adjacency { get; }

    public int Size => Sides.Length;

    public double Total { get; }

    public bool[] Sides { get; private set; }

    public double Cut { get; private set; }

    public double Upper { get; private set; }

    public bool IsOpen => Cut < Upper;

    /// <summary>Moves single vertices while that gains, and keeps the cut if it is the best so far.</summary>
    public void OfferCut(bool[] sides)
    {
        bool moved = true;
        for (int sweep = 0; moved && sweep < MostDescentSweeps; sweep++)
        {
            moved = false;
            for (int vertex = 0; vertex < Size; vertex++)
            {
                if (GainOfMoving(vertex, sides) <= 0)
                    continue;
                sides[vertex] = !sides[vertex];
                moved = true;
            }
        }

        double cut = Edges.Sum(edge => sides[edge.A] == sides[edge.B] ? 0 : edge.Weight);
        if (cut <= Cut)
            return;
        Cut = cut;
        Sides = sides;
    }

    /// <summary>Takes a proven bound, rounded down to a weight that a cut can have.</summary>
    public void OfferUpper(double bound) => Upper = bound < Upper ? (long)bound / _step * _step : Upper;

    public double GainOfMoving(int vertex, bool[] sides)
    {
        double gain = 0;
        for (int entry = Adjacency.Start(vertex), end = Adjacency.End(vertex); entry < end; entry++)
            gain += sides[Adjacency.Columns[entry]] == sides[vertex] ? Adjacency.Values[entry] : -Adjacency.Values[entry];
        return gain;
    }
}
