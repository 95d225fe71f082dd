using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine;

/// <summary>The refusals of a valid game to which a request does not apply.</summary>
internal static class Preconditions
{
    private const int MostCulpritsNamed = 8;
    private const double LargestProduct = 1e300;

    /// <summary>Refuses a game that is not known to be structured. The answer hangs on the check, so it ignores the time limit.</summary>
    public static void RequireStructure(GameModel model, Budget budget, string path, string asker)
    {
        model.CheckStructure(budget.Untimed);
        if (model.Structure.Holds == true)
            return;
        PlayerList names = model.Game.Names;
        string wanted = model.Game.Sense == Sense.Cost ? "supermodular costs" : "submodular profits";
        StructureWitness? witness = model.Structure.Witness;
        string found = witness is null
            ? "this game is not known to have them"
            : $"this game has a witness against them: {witness.Describe(names)}";
        throw new NotApplicableException("notStructured", path, $"{asker} needs {wanted}, and {found}.", witness) { Players = names };
    }

    public static Table RequireTable(GameModel model, Budget budget, string path, string asker) =>
        model.CanTabulate ? model.Table(budget) : throw CannotTabulate(model, path, asker);

    public static NotApplicableException CannotTabulate(GameModel model, string path, string asker)
    {
        string reason = model.Game.KnowsEveryValue
            ? $"this game of {model.PlayerCount} players has too many to work out"
            : "this game does not give them all";
        return new NotApplicableException(
            "beyondReach",
            path,
            $"{asker} needs every coalition's value, which limits it to tables and to fully known games of at most "
            + $"{Table.MostTabulatedPlayers} players, or fewer where each value is costly; {reason}.");
    }

    /// <summary>Refuses a penalty that is not positive, and a restriction that plainly leaves no allocation.</summary>
    public static void RequireSolvable(Rules rules, GameModel model, Budget budget)
    {
        Game game = rules.Game;
        if (rules.Penalty == Penalty.Proportional)
            RequirePositive(game, model.LeastValue(budget));
        if (rules.Allocations == Allocations.NonNegative && (game.Sign * game.GrandCost).IsNegative)
            throw NoAllocation(rules, $"the shares must add up to v(N) = {InOwnSense(game, game.GrandCost)}, which is below 0");
        if (rules.Allocations == Allocations.IndividuallyRational)
            RequireImputation(rules, model);
    }

    /// <summary>Runs a solve, and turns rows that contradict each other into a refusal that names them.</summary>
    public static void RefuseIfInfeasible(Rules rules, Action solve)
    {
        try
        {
            solve();
        }
        catch (InfeasibleProgramException infeasible) when (rules.Allocations != Allocations.Free)
        {
            IEnumerable<string> culprits = infeasible.Conflict
                .Where(row => row.Kind == RowKind.Restriction)
                .Take(MostCulpritsNamed)
                .Select(row => rules.Game.Names.Describe(row.Members));
            throw NoAllocation(rules, $"v(N) cannot be shared while meeting it for {string.Join(", ", culprits)} at once");
        }
    }

    /// <summary>Refuses the options that would change the question but that a task cannot honour.</summary>
    /// <param name="options">The options given.</param>
    /// <param name="task">The task's name, to start a sentence.</param>
    /// <param name="rest">The options, with those that the task honours set back to their defaults.</param>
    /// <param name="method">A named method that is the one the task runs anyway, with the exact oracle.</param>
    public static void RequireOnly(SolveOptions options, string task, SolveOptions rest, Method method = Method.Auto)
    {
        Refuse("method", options.Method != Method.Auto && options.Method != method);
        Refuse("oracle", rest.Oracle is not (Oracle.Auto or Oracle.Exact));
        Refuse("penalty", rest.Penalty != Penalty.Uniform);
        Refuse("allocations", rest.Allocations != Allocations.Free);
        Refuse("select", rest.Select != Selection.Any);
        Refuse("shareRanges", rest.ShareRanges);
        Refuse("roundTo", rest.RoundTo is not null);
        Refuse("groups", rest.Groups is not null);

        void Refuse(string option, bool isGiven)
        {
            if (isGiven)
                throw OptionNotTaken(task, option);
        }
    }

    public static NotApplicableException OptionNotTaken(string task, string option) =>
        new("optionNotApplicable", $"options.{option}", $"{task} does not take this {option}; leave the option out.");

    public static NotApplicableException NoAllocation(Rules rules, string reason) => new(
        "noFeasibleAllocation",
        "options.allocations",
        $"No allocation meets {rules.Allocations.WireName()}: {reason}. Use allocations: free.");

    public static NotApplicableException NotPositive(Game game, Coalition at) => new(
        "penaltyNotPositive",
        "options.penalty",
        $"A proportional penalty needs every value to be above 0, but {game.Names.Describe(at)} has "
        + $"{Exact.Nearest(game.ExactValue(at))}. Use uniform or perCapita.");

    private static double InOwnSense(Game game, Fraction cost) => game.Sign * Exact.Nearest(cost);

    private static void RequireImputation(Rules rules, GameModel model)
    {
        Game game = rules.Game;
        if (model.Singletons.FirstOrDefault(one => !game.Knows(one)) is { } unknown)
        {
            throw new NotApplicableException(
                "valueUnknown",
                "options.allocations",
                $"individuallyRational needs the value of {game.Names.Describe(unknown)}, which the game does not give.");
        }

        Fraction alone = model.Singletons.Select(game.ExactCost).Sum();
        if (alone < game.GrandCost)
        {
            throw NoAllocation(
                rules,
                $"the players' stand-alone values add up to {InOwnSense(game, alone)} and v(N) is {InOwnSense(game, game.GrandCost)}, "
                + "so someone must do worse than alone");
        }
    }

    /// <summary>A proportional penalty can be as large as the ratio of two values, and is multiplied by a third.</summary>
    private static void RequirePositive(Game game, (double Least, Coalition At) lowest)
    {
        if (lowest.Least <= 0)
            throw NotPositive(game, lowest.At);
        double size = Math.Max(1, game.Precision.Magnitude);
        Require.That(
            size / lowest.Least * size <= LargestProduct,
            "options.penalty",
            $"Found {lowest.Least} for {game.Names.Describe(lowest.At)}, so small that a proportional penalty would overflow. "
            + "Use uniform or perCapita.");
    }
}
