using LeastCore.Domain.Programs;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>
/// The x-maximum dissatisfaction problem as one integer program: with the switches free, the most of prices · s − cost is the highest
/// score of any coalition. The solver's points only suggest coalitions; each is scored by the game's own value.
/// A search that the budget stops still returns, with the solver's bound so far, so only the bound tells whether it closed.
/// </summary>
/// <param name="model">The game in cost form.</param>
/// <param name="game">Gives the values, and must have a <see cref="Precision.SolverTolerance"/> if they are a solver's too.</param>
/// <param name="span">If given, only coalitions outside it are searched.</param>
/// <param name="nodes">A limit on each search's branch and bound.</param>
internal sealed class SwitchedOracle(SwitchedModel model, Game game, CoalitionSpan? span = null, long? nodes = null) : IOracle
{
    private const int MostPoints = 12;

    /// <summary>A search stops early only at a score this many tolerances above the threshold, so that its cut is a real one.</summary>
    private const double ClearCut = 100;

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.NumericalSolver;

    public Guarantee? Guarantee => new(1);

    public OracleAnswer Search(Query query, Budget budget)
    {
        budget.Check();

        // A negative factor asks for the worst of minima, which is no integer program.
        if (query.CostFactor < 0)
            return new OracleAnswer([BestKnown(query)], double.PositiveInfinity);

        OracleAnswer answer = SearchOnce(query, budget, out ModelOutcome outcome);
        bool stoppedInVain = query.StopAtFirstCut && outcome == ModelOutcome.Stopped && answer.Found[0].Score <= query.Threshold;
        return stoppedInVain && !budget.IsSpent ? SearchOnce(query with { StopAtFirstCut = false }, budget, out _) : answer;
    }

    private OracleAnswer SearchOnce(Query query, Budget budget, out ModelOutcome outcome)
    {
        LinearModel priced = model.Priced(query.Prices, query.CostFactor);
        OutsideSpan.Require(priced, model.Switches, span);
        double offset = query.CostFactor * model.Offset;
        double tolerance = Tolerance(query);
        var limits = new SearchLimits
        {
            GoodEnough = query.StopAtFirstCut ? -(query.Threshold + (ClearCut * tolerance)) - offset : double.NegativeInfinity,
            Time = budget.Remaining + TimeSpan.FromMilliseconds(20),
            Nodes = nodes,
            MostPoints = MostPoints,
        };
        ModelSolution solution = ModelSolver.Minimise(priced, limits, budget.Token);
        outcome = solution.Outcome;

        Scored known = BestKnown(query);
        List<Scored> found = Confirm(solution, query, point => -priced.Objective(point) - offset, budget);
        if (found.Count == 0)
            found.Add(known);

        // A bound below a score that is known shows that the solver cut off feasible points, and then none of its bounds is of use.
        double bound = -solution.Bound - offset;
        double best = Math.Max(known.Score, found[0].Score);
        if (best > bound + tolerance)
            throw ModelFaults.IllConditioned("The solver's search over all coalitions contradicts its own value of one of them.");
        return new OracleAnswer(found, Math.Max(bound, best));
    }

    /// <summary>Scores the best point's coalition and those that seem to pass the threshold, as far as the budget allows.</summary>
    private List<Scored> Confirm(ModelSolution solution, Query query, Func<double[], double> seemingScore, Budget budget)
    {
        IEnumerable<Coalition> suggested = solution.Points
            .Where((point, rank) => rank == 0 || seemingScore(point) > query.Threshold)
            .Select(model.CoalitionAt)
            .Where(IsSearched)
            .Distinct();
        List<Scored> found = [];
        budget.Attempt(() =>
        {
            foreach (Coalition coalition in budget.Checking(suggested))
                found.Add(query.Score(game, coalition));
        });
        return [.. found.OrderByDescending(scored => scored.Score)];
    }

    /// <summary>The best coalition whose value is at hand. Some player alone is outside every span but the whole space.</summary>
    private Scored BestKnown(Query query)
    {
        IEnumerable<Coalition> singletons = Enumerable.Range(0, game.PlayerCount).Select(Coalition.Single);
        IEnumerable<Coalition> known = game is RememberedGame remembered ? remembered.Known : singletons;
        return known
            .Select(coalition => query.Score(game, coalition))
            .OrderByDescending(scored => scored.Score)
            .ThenBy(scored => scored.Coalition.ToString(), StringComparer.Ordinal)
            .First(scored => IsSearched(scored.Coalition));
    }

    private bool IsSearched(Coalition coalition) => coalition.IsProper(game.PlayerCount) && span?.Contains(coalition) != true;

    private double Tolerance(Query query)
    {
        double ofValues = game.Precision.SolverTolerance ?? (10 * ModelSolver.RelativeGap * game.Precision.Magnitude);
        return (query.CostFactor * ofValues) + (ModelSolver.RelativeGap * Floats.SumOfSizes(query.Prices));
    }
}
