using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Congestion;

/// <summary>A row a resource and a column a player. The cost of a load is in the query.</summary>
internal sealed class CongestionType : GameType
{
    private static readonly QueryField Kind =
        QueryField.OneOf("kind", "How a resource's cost grows with its load.", "power", "piecewiseLinear", "queue") with { IsUsual = true };

    private static readonly QueryField[] CostFields =
    [
        Kind,
        new("coefficient", "The factor of a power or queue cost.", FieldKind.Number),
        new("exponent", "The exponent of a power cost.", FieldKind.Number),
        new("capacity", "The capacity of a queue.", FieldKind.Number),
        new("breakpoints", "The loads at which the tiers of a piecewiseLinear cost start.", FieldKind.List),
        new("slopes", "The cost of a unit in each tier.", FieldKind.List),
    ];

    public override string Name => "congestion";

    public override string Title => "The cost of something that gets dearer the more it is used";

    public override string Description => "A row for each shared resource and a column for each user, with the user's load on it.";

    public override SampleFile Sample => new("teams-load-links.csv", "kind=power&coefficient=0.5&exponent=2");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields => [.. CostFields, .. NamedMatrix.Fields];

    public override Likeness LikenessOf(FileGlance file) => PlayerMatrix.LikenessOf(file);

    public override GameSpec Read(Grid grid, Import import)
    {
        NamedMatrix loads = PlayerMatrix.Read(grid, "resources", import);
        CostSpec cost = CostOf(import);
        IEnumerable<ResourceSpec> resources = Enumerable.Range(0, loads.Values.Length)
            .Select(row => new ResourceSpec { Name = loads.LabelOf(row, import.Limits), Loads = loads.AmountsOf(row), Cost = cost });
        return new CongestionSpec { Players = loads.ColumnNames, Resources = [.. resources] };
    }

    private static CostSpec CostOf(Import import)
    {
        const string Question = "The file has the loads, but not their cost. Set kind=power with coefficient and exponent, "
            + "kind=piecewiseLinear with breakpoints and slopes, or kind=queue with coefficient and capacity.";
        if (import.Query.Peek(Kind.Name) is null)
            throw Import.Unsettled(Kind.Name, Question, Kind.Choices);
        return import.Query.Bind<CostSpec>(import.Limits, CostFields.Select(field => field.Name));
    }
}
