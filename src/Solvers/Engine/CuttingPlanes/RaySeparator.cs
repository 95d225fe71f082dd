namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// Cuts where the ray from a known point of the least core to the master's point leaves it. A least core is small, and the rows
/// that bound it are found near it, not at the master's distant vertices. Only the separator itself ever says that there is no cut.
/// </summary>
internal sealed class RaySeparator(Separator separator, double[] inside) : ISeparator
{
    private const double ShortestReach = 1.0 / (1 << 20);

    /// <summary>The part of the ray to go, which follows the boundary from one call to the next.</summary>
    private double _reach = 1.0 / 64;

    public IReadOnlyList<Row> Cuts(double[] x, double z) => NearCuts(x, z) is { Count: > 0 } near ? near : separator.Cuts(x, z);

    public IReadOnlyList<Row> ExactCuts(ExactVector point)
    {
        double[] rounded = point.ToDoubles();
        List<Row> near = [.. NearCuts(rounded[..^1], rounded[^1]).Where(row => row.IsBrokenBy(point))];
        return near.Count > 0 ? near : separator.ExactCuts(point);
    }

    private List<Row> NearCuts(double[] x, double z)
    {
        for (; _reach < 1; _reach *= 4)
        {
            double[] between = [.. inside.Select((share, player) => share + (_reach * (x[player] - share)))];
            OracleAnswer answer = separator.Search(between, z);
            if (separator.Broken(answer, between, z).Count == 0)
                continue;
            _reach = Math.Max(ShortestReach, _reach / 2);
            return separator.Broken(answer, x, z);
        }

        _reach = 0.25;
        return [];
    }
}
