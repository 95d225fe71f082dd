using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks;

internal sealed class RoutingType : NetworkType
{
    private const string CapacityField = "capacity";

    public override string Name => "routing";

    public override string Title => "A delivery round";

    public override string Description =>
        "A row for each stop, the depot first, with its coordinates and perhaps its demand. Distances or a TSPLIB file will do too.";

    public override int? Rank => 3;

    public override SampleFile Sample => new("shops-share-a-delivery-round.csv", "capacity=18&costPerDistance=1.4");

    public override IEnumerable<QueryField> Fields =>
    [
        .. base.Fields,
        new(CapacityField, "The most that one tour carries, in the unit of the demands.", FieldKind.Number) { IsUsual = true },
        PlaceRows.Demand.QueryField,
    ];

    protected override bool ReadsDemands => true;

    protected override NetworkSpec Start(Places places, Import import)
    {
        double? capacity = import.Query.Number(CapacityField) ?? places.Capacity;
        if (places.Demands is not { } demands)
        {
            Require.That(capacity is null, CapacityField, "Found a capacity, but no demands; add a column of them, or set demandColumn.");
            return new RoutingSpec();
        }

        if (capacity is null)
        {
            string message = $"The file has demands. Set {CapacityField} to what one tour carries, "
                + $"or {PlaceRows.Demand.Field}=none for one tour that serves everyone.";
            throw Import.Unsettled(CapacityField, message).Or(PlaceRows.Demand.Field, "none");
        }

        string depot = Require.Quote(places.Names[0]);
        Require.That(demands[0] is 0 or double.NaN, "depot", $"Found a demand of {demands[0]} at the depot {depot}; it can have none.");
        int blank = Array.FindIndex(demands, 1, double.IsNaN);
        if (blank >= 0)
            throw new InvalidInputException("file", $"Found no demand for {Require.Quote(places.Names[blank])}; give one, if only 0.");
        return new RoutingSpec { Demands = demands[1..], Capacity = capacity };
    }
}
