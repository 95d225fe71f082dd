using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>Prices, in steps, that no coalition undercuts: its network is at least as long as its prices and the constant.</summary>
internal sealed record PriceFloor(ExactVector Prices, Fraction Constant)
{
    private const int UnitsPerStep = NetworkProgram.UnitsPerStep;
    private const int MostRounds = 200;

    public static PriceFloor Of(IEnumerable<long> prices) => new(new([.. prices.Select(price => new BigInteger(price))], 1), Fraction.Zero);

    /// <summary>Each stop must be reached from somewhere.</summary>
    public static PriceFloor FromNearestLinks(Network network)
    {
        IEnumerable<int> places = Enumerable.Range(0, network.PlaceCount);
        return Of(places.Skip(1).Select(stop => places.Where(from => from != stop).Min(from => network.Length(from, stop))));
    }

    /// <summary>
    /// The duals of the subtour relaxation, which hold for every coalition and share out all that the relaxation costs
    /// (Faigle, Fekete, Hochstättler and Kern, 1998). A stop's price is the reduced cost of serving it.
    /// </summary>
    public static PriceFloor FromRelaxation(Network network, CancellationToken cancellation)
    {
        NetworkProgram program = NetworkProgram.ForPrices(network);
        Relaxation relaxation = program.Relaxation;
        relaxation.SetCosts(program.LengthCosts());
        Int128 bound = relaxation.Solve(cancellation)!.Value;
        for (int round = 0; round < MostRounds && program.Separate(relaxation.Values) is { Count: > 0 } cuts; round++)
        {
            relaxation.AddCuts(cuts);
            bound = relaxation.Solve(cancellation)!.Value;
        }

        var prices = new ExactVector([.. relaxation.ReducedCosts.Take(network.StopCount).Select(price => (BigInteger)price)], UnitsPerStep);
        return new PriceFloor(prices, new Fraction(bound, UnitsPerStep) - prices.Sum(Coalition.Grand(prices.Count)));
    }

    /// <summary>The prices in money, each raised by an equal part of what they leave of the total.</summary>
    public ExactVector Allocation(Fraction costPerStep, Fraction total)
    {
        Fraction rest = (total - (costPerStep * Prices.Sum(Coalition.Grand(Prices.Count)))) / Prices.Count;
        return ExactVector.Of([.. Enumerable.Range(0, Prices.Count).Select(stop => (costPerStep * Prices[stop]) + rest)]);
    }
}
