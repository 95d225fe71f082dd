namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>Turns the `oracle` option into the oracle that runs, or into a refusal that lists those that apply.</summary>
internal static class OracleChoice
{
    public static IOracle For(Run run)
    {
        run.Oracle = run.Options.Oracle == Oracle.Auto ? null : run.Options.Oracle.WireName();
        IOracle oracle = For(run.Model, run.Options, run.Budget);
        run.Oracle = oracle.Name;
        return oracle;
    }

    public static IOracle For(GameModel model, SolveOptions options, Budget budget)
    {
        if (options.Oracle is not (Oracle.Auto or Oracle.Exact))
        {
            string asker = $"The oracle {options.Oracle.WireName()}, unlike auto and exact,";
            Preconditions.RequireStructure(model, budget, "options.oracle", asker);
        }

        IOracle? oracle = options.Oracle switch
        {
            Oracle.Auto => model.DefaultOracle(budget),
            Oracle.Exact => model.ExactOracle(budget),
            Oracle.DoubleGreedy => new DoubleGreedyOracle(model),
            Oracle.RandomizedDoubleGreedy => new RandomizedDoubleGreedyOracle(model, options.Seed),
            _ => new DerandomizedDoubleGreedyOracle(model),
        };
        return oracle ?? throw NoExactOracle(model);
    }

    private static NotApplicableException NoExactOracle(GameModel model)
    {
        string others = model.Structure.Holds == true
            ? $"These apply: {Choices.List(Enum.GetValues<Oracle>().Where(other => other != Oracle.Exact))}."
            : "No other oracle applies, since they need a structured game.";
        string message = $"This game of {model.PlayerCount} players has no exact oracle. {others}";
        return new NotApplicableException("oracleNotApplicable", "options.oracle", message);
    }
}
