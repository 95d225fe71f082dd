namespace LeastCore.Api.Games.Airports;

/// <summary>Players share one facility, such as a runway or a pipe. A coalition pays the largest of its members' costs.</summary>
[Kind("airport")]
internal sealed record AirportSpec : CountedGameSpec
{
    /// <summary>The cost of a facility that is just large enough for each player; 0 or more.</summary>
    [PerPlayer]
    public required double[] Costs { get; init; }

    public override Game Build(GameFactory factory) => new AirportGame(Costs, Players);
}
