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

    protected override PriceFloor Floor => field ??= FindFloor();

    protected override UpperProof FloorProof => UpperProof.Direct("dualPrices");

    /// <summary>The stop nearest to the depot adds least by having a tour of its own.</summary>
    protected override Coalition CheapSplit => field ??= Singletons.MinBy(Game.ExactCost)!;

    protected override long[] TabulateLengths(Budget budget) => TourTable.Of(Places.Network, budget.For, budget.Token);

    private PriceFloor FindFloor()
    {
        using var late = new CancellationTokenSource();
        using CancellationTokenRegistration onStop = _budget.Token.Register(() => late.CancelAfter(Grace));
        PriceFloor? floor = null;
        _budget.Attempt(() => floor = PriceFloor.FromRelaxation(Places.Network, late.Token));
        return floor ?? PriceFloor.FromNearestLinks(Places.Network);
    }
}
