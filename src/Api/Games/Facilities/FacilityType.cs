using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Facilities;

/// <summary>A row a customer and a column a player's site.</summary>
internal sealed class FacilityType : GameType
{
    public override string Name => "facility";

    public override string Title => "The profit from customers whom several sites could serve";

    public override string Description => "A row for each customer and a column for each site, with the site's profit on that customer.";

    public override SampleFile Sample => new("sites-serve-customers.csv");

    public override Sense? Sense => Domain.Games.Sense.Profit;

    public override IEnumerable<QueryField> Fields => NamedMatrix.Fields;

    public override Likeness LikenessOf(FileGlance file) => PlayerMatrix.LikenessOf(file);

    public override GameSpec Read(Grid grid, Import import)
    {
        NamedMatrix profits = PlayerMatrix.Read(grid, "customers", import);
        PlayerMatrix.RequireProfits(profits.Sheet, import);
        IEnumerable<CustomerSpec> customers = Enumerable.Range(0, profits.Values.Length)
            .Select(row => new CustomerSpec { Name = profits.LabelOf(row, import.Limits), Profits = profits.AmountsOf(row) });
        return new FacilitySpec { Players = profits.ColumnNames, Customers = [.. customers] };
    }
}
