namespace LeastCore.Domain.Games;

/// <summary>Whether a coalition's value is paid or earned.</summary>
public enum Sense
{
    /// <summary>Values are costs: a coalition objects to paying more than its own.</summary>
    Cost,

    /// <summary>Values are profits: a coalition objects to getting less than its own.</summary>
    Profit,
}

/// <summary>A cooperative game: a value for each coalition of at least two players. Valid once built.</summary>
public abstract class Game
{
    private readonly Lazy<Fraction> _grandCost;

    private protected Game(PlayerList players, Sense sense)
    {
        Names = players;
        Sense = sense;
        _grandCost = new(() => ExactCost(Coalition.Grand(PlayerCount)), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The players' names; coalitions and allocations follow this order.</summary>
    public IReadOnlyList<string> Players => Names;

    /// <summary>Whether values are costs or profits.</summary>
    public Sense Sense { get; }

    internal PlayerList Names { get; }

    internal int PlayerCount => Names.Count;

    /// <summary>Turns values and shares into cost form and back: a profit game is the cost game −v.</summary>
    internal int Sign => Sense == Sense.Cost ? 1 : -1;

    /// <summary>The grand coalition's value in cost form.</summary>
    internal Fraction GrandCost => _grandCost.Value;

    internal abstract Precision Precision { get; }

    internal abstract ValueCost ValueCost { get; }

    /// <summary>Whether a value takes so long that none may be worked out unless a solve with a time limit asks for it.</summary>
    internal bool HasCostlyValues => ValueCost is ValueCost.Optimisation or ValueCost.Source;

    /// <summary>Whether the game is a list of all its values.</summary>
    internal bool HoldsEveryValue => ValueCost == ValueCost.Lookup && KnowsEveryValue;

    /// <summary>The memory that working out values takes beyond their table, if the game can tell.</summary>
    internal virtual long? ValuationBytes => null;

    /// <summary>False for a game that gives the values of only some coalitions.</summary>
    internal virtual bool KnowsEveryValue => true;

    /// <summary>The coalition's value in floating point; 0 for the empty one.</summary>
    public abstract double Value(Coalition coalition);

    /// <summary>The coalition's value, for a caller who may give up on one that takes an optimisation.</summary>
    /// <exception cref="OperationCanceledException">The token fired first.</exception>
    public double Value(Coalition coalition, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return HasCostlyValues ? Exact.Nearest(ExactValue(coalition, cancellation)) : Value(coalition);
    }

    /// <summary>The value that the inputs mean, to within <see cref="Precision.Uncertainty"/>.</summary>
    internal abstract Fraction ExactValue(Coalition coalition);

    /// <summary>The same, for a caller who may give up. A game with costly values overrides this, and stops in mid-work.</summary>
    internal virtual Fraction ExactValue(Coalition coalition, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return ExactValue(coalition);
    }

    /// <summary>The exact cost of the coalition of all players but one. A type overrides this if it needs no pass over them.</summary>
    internal virtual Fraction ExactCostWithout(int player) => ExactCost(Coalition.Single(player).Complement(PlayerCount));

    /// <summary>False for a coalition whose value the game does not give.</summary>
    internal virtual bool Knows(Coalition coalition) => true;

    internal double Cost(Coalition coalition) => Sign * Value(coalition);

    internal Fraction ExactCost(Coalition coalition) => Sense == Sense.Cost ? ExactValue(coalition) : -ExactValue(coalition);
}
