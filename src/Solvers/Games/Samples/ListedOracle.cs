namespace LeastCore.Solvers.Games.Samples;

/// <summary>Finds the worst of the listed coalitions. Any other could be worse, so it never gives a bound.</summary>
internal sealed class ListedOracle(SampledGame game) : IOracle
{
    private readonly ListOracle _listed = new(game, game.Listed);

    public string Name => "listed";

    public UpperProof Proof => UpperProof.Direct(Name);

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget) => _listed.Search(query, budget) with { UpperBound = double.PositiveInfinity };
}
