namespace LeastCore.Solvers.Tasks;

/// <summary>The least penalty that suffices for a given allocation in cost form, as far as a search can tell.</summary>
/// <param name="Coalition">The worst coalition found.</param>
/// <param name="Level">The penalty that it needs, exactly.</param>
/// <param name="Upper">A penalty that no proper coalition needs more than; null if nothing proves one.</param>
internal sealed record WorstCase(Coalition Coalition, Fraction Level, Fraction? Upper = null)
{
    /// <summary>The name of the search that ran.</summary>
    public string Search { get; init; } = UpperProof.Singletons.Name;

    /// <summary>Why <see cref="Upper"/> holds.</summary>
    public UpperProof? Proof { get; init; }

    /// <summary>The ratio that the search promises for an efficient allocation, if it finished.</summary>
    public Guarantee? Promise { get; init; }

    /// <summary>A bound that holds only on average.</summary>
    public double? Estimate { get; init; }

    /// <summary>What cut the search short, if anything did.</summary>
    public StopCause? StoppedBy { get; init; }

    /// <summary>Whether the coalition is proven to be the worst of all.</summary>
    public bool IsExact => Upper == Level;

    /// <summary>
    /// The worst coalition under any shares, efficient or not, by the game's default oracle.
    /// There is always an answer: where time or an oracle is lacking, it comes from the players alone.
    /// </summary>
    public static WorstCase Of(Rules rules, GameModel model, ExactVector x, Budget budget) =>
        Of(rules, model, x, budget, search => DefaultOracle(model, search));

    /// <summary>The same with an oracle of the caller's choice, which is built within the time limit.</summary>
    public static WorstCase Of(Rules rules, GameModel model, ExactVector x, Budget budget, Func<Budget, IOracle?> chooseOracle) =>
        new WorstCaseSearch(rules, model, x, budget).Run(chooseOracle);

    /// <summary>The same by the default oracle, for a caller who only needs to know whether a penalty suffices.</summary>
    public static WorstCase Below(Fraction enough, Rules rules, GameModel model, ExactVector x, Budget budget) =>
        new WorstCaseSearch(rules, model, x, budget) { Enough = enough }.Run(search => DefaultOracle(model, search));

    /// <summary>The worst of some coalitions, with no bound on the others.</summary>
    public static WorstCase Among(Rules rules, ExactVector x, IEnumerable<Coalition> coalitions) =>
        coalitions.Select(coalition => new WorstCase(coalition, LevelOf(rules, x, coalition))).MaxBy(found => found.Level)!;

    /// <summary>The penalty that one coalition needs.</summary>
    public static Fraction LevelOf(Rules rules, ExactVector x, Coalition coalition) =>
        (x.Sum(coalition) - rules.Game.ExactCost(coalition)) / rules.PenaltyFactor(coalition);

    /// <summary>The most that any coalition's penalty can rise when the shares rise by this much in all.</summary>
    public static Fraction PenaltyForRise(Rules rules, GameModel model, Fraction rise, Budget budget) =>
        rules.Penalty == Penalty.Proportional ? rise / Exact.Decimal(model.LeastValue(budget.Unstoppable).Least) : rise;

    /// <summary>The game's default oracle; double greedy where the game is structured but too large for that one.</summary>
    public static IOracle? DefaultOracle(GameModel model, Budget budget)
    {
        try
        {
            return model.DefaultOracle(budget);
        }
        catch (NotApplicableException) when (model.Structure.Holds == true)
        {
            return new DoubleGreedyOracle(model);
        }
    }
}
