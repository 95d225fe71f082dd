using LeastCore.Solvers.Methods;
using LeastCore.Solvers.Tables;

namespace LeastCore.Solvers.Engine;

/// <summary>
/// What the solvers know of one type of game, for the length of one solve. Shares, marginals and closed forms are in cost form.
/// The defaults need only the game's values, and suit a type that is structured by construction; a type overrides what it does better.
/// </summary>
internal abstract class GameModel(Game game)
{
    private Table? _table;
    private double[]? _singletonCosts;

    public Game Game => game;

    public int PlayerCount => game.PlayerCount;

    /// <summary>Whether <see cref="Table"/> may be called.</summary>
    public virtual bool CanTabulate => PlayerCount <= Tables.Table.MostTabulatedPlayers;

    /// <summary>The origin of every linear program: a large fixed cost a player would otherwise swamp the numbers that matter.</summary>
    public virtual double[] SingletonCosts => _singletonCosts ??= [.. Enumerable.Range(0, PlayerCount).Select(i => game.Cost(Coalition.Single(i)))];

    /// <summary>Coalitions that keep the first linear program bounded. The general methods refuse a game too large for them.</summary>
    public virtual IEnumerable<Coalition> SeedCoalitions =>
        Enumerable.Range(0, PlayerCount).Select(Coalition.Single).SelectMany(one => PlayerCount <= 64 ? [one, one.Complement(PlayerCount)] : new[] { one });

    /// <summary>Methods for this type alone. They solve the plain rules, and those that <see cref="OwnMethodsMeet"/> names.</summary>
    public virtual IReadOnlyDictionary<Method, Action<Run>> OwnMethods { get; } = new Dictionary<Method, Action<Run>>();

    /// <summary>Whether the Shapley value is the prenucleolus, as in games made of pairwise terms.</summary>
    public virtual bool ShapleyIsPrenucleolus => false;

    /// <summary>Whether no game of this type loses value as a player joins.</summary>
    public virtual bool IsMonotoneByConstruction => false;

    /// <summary>What is known of the structure without work. <see cref="CheckStructure"/> may add to it.</summary>
    public StructureReport Structure { get; protected set; } = StructureReport.ByConstruction;

    /// <summary>Establishes <see cref="Structure"/> as far as the game allows. Cheap when called again.</summary>
    public virtual void CheckStructure(Budget budget)
    {
    }

    /// <summary>Every value, worked out once.</summary>
    public Table Table(Budget budget) => _table ??= new Table(game, Tabulate(budget));

    /// <summary>The oracle that `exact` means, or null. It need not be an <see cref="IExactOracle"/> if it proves its bound another way.</summary>
    public virtual IOracle? ExactOracle(Budget budget) => CanTabulate ? new TableOracle(Table(budget)) : null;

    /// <summary>The oracle that `auto` means.</summary>
    public virtual IOracle? DefaultOracle(Budget budget) => ExactOracle(budget) ?? (Structure.Holds == true ? new DoubleGreedyOracle(this) : null);

    /// <summary>Marginal costs around the empty or the grand coalition, each within 2 · <see cref="Precision.RoundingError"/>.</summary>
    public virtual IMarginals Marginals(bool grand) => new RecomputedMarginals(game, grand);

    /// <summary>The Shapley value where the type has a formula or a count for it, else null.</summary>
    public virtual double[]? ShapleyByFormula(Budget budget) => null;

    /// <summary>A positive number that no proper coalition's value is below, if all are positive; else a coalition that is worth 0 or less.</summary>
    public virtual (double Least, Coalition At) LeastValue(Budget budget)
    {
        // Supermodular costs and monotone profits are least at a singleton.
        int least = Enumerable.Range(0, PlayerCount).MinBy(i => game.Sign * SingletonCosts[i]);
        return (Exact.AtMost(game.ExactValue(Coalition.Single(least))) - game.Precision.Uncertainty, Coalition.Single(least));
    }

    /// <summary>Whether <see cref="SolveAuto"/> and the own methods give allocations that keep this restriction anyway.</summary>
    public virtual bool OwnMethodsMeet(Allocations restriction) => false;

    /// <summary>The best method for the plain rules.</summary>
    public virtual void SolveAuto(Run run) => CuttingPlaneMethod.Solve(run);

    /// <summary>
    /// Offers a certificate and an allocation under any rules, in time about linear in the input. It is the answer
    /// of last resort, called after a method was stopped, so it must not stop at the run's budget.
    /// </summary>
    public virtual void OfferQuickBounds(Run run) => QuickBounds.FromSingletons(run);

    /// <summary>The last word on a run, for a type whose upper bound rests on what it was told.</summary>
    public virtual void Review(Run run)
    {
    }

    /// <summary>Values in the game's own sense by bit mask, each within <see cref="Precision.RoundingError"/> once entry 0 is subtracted.</summary>
    protected virtual double[] Tabulate(Budget budget)
    {
        const int chunkBits = 8;
        double[] values = new double[1 << PlayerCount];
        budget.For(Math.Max(1, values.Length >> chunkBits), chunk =>
        {
            for (int mask = Math.Max(1, chunk << chunkBits); mask < Math.Min(values.Length, (chunk + 1) << chunkBits); mask++)
                values[mask] = game.Value(Coalition.FromMask(mask));
        });
        budget.CountEvaluations(values.Length);
        return values;
    }
}
