namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>The cuts found so far, in or out of the master. Looking here first spares most calls to an oracle.</summary>
internal sealed class CutPool(Game game, FloatMaster master)
{
    private readonly List<Row> _rows = [];
    private readonly HashSet<(RowKind, Coalition)> _keys = [];
    private readonly PackedCoalitions _members = new(game.PlayerCount);

    public void Add(IEnumerable<Row> rows)
    {
        foreach (Row row in rows.Where(row => _keys.Add(row.Key)))
        {
            _rows.Add(row);
            _members.Add(row.Members);
        }
    }

    public void RemoveAll(Func<Row, bool> isRemoved)
    {
        Row[] kept = [.. _rows.Where(row => !isRemoved(row))];
        _rows.Clear();
        _keys.Clear();
        _members.Clear();
        Add(kept);
    }

    /// <summary>About a basis of the rows that the point breaks most and the master lacks.</summary>
    public IReadOnlyList<Row> Cuts(double[] x, double z)
    {
        double[] sums = new double[_rows.Count];
        _members.Sum(x, sums);
        double noise = Separator.Noise(game, x);
        List<(Row Row, double Violation)> broken = [];
        foreach ((int k, Row row) in _rows.Index())
        {
            double violation = (row.Direction * sums[k]) - (row.Share * z) - row.Limit;
            if (violation > noise && !master.Has(row))
                broken.Add((row, violation));
        }

        return [.. broken.OrderByDescending(cut => cut.Violation).Take(x.Length).Select(cut => cut.Row)];
    }

    /// <summary>A separator that asks the given one only when the pool has no cut, and keeps what it finds.</summary>
    public ISeparator Before(ISeparator separator) => new PoolFirst(this, separator);

    private IReadOnlyList<Row> Keep(IReadOnlyList<Row> cuts)
    {
        Add(cuts);
        return cuts;
    }

    private sealed class PoolFirst(CutPool pool, ISeparator separator) : ISeparator
    {
        public IReadOnlyList<Row> Cuts(double[] x, double z) =>
            pool.Cuts(x, z) is { Count: > 0 } known ? known : pool.Keep(separator.Cuts(x, z));

        public IReadOnlyList<Row> ExactCuts(ExactVector point) => pool.Keep(separator.ExactCuts(point));
    }
}
