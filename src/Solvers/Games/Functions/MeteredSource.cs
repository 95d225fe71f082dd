namespace LeastCore.Solvers.Games.Functions;

/// <summary>A source as one solve sees it: its calls end with the solve's time, and count against the solve's evaluations.</summary>
internal sealed class MeteredSource(IValueSource source, long mostEvaluations, int playerCount, Budget budget) : IValueSource
{
    /// <summary>Every coalition asked about is kept, at 4 bytes a member; so memory limits the evaluations too.</summary>
    private const long MostMembers = Budget.WorkingBytes / 8;

    private long _evaluations;
    private long _members;
    private CancellationToken _token = budget.Token;

    public long DefaultEvaluations => mostEvaluations;

    public bool PrefersBatches => source.PrefersBatches;

    public Func<double[], CancellationToken, Separation>? Separate => source.Separate is null ? null : MeteredSeparation;

    public double[] Values(IReadOnlyList<Coalition> coalitions, CancellationToken cancellation)
    {
        Spend(coalitions.Count, coalitions);
        return source.Values(coalitions, _token);
    }

    public Exception Failure(string reason) => source.Failure(reason);

    /// <summary>Runs work whose calls end with this token instead of the solve's.</summary>
    public void Until(Action work, CancellationToken token)
    {
        _token = token;
        try
        {
            work();
        }
        finally
        {
            _token = budget.Token;
        }
    }

    /// <summary>A search counts as one evaluation, however many coalitions it gives.</summary>
    private Separation MeteredSeparation(double[] allocation, CancellationToken cancellation)
    {
        Spend(1, []);
        Separation found = source.Separate!(allocation, _token);
        Spend(0, found.Coalitions.Select(entry => entry.Members));
        return found;
    }

    private void Spend(int evaluations, IEnumerable<Coalition> kept)
    {
        _token.ThrowIfCancellationRequested();
        long members = playerCount > Search.Table.MostTabulatedPlayers ? kept.Sum(coalition => (long)coalition.Count) : 0;
        if (_evaluations + evaluations > mostEvaluations || _members + members > MostMembers)
            throw new SolveStoppedException(StopCause.EvaluationLimit);
        _evaluations += evaluations;
        _members += members;
    }
}
