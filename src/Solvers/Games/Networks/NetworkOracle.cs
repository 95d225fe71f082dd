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

    /// <summary>While guesses give the cuts, only one search in so many goes on to prove a bound.</summary>
    private const int SearchesPerBound = 8;

    private int _guessedCutsInARow;

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Direct("branchAndCut");

    public Guarantee? Guarantee => new(1);

    /// <summary>A search gives its bound so far after so many branches.</summary>
    public long MostNodes { get; set; } = long.MaxValue;

    protected NetworkModel Model => model;

    protected NetworkProgram Program => field ??= NetworkProgram.ForSome(model.Places.Network, SmallNormals());

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored known = model.Ranked(query, model.Met.Keys).First(scored => Counts(scored.Coalition));
        List<Scored> found = [known, .. model.Guess(query, known.Score, Counts, budget)];
        double best = found.Max(scored => scored.Score);
        double tie = TieWidth * Math.Abs(query.CostFactor) * Exact.Nearest(model.Game.GrandCost);
        var search = new CoalitionSearch(model.Places, Program, query);
        search.WantedScore = best + tie + search.Rounding;
        double margin = (2 * search.Rounding) + (Math.Abs(query.CostFactor) * model.Game.Precision.Uncertainty);
        _guessedCutsInARow = HasNewCut() ? (_guessedCutsInARow + 1) % SearchesPerBound : 0;
        double bound = _guessedCutsInARow > 0
            ? double.PositiveInfinity
            : search.Run(Improve, nodes => nodes >= MostNodes || HasNewCut(), budget) + margin;

        Coalition[] coalitions = [.. found.Select(scored => scored.Coalition).Distinct()];
        budget.Attempt(() => model.Meet(coalitions));
        return new OracleAnswer([.. model.Ranked(query, coalitions.Where(model.Met.ContainsKey))], bound);

        bool HasNewCut() => query.StopAtFirstCut && best > Math.Max(known.Score + tie, query.Threshold);

        void Improve(Scored scored)
        {
            if (scored.Score <= best || !Counts(scored.Coalition))
                return;
            found.Add(scored);
            best = scored.Score;
            search.WantedScore = best + tie + search.Rounding;
        }
    }

    /// <summary>The program keeps out of the span only to within rounding, which large normals magnify.</summary>
    protected bool Counts(Coalition coalition) => span?.Contains(coalition) != true;

    private int[][] SmallNormals() => span is null ? [] : [.. span.Normals.Select(normal => Array.ConvertAll(normal, entry => (int)entry))];
}
