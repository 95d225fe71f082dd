using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Airports;

/// <summary>A row a user, or a kind of user with a count, and the cost of a facility that is just large enough for it.</summary>
internal sealed class AirportType : GameType
{
    private static readonly Role Cost = new(
        "cost", "costs", $"runwaycost capitalcost | {Roles.Amounts} price | amount runway length betrag montant importe");

    private static readonly Role Aviation = new("aviation", "aircraft", "aircraft aircrafttype plane airplane aeroplane runway runwaycost");

    public override string Name => "airport";

    public override string Title => "A runway, a pipe or a road that some need more of than others";

    public override string Description =>
        "A row for each user, with the cost of building just what that user needs. A count column stands for several such users.";

    public override SampleFile Sample => new("aircraft-share-a-runway.csv");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields => CountedRows.ShapeFor(Cost).Fields;

    public override Likeness LikenessOf(FileGlance file)
    {
        if (file.HasDefiningTitles(Aviation) && file.HasTitles(Cost))
            return Likeness.Likely;
        return file.Width == 2 || file.HasTitles(Cost, CountedRows.Count) ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        CountedRows rows = CountedRows.Read(Sheet.Read(grid, CountedRows.ShapeFor(Cost), import), Cost, import);
        return new AirportSpec { Players = rows.Players, Costs = rows.Amounts };
    }
}
