using LeastCore.Domain.Networks;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>Tours from a depot, with or without a capacity.</summary>
internal sealed class RoutingModel(RoutingGame game, Budget budget, int mostTabulated = TourTable.MostStops)
    : NetworkModel(game, mostTabulated, budget)
{
    private const int MostStopsInCheapGuess = 12;

    /// <summary>How long past the time limit the relaxation's prices are waited for, before cruder ones take their place.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    private readonly Budget _budget = budget;
    private FleetHeuristic? _heuristic;

    /// <summary>A fleet's tours for all but one player are as hard to prove as those for all, and seldom bind.</summary>
    public override IEnumerable<Coalition> SeedCoalitions =>
        Places.Network.Shape == NetworkShape.Fleet && !CanTabulate ? Singletons : base.SeedCoalitions;

    protected override PriceFloor Floor => field ??= FindFloor();

    protected override UpperProof FloorProof => UpperProof.Direct("dualPrices");

    protected override IReadOnlyList<Coalition> CheapPartition => field ??= FindPartition();

    /// <summary>Known since the value of the grand coalition was.</summary>
    private Tours Tours => ((RoutingGame)Places).Tours(_budget.Token);

    /// <summary>Branch and cut is quick to find a good single tour, but not a good fleet.</summary>
    public override IEnumerable<Scored> Guess(Query query, double floor, Func<Coalition, bool> counts, Budget budget)
    {
        if (Places.Network.Shape != NetworkShape.Fleet || query.CostFactor <= 0)
            return [];
        _heuristic ??= new FleetHeuristic(Places.Network);
        double costPerStep = query.CostFactor * Exact.Nearest(Places.CostPerStep);
        double least = Math.Min(floor, query.Threshold);
        Scored[] guesses =
        [
            .. _heuristic.Search(Floats.Times(1 / costPerStep, query.Prices), least / costPerStep, budget)
                .Where(met => !Met.ContainsKey(met.Key))
                .Select(met => new Scored(met.Key, met.Value * costPerStep))
                .OrderByDescending(guess => guess.Score)
                .Where(guess => counts(guess.Coalition)),
        ];

        // Each cut needs its true value, which is quick to prove only for a small coalition.
        return guesses.Take(1).Union(guesses.Where(guess => guess.Coalition.Count <= MostStopsInCheapGuess).Take(PlayerCount));
    }

    public override bool ProvesCore(Budget budget) =>
        Places.Network.Shape == NetworkShape.Fleet && FleetCore.IsProven(this, CheapPartition, budget);

    protected override IReadOnlyList<Coalition> FindCover() =>
        Tours.Round is { } round ? new Stretches(Places.Network, round).Complements() : [];

    protected override long[] TabulateLengths(Budget budget) =>
        Tours.Table ?? TourTable.Of(Places.Network, budget.For, budget.Token);

    /// <summary>The first part by bit mask that costs no more on its own has no smaller such part, so it is a single tour.</summary>
    private static List<(Coalition Stops, long Length)> ToursIn(long[] lengths)
    {
        List<(Coalition Stops, long Length)> tours = [];
        int left = lengths.Length - 1;
        while (left != 0)
        {
            int part = left & -left;
            while (lengths[part] + lengths[left ^ part] != lengths[left])
                part = (part - left) & left;
            tours.Add((Coalition.FromMask(part), lengths[part]));
            left ^= part;
        }

        return tours;
    }

    /// <summary>Several tours cost no more apart. From a single one, the stop nearest to the depot adds least by leaving.</summary>
    private IReadOnlyList<Coalition> FindPartition()
    {
        IReadOnlyList<(Coalition Stops, long Length)> tours =
            Tours.Table is { } lengths && Places.Network.Shape == NetworkShape.Fleet ? ToursIn(lengths) : Tours.Each;
        if (tours.Count < 2)
        {
            Coalition nearest = Singletons.MinBy(Game.ExactCost)!;
            return [nearest, nearest.Complement(PlayerCount)];
        }

        // A shorter way to serve one tour's stops would shorten the whole.
        foreach ((Coalition stops, long length) in tours)
            ((RememberedGame)Game).Remember(stops, length * Places.CostPerStep);
        return [.. tours.Select(tour => tour.Stops)];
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
