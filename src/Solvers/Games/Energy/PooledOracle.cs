namespace LeastCore.Solvers.Games.Energy;

/// <summary>Local search for cuts, and branch and bound when it finds none. It is exact unless the prover's work is limited.</summary>
internal sealed class PooledOracle(PooledModel model, MemberSearch prover) : IOracle
{
    private readonly LocalSearchOracle _search = model.NewLocalSearch(prover);

    public string Name => prover.Name;

    public UpperProof Proof => prover.Proof;

    public Guarantee? Guarantee => prover.Guarantee;

    public OracleAnswer Search(Query query, Budget budget)
    {
        OracleAnswer answer = _search.Search(query, budget);
        return answer with { UpperBound = Math.Min(answer.UpperBound, model.OwnPrices.Bound(query)) };
    }
}
