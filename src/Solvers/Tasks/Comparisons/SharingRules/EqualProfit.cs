using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>
/// The equal profit method of Frisk, Göthe-Lundgren, Jörnsten and Rönnqvist (2010): the core point with the least spread of
/// share / stand-alone value. The least core stands in for an empty core. The least spread is unique, and the point need not be.
/// </summary>
internal static class EqualProfit
{
    /// <summary>The part of Σ|x| that is allowed for a point from a floating-point linear program.</summary>
    private const double Accuracy = 1e-9;

    private const int MostPlayers = 500;

    /// <summary>A search that has not ended by now seldom ends soon, and would hold up the other rules' answer.</summary>
    private const int MostRounds = 400;

    public static Sharing Find(GameModel model, OwnValues own, LeastCoreResult leastCore, SolveOptions options, Budget budget)
    {
        RequirePositive(own);
        if (model.PlayerCount > MostPlayers)
            throw Sharing.OutOfReach($"it is limited to {MostPlayers} players, and this game has {model.PlayerCount}");
        if (leastCore.Status != Status.Optimal && !(leastCore.Bounds.Upper <= 0))
            throw Sharing.OutOfReach("it needs the least core value, which was not proven");
        IOracle oracle = (options.UseAllTime ? model.StrongestOracle(budget) : model.ExactOracle(budget))
            ?? throw Sharing.OutOfReach("it needs an exact search of all coalitions, and this game has none");

        var rules = new Rules(model.Game, options.Penalty, options.Allocations);
        double level = Math.Max(0, leastCore.Value);
        double[] start = Floats.Times(model.Game.Sign, leastCore.Allocation);
        using var master = new SpreadMaster(start, own.Standalone.ToDoubles(), level, budget);
        IEnumerable<Coalition> known = leastCore.Certificate.Coalitions.Select(term => term.Members)
            .Concat(model.SeedCoalitions)
            .Concat(model.PromisingCoalitions(budget));
        master.Add([.. Row.Restrictions(rules), .. CuttingPlaneMethod.StabilityRows(rules, known, budget)]);

        var separator = new Separator(rules, model, oracle, budget);
        int rounds = 0;
        return Sharing.OfDoubles(CuttingPlaneLoop.Run(master, Cuts, budget)!, Accuracy);

        IReadOnlyList<Row> Cuts(double[] x)
        {
            rounds++;
            if (rounds > MostRounds && !options.UseAllTime)
                throw Sharing.OutOfReach($"its search had not ended after {MostRounds} rounds; useAllTime lets it go on");
            IReadOnlyList<Row> cuts = separator.Cuts(x, level);

            // A search that the clock stopped may return with no cut.
            budget.Check();
            return cuts;
        }
    }

    private static void RequirePositive(OwnValues own)
    {
        for (int player = 0; player < own.Standalone.Count; player++)
        {
            if (own.SignAlone(player) <= 0)
                throw Sharing.Undefined($"{own.DescribeAlone(player)}, and each must be above 0");
        }
    }
}
