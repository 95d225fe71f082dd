using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks;

internal sealed class SpanningTreeType : NetworkType
{
    public override string Name => "spanningTree";

    public override string Title => "A network of pipes or cables";

    public override string Description =>
        "A row for each place to connect, the source first, with its coordinates. Distances or a TSPLIB file will do too.";

    public override int? Rank => 4;

    public override SampleFile Sample => new("farms-share-a-fibre-line.csv", "costPerDistance=9000");

    protected override bool ReadsDemands => false;

    protected override NetworkSpec Start(Places places, Import import)
    {
        if (places.Demands is not null)
            import.Note("The demands were not used: a tree has no capacity.");
        return new SpanningTreeSpec();
    }
}
