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

    /// <summary>False for a game that gives the values of only some coalitions.</summary>
    internal virtual bool KnowsEveryValue => true;

    /// <summary>The coalition's value in floating point; 0 for the empty one.</summary>
    public abstract double Value(Coalition coalition);

    /// <summary>The value that the inputs mean, to within <see cref="Precision.Uncertainty"/>.</summary>
    internal abstract Fraction ExactValue(Coalition coalition);

    /// <summary>False for a coalition whose value the game does not give.</summary>
    internal virtual bool Knows(Coalition coalition) => true;

    internal double Cost(Coalition coalition) => Sign * Value(coalition);

    internal Fraction ExactCost(Coalition coalition) => Sense == Sense.Cost ? ExactValue(coalition) : -ExactValue(coalition);
}
