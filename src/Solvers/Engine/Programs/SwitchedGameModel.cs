using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>A game that is one model with a switch a player. Small ones are tabulated, and the rest searched by integer programs.</summary>
/// <param name="game">Its values must be the model's.</param>
/// <param name="switched">The model in cost form, with the offset that makes the empty coalition cost 0.</param>
/// <param name="solveBudget">The budget of the whole solve.</param>
internal class SwitchedGameModel(RememberedGame game, SwitchedModel switched, Budget solveBudget) : GameModel(game, StructureReport.Unknown)
{
    private (double Least, Coalition At)? _leastCost;

    public override bool IsMonotoneByConstruction => switched.IsMonotone(Game.Sense);

    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? new SwitchedOracle(switched, Game);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        base.OracleOutside(span, rules, budget) ?? new SwitchedOracle(switched, Game, span);

    /// <summary>The least cost is one search with no prices. The least profit is the least of maxima, which no search finds.</summary>
    public override (double Least, Coalition At) LeastValue(Budget budget)
    {
        if (CanTabulate || IsMonotoneByConstruction || Game.Sense == Sense.Profit)
            return base.LeastValue(budget);
        return _leastCost ??= WithinTheTimeLimit(budget, "the least value, which a proportional penalty needs,", LeastCost);
    }

    public override void OfferQuickBounds(Run run)
    {
        if (HasTable)
            base.OfferQuickBounds(run);
        else
            QuickBounds.FromOneSearch(run, new RelaxedOracle(switched, Game));
    }

    protected override double[] Tabulate(Budget budget) =>
        WithinTheTimeLimit(budget, "every coalition's value, which these options need,", () => base.Tabulate(budget));

    /// <summary>Checks of a request ask for work with no time limit, which a model could make endless. It gets the solve's limit.</summary>
    public static T WithinTheTimeLimit<T>(Budget asked, string result, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (OperationCanceledException) when (!asked.IsSpent)
        {
            throw new NotApplicableException(
                "beyondReach",
                "options.timeLimitSeconds",
                $"The time ended before {result} was proven. Raise the limit, or run this as a job.");
        }
    }

    private (double Least, Coalition At) LeastCost()
    {
        OracleAnswer answer = new SwitchedOracle(switched, Game).Search(new Query(new double[PlayerCount]), solveBudget);
        solveBudget.Check();
        (Coalition cheapest, double score) = answer.Found[0];
        return (score >= 0 ? -score : -answer.UpperBound, cheapest);
    }
}
