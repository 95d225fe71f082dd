namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// In-out separation (Ben-Ameur and Neto, 2007), for a program that takes many rounds. It searches halfway between the master's point
/// and the best point so far, where cuts are deeper. Only the separator itself ever says that there is no cut.
/// </summary>
internal sealed class InOutSeparator(Separator separator) : ISeparator
{
    /// <summary>Most programs end within so many rounds, and for them a second search a round would be a waste.</summary>
    private const int PlainRounds = 8;

    private (double[] X, double Z)? _best;
    private int _rounds;

    public IReadOnlyList<Row> Cuts(double[] x, double z)
    {
        _rounds++;
        if (_rounds <= PlainRounds)
            return separator.Cuts(x, z);

        double[] between = _best is { } best ? [.. best.X.Select((share, player) => (share + x[player]) / 2)] : x;
        OracleAnswer answer = separator.Search(between, z);
        double needed = separator.PenaltyNeeded(answer, between);
        if (_best is null || needed < _best.Value.Z)
            _best = (between, needed);
        return separator.Broken(answer, x, z) is { Count: > 0 } deep ? deep : separator.Cuts(x, z);
    }

    public IReadOnlyList<Row> ExactCuts(ExactVector point) => separator.ExactCuts(point);
}
