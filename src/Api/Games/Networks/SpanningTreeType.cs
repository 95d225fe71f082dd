using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks;

internal sealed class SpanningTreeType : NetworkType
{
    public override string Name => "spanningTree";

    public override string Title => "A network of pipes or cables";

    public override string Description =>
        "Places share the cheapest tree that joins them to a source. The file has a row a place with its coordinates, "
        + "or a matrix or list of distances, or is in TSPLIB's format. The first place is the source.";

    public override SampleFile Sample => new("farms-share-a-fibre-line.csv", "costPerDistance=9000");

    protected override bool ReadsDemands => false;

    protected override NetworkSpec Start(Places places, Import import)
    {
        if (places.Demands is not null)
            import.Note("The demands were not used: a tree has no capacity.");
        return new SpanningTreeSpec();
    }
}
