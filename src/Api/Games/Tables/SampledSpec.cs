namespace LeastCore.Api.Games.Tables;

/// <summary>A game of which only some values are known. It gets a lower bound, and no upper one.</summary>
[Kind("sampled")]
internal sealed record SampledSpec : NamedGameSpec
{
    /// <summary>Whether the values are costs or profits.</summary>
    public required Sense Sense { get; init; }

    /// <summary>Each known coalition once, the grand one among them.</summary>
    public required CoalitionValue[] Coalitions { get; init; }

    /// <summary>Accept a value other than 0 for the empty coalition, and take it off every value. Default: false.</summary>
    public bool SubtractEmptyValue { get; init; }

    public override Game Build(GameFactory factory) =>
        new SampledGame(Players, Sense, Coalitions.Select(AsPair), SubtractEmptyValue);

    private static (IReadOnlyList<string> Members, double Value) AsPair(CoalitionValue entry) => (entry.Members, entry.Value);
}
