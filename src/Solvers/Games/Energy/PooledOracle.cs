namespace LeastCore.Solvers.Games.Energy;

/// <summary>Local search for cuts, and branch and bound when it finds none. It is exact unless the prover's work is limited.</summary>
internal sealed class PooledOracle : IOracle
{
    private const int Starts = 4;
    private const int Kicks = 8;

    /// <summary>The cuts that are kept for later programs, for each player.</summary>
    private const int KeptPerPlayer = 20;

    private readonly LocalSearchOracle _search;
    private readonly OwnPriceOracle _ownPrices;
    private readonly HashSet<Coalition> _found;

    /// <summary>The set is where it leaves the best coalitions that it meets.</summary>
    public PooledOracle(GameModel model, MemberSearch prover, OwnPriceOracle ownPrices, HashSet<Coalition> found, long seed)
    {
        Prover = prover;
        _ownPrices = ownPrices;
        _found = found;
        _search = new LocalSearchOracle(model, seed, Starts, Kicks) { Prover = prover, Proofs = int.MaxValue };
        _search.Remember(model.Singletons.Concat(model.Singletons.Take(MemberSearch.MostMembers).Select(Others)));

        Coalition Others(Coalition one) => one.Complement(model.PlayerCount);
    }

    public MemberSearch Prover { get; }

    public string Name => Prover.Name;

    public UpperProof Proof => Prover.Proof;

    public Guarantee? Guarantee => Prover.Guarantee;

    public OracleAnswer Search(Query query, Budget budget)
    {
        OracleAnswer answer = _search.Search(query, budget);
        if (_found.Count > KeptPerPlayer * query.Prices.Length)
            _found.Clear();
        _found.UnionWith(answer.Found.Select(found => found.Coalition));
        return answer with { UpperBound = Math.Min(answer.UpperBound, _ownPrices.Bound(query)) };
    }
}
