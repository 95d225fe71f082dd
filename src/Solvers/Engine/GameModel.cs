using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Engine;

/// <summary>
/// What the solvers know of one type of game, for the length of one solve. Shares, marginals and formulas are in cost form.
/// The defaults use only the game's values and the structure stated, so they are right for any game; a type overrides what it does better.
/// </summary>
/// <param name="game">The game. One whose values take an optimisation comes wrapped in a <see cref="RememberedGame"/>.</param>
/// <param name="structure">What is known without work: <see cref="StructureReport.Unknown"/> unless a theorem says more.</param>
internal abstract class GameModel(Game game, StructureReport structure)
{
    /// <summary>The most players for which a table is filled with one optimisation a coalition.</summary>
    private const int MostPlayersOptimisedOneByOne = 8;

    /// <summary>Up to here the first program also holds the coalitions of all but one player, which are dense rows.</summary>
    private const int MostPlayersWithComplements = 64;

    private Table? _table;
    private double? _leastValue;
    private double[]? _shapley;

    public Game Game => game;

    public int PlayerCount => game.PlayerCount;

    /// <summary>What is known of the structure so far. <see cref="CheckStructure"/> may add to it.</summary>
    public StructureReport Structure { get; protected set; } = structure;

    /// <summary>Whether <see cref="Table"/> takes no work.</summary>
    public bool HasTableAtHand => game.HoldsEveryValue;

    /// <summary>Whether the table is at hand or has been worked out.</summary>
    public bool HasTable => HasTableAtHand || _table is not null;

    /// <summary>For a game that gives only some values, the proper coalitions that have one; else null.</summary>
    public virtual IReadOnlyList<Coalition>? Sample => null;

    /// <summary>Whether <see cref="Table"/> may be called.</summary>
    public virtual bool CanTabulate => game.ValueCost switch
    {
        ValueCost.Lookup => game.KnowsEveryValue,
        ValueCost.Formula => PlayerCount <= Search.Table.MostTabulatedPlayers,
        _ => PlayerCount <= MostPlayersOptimisedOneByOne,
    };

    /// <summary>The origin of every linear program: a large fixed cost a player would otherwise swamp the numbers that matter.</summary>
    public virtual double[] SingletonCosts => field ??= [.. Singletons.Select(game.Cost)];

    /// <summary>Coalitions that keep the first linear program bounded. The general methods refuse a game too large for them.</summary>
    public virtual IEnumerable<Coalition> SeedCoalitions => PlayerCount <= MostPlayersWithComplements
        ? Singletons.SelectMany(one => new[] { one, one.Complement(PlayerCount) })
        : Singletons;

    /// <summary>Methods for this type alone. They solve the plain rules, and those that <see cref="OwnMethodsMeet"/> names.</summary>
    public virtual IReadOnlyDictionary<Method, Action<Run>> OwnMethods { get; } = new Dictionary<Method, Action<Run>>();

    /// <summary>Whether the Shapley value is the prenucleolus, as in games made of pairwise terms.</summary>
    public virtual bool ShapleyIsPrenucleolus => false;

    /// <summary>Whether no game of this type loses value as a player joins.</summary>
    public virtual bool IsMonotoneByConstruction => false;

    /// <summary>Whether a theorem gives every game of this type a core, which bounds on rounded values cannot always show.</summary>
    public virtual bool HasCoreByConstruction => false;

    /// <summary>Each player alone.</summary>
    public IEnumerable<Coalition> Singletons => Enumerable.Range(0, PlayerCount).Select(Coalition.Single);

    /// <summary>Establishes <see cref="Structure"/> as far as the game allows. Cheap when called again.</summary>
    public virtual void CheckStructure(Budget budget)
    {
        if (Structure.Basis == StructureBasis.Unknown && CanTabulate)
            Structure = StructureCheck.Run(Table(budget), game.Sign, budget);
    }

    /// <summary>Every value, worked out once.</summary>
    public Table Table(Budget budget) => _table ??= new Table(game, Tabulate(budget));

    /// <summary>
    /// The oracle that `exact` means, or null. It need not be an <see cref="IExactOracle"/> if it proves its bound another way.
    /// </summary>
    public virtual IOracle? ExactOracle(Budget budget) => CanTabulate ? new TableOracle(Table(budget)) : null;

    /// <summary>The oracle that `auto` means.</summary>
    public virtual IOracle? DefaultOracle(Budget budget) =>
        ExactOracle(budget) ?? (Structure.Holds == true ? new DoubleGreedyOracle(this) : null);

    /// <summary>The oracle that `useAllTime` goes on with after the type's own method, whatever it costs; or null.</summary>
    public virtual IOracle? StrongestOracle(Budget budget) =>
        ExactOracle(budget) ?? (Structure.Holds == true ? new PacedOracle(new BranchAndBoundOracle(this)) : null);

    /// <summary>
    /// The oracle of one level of the nucleolus, or null: its coalitions and its bounds are over the coalitions outside the span alone.
    /// It may leave out those that a theorem shows never to settle the nucleolus under the rules. It is dropped before the span grows.
    /// Unless it is an <see cref="IExactOracle"/>, the nucleolus is found to within a tolerance.
    /// </summary>
    public virtual IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget)
    {
        if (!CanTabulate)
            return null;
        Table table = Table(budget);
        return new TableOracle(table, span.HoldsNoProperCoalition ? null : SkippedCoalitions.In(span, table));
    }

    /// <summary>Proper coalitions that are likely to bind, found quickly. Every search by cutting planes starts with them.</summary>
    public virtual IEnumerable<Coalition> PromisingCoalitions(Budget budget) => [];

    /// <summary>Marginal costs around the empty or the grand coalition, each within 2 · <see cref="Precision.RoundingError"/>.</summary>
    public virtual IMarginals Marginals(bool grand) => new RecomputedMarginals(game, grand);

    /// <summary>The Shapley value where the type has a formula or a count for it, else null.</summary>
    public virtual double[]? ShapleyByFormula(Budget budget) => null;

    /// <summary>The same, worked out once. A count that is within reach now may not be in the time that is left later.</summary>
    public double[]? KeptShapley(Budget budget) => _shapley ??= ShapleyByFormula(budget);

    /// <summary>Each player's mean marginal cost over all coalitions, where the type has a formula or a count for it, else null.</summary>
    public virtual double[]? BanzhafByFormula(Budget budget) => null;

    /// <summary>The exact nucleolus under the rules, where the type has a formula for it, else null.</summary>
    public virtual ExactVector? NucleolusByFormula(Rules rules, Budget budget) => null;

    /// <summary>The shares' ranges over the least core, in the game's own sense, where the type has a formula, else null.</summary>
    public virtual ShareRange[]? ShareRangesByFormula(Rules rules) => null;

    /// <summary>Takes any shares to the nearest point of the least core, where the type has a formula for that, else null.</summary>
    public virtual Func<Fraction[], ExactVector>? ProjectionByFormula(Rules rules, Budget budget) => null;

    /// <summary>
    /// If every proper coalition's value is positive, a positive number that none is below; else a coalition that is worth 0 or less.
    /// Refuses a game of which neither can be known.
    /// </summary>
    public virtual (double Least, Coalition At) LeastValue(Budget budget)
    {
        // Monotone values are least at a singleton, and so are supermodular costs whose singletons are positive.
        bool hasSupermodularCosts = game.Sense == Sense.Cost && Structure.Holds == true;
        if (IsMonotoneByConstruction || (hasSupermodularCosts && Structure.Basis == StructureBasis.ByConstruction))
            return LeastSingleton();
        if (CanTabulate)
            return LeastInTable(budget);
        if (hasSupermodularCosts)
            return LeastSingleton();
        throw Preconditions.CannotTabulate(this, "options.penalty", "To know that every value is above 0, a proportional penalty");
    }

    /// <summary>No proper coalition's penalty is a smaller multiple of z.</summary>
    public double LeastPenaltyFactor(Rules rules, Budget budget) =>
        rules.Penalty == Penalty.Proportional ? _leastValue ??= LeastValue(budget).Least : 1;

    /// <summary>Whether <see cref="SolveAuto"/> and the own methods give allocations that keep this restriction anyway.</summary>
    public virtual bool OwnMethodsMeet(Allocations restriction) => false;

    /// <summary>The best method for the plain rules.</summary>
    public virtual void SolveAuto(Run run) => CuttingPlaneMethod.Solve(run);

    /// <summary>
    /// Offers a certificate and an allocation under any rules, in time about linear in the input. It is the answer
    /// of last resort, called after a method was stopped, so it must not stop at the run's budget.
    /// </summary>
    public virtual void OfferQuickBounds(Run run)
    {
        QuickBounds.FromSingletons(run);
        if (HasTable && !run.IsOptimal)
            QuickBounds.FromOneSearch(run, new TableOracle(Table(run.Budget)));
    }

    /// <summary>Tries to prove that there is a core, where the rounding of irrational values leaves z* on both sides of 0.</summary>
    public virtual bool ProvesCore(Budget budget) => false;

    /// <summary>The last word on a run, for a type whose upper bound rests on what it was told.</summary>
    public virtual void Review(Run run)
    {
    }

    /// <summary>
    /// Values in the game's own sense by bit mask, each within <see cref="Precision.RoundingError"/> once entry 0 is subtracted.
    /// </summary>
    protected virtual double[] Tabulate(Budget budget)
    {
        const int chunkSize = 256;
        double[] values = new double[1 << PlayerCount];
        budget.For(Math.Max(1, values.Length / chunkSize), chunk =>
        {
            int end = Math.Min(values.Length, (chunk + 1) * chunkSize);
            for (int mask = Math.Max(1, chunk * chunkSize); mask < end; mask++)
                values[mask] = game.Value(Coalition.FromMask(mask));
        });
        budget.CountEvaluations(values.Length);
        return values;
    }

    private (double Least, Coalition At) LeastSingleton()
    {
        Coalition least = Coalition.Single(Enumerable.Range(0, PlayerCount).MinBy(player => game.Sign * SingletonCosts[player]));
        return (Exact.AtMost(game.ExactValue(least)) - game.Precision.Uncertainty, least);
    }

    private (double Least, Coalition At) LeastInTable(Budget budget)
    {
        double[] values = Table(budget).Values;
        int least = 1;
        for (int mask = 2; mask < values.Length - 1; mask++)
        {
            if (values[mask] < values[least])
                least = mask;
        }

        // Given values are in the order of their exact ones. Among computed ones, rounding may hide a lower one.
        bool areGiven = game.ValueCost is ValueCost.Lookup or ValueCost.Source;
        double rounding = areGiven ? 0 : 2 * game.Precision.RoundingError;
        double uncertainty = areGiven ? 0 : game.Precision.Uncertainty;
        Coalition at = Coalition.FromMask(least);
        double value = Exact.AtMost(game.ExactValue(at));
        if (value <= 0 || value > 2 * rounding)
            return (value - rounding - uncertainty, at);

        // The rounding of large values would swamp this one, so all that could be lower are worked out exactly.
        IEnumerable<int> rivals = Enumerable.Range(1, values.Length - 2).Where(mask => values[mask] <= values[least] + rounding);
        at = budget.Checking(rivals).Select(mask => Coalition.FromMask(mask)).MinBy(game.ExactValue)!;
        return (Exact.AtMost(game.ExactValue(at)) - uncertainty, at);
    }
}
