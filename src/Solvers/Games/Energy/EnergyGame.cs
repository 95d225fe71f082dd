using LeastCore.Domain.Games.Energy;
using LeastCore.Solvers.Games.Energy.Batteries;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// A community behind one meter. In each period a coalition buys what its members lack together, or sells what they have left over,
/// and it runs its members' batteries for the least bill. Without batteries, values are exact in the decimals of the inputs.
/// </summary>
public sealed class EnergyGame : Game
{
    /// <summary>A table or a search holds about so many rows with a number a period, over all its threads.</summary>
    private const int RowsInUse = 64;

    /// <summary>Builds the game from a copy of its numbers. It solves nothing.</summary>
    /// <param name="netLoads">A list a player and a number a period: use less generation.</param>
    /// <param name="buyPrice">What a unit from the grid costs: one price, or one a period.</param>
    /// <param name="sellPrice">What a unit to the grid earns: one price, or one a period. Never above the buying price.</param>
    /// <param name="players">Unique names. Default: "1" to "n".</param>
    /// <param name="batteries">The batteries, by their owners' names.</param>
    public EnergyGame(
        IReadOnlyList<IReadOnlyList<double>> netLoads,
        IReadOnlyList<double> buyPrice,
        IReadOnlyList<double> sellPrice,
        IReadOnlyList<string>? players = null,
        IReadOnlyDictionary<string, Battery>? batteries = null)
        : base(PlayerList.For(players, netLoads.Count, "game.netLoads"), Sense.Cost)
    {
        var community = new Community(Names, netLoads, buyPrice, sellPrice);
        Battery?[] owned = ByOwner(batteries);
        if (owned.Any(battery => battery is not null))
            WithBatteries = new BatteryBills(community, owned);
        else
            Pooled = new PooledBills(community);
    }

    /// <summary>The bills if there is no battery; else null.</summary>
    internal PooledBills? Pooled { get; }

    /// <summary>The bills if there is one; else null.</summary>
    internal BatteryBills? WithBatteries { get; }

    internal override Precision Precision => Pooled?.Precision ?? WithBatteries!.Precision;

    internal override ValueCost ValueCost => Pooled is null ? ValueCost.Optimisation : ValueCost.Formula;

    /// <summary>With batteries it is a solver's to decide.</summary>
    internal override long? ValuationBytes => (long?)Pooled?.PeriodCount * RowsInUse * sizeof(double);

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => Pooled?.Bill(coalition) ?? WithBatteries!.Bill(coalition, CancellationToken.None);

    internal override Fraction ExactValue(Coalition coalition) => ExactValue(coalition, CancellationToken.None);

    internal override Fraction ExactValue(Coalition coalition, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Pooled?.ExactBill(coalition) ?? Exact.Decimal(WithBatteries!.Bill(coalition, cancellation));
    }

    private Battery?[] ByOwner(IReadOnlyDictionary<string, Battery>? batteries)
    {
        var owned = new Battery?[PlayerCount];
        foreach ((string owner, Battery battery) in batteries ?? new Dictionary<string, Battery>())
        {
            string path = $"game.batteries.{owner}";
            int player = Names.IndexOf(owner, () => path);
            battery.Validate(path);
            owned[player] = battery.IsUsable ? battery : null;
        }

        return owned;
    }
}
