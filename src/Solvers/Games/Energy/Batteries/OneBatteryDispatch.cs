using System.Runtime.InteropServices;
using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy.Batteries;

/// <summary>
/// The best use of one battery when no price is negative, by dynamic programming. The least bill so far is a convex function of what is
/// in store, kept as its value when empty and a list of offers: amounts that could be in store, each at a cost a unit. A period first
/// gives out at full power, and offers to give out less or to take in; the cheapest offers then make up what was given out.
/// </summary>
internal sealed class OneBatteryDispatch(Community community, double[] loads, Battery battery, bool wantsPrices)
{
    /// <summary>The cheapest first.</summary>
    private readonly List<(double Cost, double Amount)> _offers = [];
    private CompensatedSum _bill;

    /// <summary>The prices and stored values are left empty unless they are wanted.</summary>
    public Dispatch Solve()
    {
        var ranges = new (double Least, double Most)[wantsPrices ? loads.Length : 0];
        for (int period = 0; period < loads.Length; period++)
        {
            double lowest = loads[period] - battery.Power;
            _bill.Add(community.Bill(lowest, period));
            OfferRise(period, from: lowest, kept: 1);
            OfferRise(period, from: loads[period], kept: battery.Efficiency);
            double dearestTaken = TakeCheapest(battery.Power);
            double cheapestDropped = DropBeyondCapacity();
            if (wantsPrices)
                ranges[period] = (dearestTaken, cheapestDropped);
        }

        double[] stored = StoredValues(ranges);
        return new Dispatch(_bill.Value, [.. stored.Select(PriceAt)], [stored]);
    }

    /// <summary>Going backwards, the value of a stored unit changes only where the battery is empty or full.</summary>
    private static double[] StoredValues((double Least, double Most)[] ranges)
    {
        double[] stored = new double[ranges.Length];
        double later = 0;
        for (int period = ranges.Length - 1; period >= 0; period--)
        {
            later = Math.Min(Math.Max(later, ranges[period].Least), ranges[period].Most);
            stored[period] = later;
        }

        return stored;
    }

    /// <summary>Offers to raise the meter's reading by the battery's power: first by selling less, then by buying more.</summary>
    private void OfferRise(int period, double from, double kept)
    {
        double unsold = Math.Clamp(-from, 0, battery.Power);
        Offer(community.Sell[period] / kept, unsold * kept);
        Offer(community.Buy[period] / kept, (battery.Power - unsold) * kept);
    }

    private void Offer(double cost, double amount)
    {
        if (amount <= 0)
            return;
        Span<(double Cost, double Amount)> offers = CollectionsMarshal.AsSpan(_offers);
        int place = 0;
        while (place < offers.Length && offers[place].Cost < cost)
            place++;
        if (place < offers.Length && offers[place].Cost == cost)
            offers[place].Amount += amount;
        else
            _offers.Insert(place, (cost, amount));
    }

    private double TakeCheapest(double needed)
    {
        Span<(double Cost, double Amount)> offers = CollectionsMarshal.AsSpan(_offers);
        int last = 0;
        while (last < offers.Length - 1 && offers[last].Amount < needed)
        {
            _bill.Add(offers[last].Cost * offers[last].Amount);
            needed -= offers[last].Amount;
            last++;
        }

        double cost = offers[last].Cost;
        _bill.Add(cost * needed);
        offers[last].Amount = Math.Max(0, offers[last].Amount - needed);
        _offers.RemoveRange(0, last);
        return cost;
    }

    /// <summary>Returns the cost of the cheapest offer that does not fit; infinite if all do.</summary>
    private double DropBeyondCapacity()
    {
        Span<(double Cost, double Amount)> offers = CollectionsMarshal.AsSpan(_offers);
        double room = battery.Capacity;
        for (int place = 0; place < offers.Length; place++)
        {
            if (offers[place].Amount > room)
            {
                offers[place].Amount = room;
                _offers.RemoveRange(place + 1, offers.Length - place - 1);
                return _offers[place].Cost;
            }

            room -= offers[place].Amount;
        }

        return double.PositiveInfinity;
    }

    /// <summary>The price that gives the highest lower bound. The bound is concave in it, so that is a kink or an end.</summary>
    private double PriceAt(double storedValue, int period)
    {
        double[] candidates = [community.Sell[period], community.Buy[period], storedValue, battery.Efficiency * storedValue];
        return candidates
            .Select(price => Math.Clamp(price, community.Sell[period], community.Buy[period]))
            .MaxBy(price => (price * loads[period]) - Dispatch.FlowEarnings(battery, price, storedValue));
    }
}
