using LeastCore.Domain.Networks;

namespace LeastCore.Domain.Games;

/// <summary>A game in which a coalition pays for the shortest network that joins just its members to a depot or source.</summary>
public abstract class NetworkGame : Game
{
    private readonly Lazy<Precision> _precision;
    private readonly double _costPerDistance;

    private protected NetworkGame(Distances distances, double costPerDistance, IReadOnlyList<string>? players)
        : base(NamesFor(distances, players), Sense.Cost)
    {
        if (Require.FactorFault(costPerDistance, allowZero: false) is { } fault)
            throw new InvalidInputException("game.costPerDistance", fault);
        Distances = distances;
        CostPerStep = (distances.Step * Exact.Decimal(costPerDistance)).Reduce();
        _costPerDistance = costPerDistance;
        _precision = new(FindPrecision);
    }

    /// <summary>The distances, with the depot or source as place 0.</summary>
    public Distances Distances { get; }

    internal abstract Network Network { get; }

    internal Fraction CostPerStep { get; }

    /// <summary>By how many steps a length found by search may exceed the least.</summary>
    internal virtual long SearchTolerance => 0;

    internal override Precision Precision => _precision.Value;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => Exact.Nearest(ExactValue(coalition));

    internal override Fraction ExactValue(Coalition coalition) => ExactValue(coalition, CancellationToken.None);

    internal override Fraction ExactValue(Coalition coalition, CancellationToken cancellation) =>
        coalition.Count == 0 ? Fraction.Zero : ShortestLength(Network.Within(coalition), cancellation) * CostPerStep;

    private protected abstract long ShortestLength(Network network, CancellationToken cancellation);

    private static PlayerList NamesFor(Distances distances, IReadOnlyList<string>? players)
    {
        ArgumentNullException.ThrowIfNull(distances);
        int count = distances.PlaceCount - 1;
        Require.That(
            players is null || players.Count == count,
            "game.players",
            $"Found {players?.Count} names, but {distances.Path} describes {count} players: its first place is not a player.");
        return PlayerList.For(players, count, distances.Path);
    }

    private Precision FindPrecision()
    {
        double step = Math.BitIncrement(Exact.Nearest(CostPerStep));
        double magnitude = step * Network.LengthBound;
        double uncertainty = Distances.Longest == 0 ? 0 : step * ((Network.MostLinks * Distances.Error) + SearchTolerance);
        int? decimals = Distances.Decimals + DecimalGrid.Find([_costPerDistance]);
        return new Precision(magnitude, Floats.Error(2, magnitude) + uncertainty, decimals, decimals is not null, uncertainty);
    }
}
