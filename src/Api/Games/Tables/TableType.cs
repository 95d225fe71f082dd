using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>A value for every coalition.</summary>
internal class TableType : GameType
{
    public static QueryField SenseField { get; } =
        QueryField.OneOf("sense", "Whether the values are costs or profits.", "cost", "profit") with { IsUsual = true };

    public static QueryField OrderField { get; } =
        QueryField.OneOf("order", "The order of values that come without their coalitions.", "binary", "lexicographic", "sizeThenBinary");

    public static QueryField MembersField { get; } = QueryField.OneOf(
        "members",
        "How a coalition is written: names, mask (5 is players 1 and 3), bits (110 is players 1 and 2) or characters (AB).",
        ["names", "mask", "bits", "characters"]);

    public override string Name => "table";

    public override string Title => "A cost or a profit that you have worked out for every group";

    public override string Description => "A row for each possible group, with its members and what it would pay or earn on its own.";

    public override int? Rank => 1;

    public override SampleFile Sample => new("six-towns-share-a-water-works.csv", "sense=cost");

    public override Sense? Sense => null;

    public override IEnumerable<QueryField> Fields =>
    [
        SenseField,
        OrderField,
        MembersField,
        new("players", "The players' names: for a file that numbers them, or to pick their columns.", FieldKind.List),
        new("subtractEmptyValue", "true takes the empty coalition's value off every value.", FieldKind.Flag),
        .. CoalitionRows.Shape.Fields,
    ];

    public override Likeness LikenessOf(FileGlance file)
    {
        if (file.HasDefiningTitles(CoalitionRows.Coalitions) && file.HasTitles(CoalitionRows.Coalitions, CoalitionRows.Values))
            return Likeness.Plain;
        if (file.Grid is not { RowCount: > 0 } grid)
            return file.IsJson ? Likeness.Possible : Likeness.None;
        if (TickColumns.FillTable(grid))
            return file.HasDefiningTitles(CoalitionRows.Values) ? Likeness.Plain : Likeness.Likely;
        if (CoalitionRows.HasCoalitions(grid))
            return Likeness.Likely;
        return ValueList.IsTableSize(grid.RowCount) || ValueList.IsTableSize(grid.RowCount - 1) ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(FileContent content, Import import) =>
        content.Json is { } json ? JsonTable.Read(json, import) : base.Read(content, import);

    public override GameSpec Read(Grid grid, Import import)
    {
        if (CoalitionsAcross.IsSo(grid, import))
            grid = GridChoice.Transpose(grid, import);
        return ValueList.TryRead(grid, import) ?? CoalitionRows.Read(grid, default, import);
    }

    public override async Task<GameSpec> ReadAsync(NumPyArray array, Import import)
    {
        var table = new BareValues(array.Count, default, import);
        await array.ReadAsync(table.Append);
        return table.ToGame();
    }

    public override Sense? SenseOf(GameSpec game) => game is TableSpec table ? table.Sense : ((SampledSpec)game).Sense;
}
