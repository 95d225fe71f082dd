using LeastCore.Domain.Networks;
using LeastCore.Domain.Networks.Tables;
using LeastCore.Solvers.Engine.Networks;

namespace LeastCore.Solvers.Games.Routing;

/// <summary>Tours from a depot, with or without a capacity.</summary>
internal sealed class RoutingModel(RoutingGame game, Budget budget, int mostTabulated = TourTable.MostStops)
    : NetworkModel(game, mostTabulated, budget)
{
    /// <summary>How long past the time limit the relaxation's prices are waited for, before cruder ones take their place.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    private readonly Budget _budget = budget;

    /// <summary>A fleet's tours for all but one player are as hard to prove as those for all, and seldom bind.</summary>
    public override IEnumerable<Coalition> SeedCoalitions =>
        Places.Network.Shape == NetworkShape.Fleet && !CanTabulate ? Singletons : base.SeedCoalitions;

    protected override PriceFloor Floor => field ??= FindFloor();

    protected override UpperProof FloorProof => UpperProof.Direct("dualPrices");

    protected override IReadOnlyList<Coalition> CheapPartition => field ??= FindPartition();

    protected override long[] TabulateLengths(Budget budget) => TourTable.Of(Places.Network, budget.For, budget.Token);

    /// <summary>Several tours cost no more apart. From a single one, the stop nearest to the depot adds least by leaving.</summary>
    private IReadOnlyList<Coalition> FindPartition()
    {
        IReadOnlyList<Coalition> tours = ((RoutingGame)Places).Tours(_budget.Token).Stops;
        Coalition nearest = Singletons.MinBy(Game.ExactCost)!;
        return tours.Count > 1 ? tours : [nearest, nearest.Complement(PlayerCount)];
    }

    private PriceFloor FindFloor()
    {
        using var late = new CancellationTokenSource();
        using CancellationTokenRegistration onStop = _budget.Token.Register(() => late.CancelAfter(Grace));
        PriceFloor? floor = null;
        _budget.Attempt(() => floor = PriceFloor.FromRelaxation(Places.Network, late.Token));
        return floor ?? PriceFloor.FromNearestLinks(Places.Network);
    }
}
