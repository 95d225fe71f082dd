using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// Finds the most dissatisfied coalition of a network game by branch and cut. It keeps its cuts and its basis from query to query.
/// Each bound is proven in whole numbers from the relaxation's duals, so it owes nothing to a solver's tolerances.
/// A search that the clock stops gives its bound so far.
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
        Scored known = Ranked(query, model.Met.Keys).First(scored => Counts(scored.Coalition));
        List<Scored> found = [known, .. model.Guess(query, known.Score, Counts, budget)];
        double best = found.Max(scored => scored.Score);
        double tie = TieWidth * Math.Abs(query.CostFactor) * Exact.Nearest(model.Game.GrandCost);
        var search = new CoalitionSearch(model.Places, Program, query);
        search.WantedScore = best + tie + search.Rounding;
        double margin = (2 * search.Rounding) + (Math.Abs(query.CostFactor) * model.Game.Precision.Uncertainty);
        double bound = search.Run(Improve, _ => HasNewCut(), budget) + margin;

        Coalition[] coalitions = [.. found.Select(scored => scored.Coalition).Distinct()];
        budget.Attempt(() => model.Meet(coalitions));
        return new OracleAnswer([.. Ranked(query, coalitions.Where(model.Met.ContainsKey))], bound);

        bool HasNewCut() => query.StopAtFirstCut && best > Math.Max(known.Score + tie, query.Threshold);

        void Improve(Scored scored)
        {
            if (scored.Score <= best)
                return;
            found.Add(scored);
            best = scored.Score;
            search.WantedScore = best + tie + search.Rounding;
        }
    }

    private bool Counts(Coalition coalition) => span?.Contains(coalition) != true;

    private IEnumerable<Scored> Ranked(Query query, IEnumerable<Coalition> valued) => valued
        .Select(coalition => new Scored(coalition, Floats.Sum(query.Prices, coalition) - (query.CostFactor * model.Met[coalition])))
        .OrderByDescending(scored => scored.Score);

    private int[][] SmallNormals() => span is null ? [] : [.. span.Normals.Select(normal => Array.ConvertAll(normal, entry => (int)entry))];
}
