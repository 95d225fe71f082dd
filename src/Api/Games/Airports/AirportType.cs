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

    private static readonly HashSet<string> Increments = ["incremental", "increment", "additional", "marginal", "extra", "segment"];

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
        Sheet sheet = Sheet.Read(grid, CountedRows.ShapeFor(Cost), import);
        RequireWholeCosts(sheet[Cost], import);
        CountedRows rows = CountedRows.Read(sheet, Cost, import);
        return new AirportSpec { Players = rows.Players, Costs = rows.Amounts };
    }

    private static void RequireWholeCosts(Column costs, Import import)
    {
        if (!costs.Title.Mentions(Increments) || import.Query.Peek(Cost.Field) is not null)
            return;
        string message = $"The column {costs.Description} may hold what each row adds to the last, and the game needs whole costs. "
            + $"Add a column of running totals, or set {Cost.Field} to read this one as it is.";
        throw Import.Unsettled(Cost.Field, message, ColumnNames.Of(costs));
    }
}
