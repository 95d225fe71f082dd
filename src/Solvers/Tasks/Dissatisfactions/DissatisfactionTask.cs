namespace LeastCore.Solvers.Tasks.Dissatisfactions;

/// <summary>The x-maximum dissatisfaction problem for a caller's own allocation.</summary>
internal static class DissatisfactionTask
{
    public static DissatisfactionResult Solve(GameModel model, IReadOnlyList<double> allocation, SolveOptions options, Budget budget)
    {
        Game game = model.Game;
        Preconditions.RequireOnly(options, "The maximum dissatisfaction", options with { Oracle = Oracle.Auto });
        Require.Shares(allocation, game.PlayerCount, "allocation");
        double[] shares = Floats.Times(game.Sign, allocation);
        double sum = Floats.Sum(shares), grand = Exact.Nearest(game.GrandCost);
        if (Math.Abs(sum - grand) > (1e-9 * Math.Abs(grand)) + Floats.Error(4, Floats.SumOfSizes(shares)))
            throw new NotApplicableException("notEfficient", "allocation", $"The shares add up to {game.Sign * sum}; they must add up to v(N) = {game.Sign * grand}, to within 1e-9 of it.");

        (Rules rules, ExactVector x) = (new Rules(game), ExactVector.OfDecimals(shares));
        IOracle? oracle = null;
        WorstCase? worst = null;

        // One pass over a table is the least that can be done.
        Budget search = model.HasTableAtHand ? budget.Untimed : budget;
        StopCause? stop = budget.Attempt(() =>
        {
            oracle = OracleChoice.For(model, options, search);

            // An integer program may use up the time and have nothing to show.
            if (oracle is IntegerProgramOracle && model.Structure.Holds == true)
                worst = WorstCase.Find(rules, model, new DoubleGreedyOracle(model), x, search);
            worst = WorstCase.Find(rules, model, oracle, x, search);
        });
        worst ??= AmongSingletons(model, x);
        double found = Exact.Nearest(worst.Level);
        double? upper = worst.Upper is { } proven ? Math.Max(found, Exact.AtLeast(proven)) : null;
        return new DissatisfactionResult(
            new DissatisfiedCoalition(worst.Coalition, found),
            upper,
            worst.Estimate,
            oracle?.Name ?? options.Oracle.WireName(),
            stop is null && upper is not null ? oracle!.Guarantee : null,
            stop ?? (upper - found <= rules.Tolerance(found) ? StopCause.Proof : StopCause.Method),
            budget.Stats);
    }

    /// <summary>In a structured game a coalition's dissatisfaction is at most the sum of its members' own.</summary>
    private static WorstCase AmongSingletons(GameModel model, ExactVector x)
    {
        (Game game, int n) = (model.Game, model.PlayerCount);
        Coalition[] singletons = [.. Enumerable.Range(0, n).Select(Coalition.Single).Where(game.Knows)];
        WorstCase worst = WorstCase.Among(new Rules(game), x, singletons.Length > 0 ? singletons : model.SeedCoalitions);
        Fraction doubt = n * Exact.Binary((2 * game.Precision.Uncertainty) + (n * model.Structure.Defect));
        return model.Structure.Holds == true
            ? worst with { Upper = doubt + singletons.Select(one => x.Sum(one) - game.ExactCost(one)).Where(excess => excess.IsPositive).Sum() }
            : worst;
    }
}
