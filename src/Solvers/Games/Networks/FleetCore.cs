using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// Proves that a fleet game on rounded distances has a core. Its tours cost no more apart, so z* is then exactly 0, and no bound on
/// rounded values can show that. Shares are sought in which each tour pays for itself, and every coalition that is not a union of tours
/// has more room than rounding could take away. Moved to the true costs, they charge no single vehicle's load more than its tour,
/// provided that no two tours fit in one vehicle; so they charge no coalition more than its tours.
/// </summary>
internal static class FleetCore
{
    /// <summary>False proves nothing.</summary>
    public static bool IsProven(NetworkModel model, IReadOnlyList<Coalition> tours, Budget budget)
    {
        if (tours.Count < 2 || CanMergeTwo(model, tours))
            return false;
        var span = new CoalitionSpan(model.PlayerCount, budget);
        foreach (Coalition stops in tours)
            span.TryAdd(stops);
        if (span.IsEverything)
            return true;

        var rules = new Rules(model.Game);
        if (model.OracleOutside(span, rules, budget) is not { } oracle)
            return false;
        IEnumerable<Coalition> known = model.Singletons.Concat(model.PromisingCoalitions(budget)).Where(members => !span.Contains(members));
        Row[] rows =
        [
            .. tours.Select(stops => Row.Total(stops, model.Game.ExactCost(stops))),
            .. CuttingPlaneMethod.StabilityRows(rules, known, budget),
        ];
        using var master = new FloatMaster(model.SingletonCosts, rows, budget);
        var separator = new Separator(rules, model, oracle, budget);
        Fraction worst = CuttingPlaneLoop.Optimise(master, separator, budget).Z;

        // The margin covers the rounding of a coalition's own cost and that of every tour.
        return (worst + separator.ErrorMargin(worst)).IsNegative;
    }

    private static bool CanMergeTwo(NetworkModel model, IReadOnlyList<Coalition> tours)
    {
        Int128[] loads = [.. tours.Select(stops => model.Places.Network.Within(stops).Demands.Aggregate(Add)).Order()];
        return loads[0] + loads[1] <= model.Places.Network.Capacity;

        static Int128 Add(Int128 sum, Int128 demand) => sum + demand;
    }
}
