using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Tables;

/// <summary>Values for some coalitions, in any of the shapes of a table.</summary>
internal sealed class SampledType : TableType
{
    public override string Name => "sampled";

    public override string Title => "A cost or a profit that you know for only some groups";

    public override string Description => "A row for each group that you have a figure for, the group of everyone among them.";

    public override int? Rank => null;

    public override SampleFile Sample => new("some-groups-of-clinics.csv", "sense=cost");

    /// <summary>Never plain, so that a file of coalitions is taken for a whole table first.</summary>
    public override Likeness LikenessOf(FileGlance file) => base.LikenessOf(file) >= Likeness.Likely ? Likeness.Likely : Likeness.None;

    /// <summary>Bare values cover every coalition.</summary>
    public override bool Accepts(string type) => type is "sampled" or "table";
}
