using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Engine.Networks;

/// <summary>
/// Finds the most dissatisfied coalition of a network game by branch and cut. It keeps its cuts and its basis from query to query.
/// Each bound is proven in whole numbers from the relaxation's duals, so it owes nothing to a solver's tolerances.
/// </summary>
/// <param name="model">The game, and the coalitions met so far.</param>
/// <param name="span">If given, only coalitions outside it count.</param>
internal class NetworkOracle(NetworkModel model, CoalitionSpan? span) : IOracle
{
    /// <summary>Scores within this part of v(N) count as ties, which a floating-point search need not part.</summary>
    private const double TieWidth = 1e-13;

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Direct("branchAndCut");

    public Guarantee? Guarantee => new(1);

    protected NetworkModel Model => model;

    protected NetworkProgram Program => field ??= NetworkProgram.ForSome(model.Places.Network, SmallNormals());

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored incumbent = model.Met.Select(met => Score(query, met.Key, met.Value))
            .OrderByDescending(scored => scored.Score)
            .First(scored => span?.Contains(scored.Coalition) != true);
        List<Scored> improving = [incumbent];
        double tie = TieWidth * Math.Abs(query.CostFactor) * Exact.Nearest(model.Game.GrandCost);
        var search = new CoalitionSearch(model.Places, Program, query);
        search.WantedScore = incumbent.Score + tie + search.Rounding;
        double margin = (2 * search.Rounding) + (Math.Abs(query.CostFactor) * model.Game.Precision.Uncertainty);
        double bound = search.Run(Improve, _ => HasCut(), budget) + margin;

        Coalition[] found = [.. improving.Select(scored => scored.Coalition).Distinct()];
        model.Meet(found);
        return new OracleAnswer([.. found.Select(set => Score(query, set, model.Met[set])).OrderByDescending(set => set.Score)], bound);

        bool HasCut() => query.StopAtFirstCut && improving.Count > 1 && improving[^1].Score > query.Threshold;

        void Improve(Scored scored)
        {
            if (scored.Score > improving[^1].Score)
                improving.Add(scored);
            search.WantedScore = Math.Max(search.WantedScore, scored.Score + tie + search.Rounding);
        }
    }

    private static Scored Score(Query query, Coalition coalition, double cost) =>
        new(coalition, Floats.Sum(query.Prices, coalition) - (query.CostFactor * cost));

    private int[][] SmallNormals() => span is null ? [] : [.. span.Normals.Select(normal => Array.ConvertAll(normal, entry => (int)entry))];
}
