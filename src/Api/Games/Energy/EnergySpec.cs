using System.Text.Json.Serialization;
using LeastCore.Solvers.Games.Energy;

namespace LeastCore.Api.Games.Energy;

/// <summary>A community behind one meter. A coalition pays the least bill for its members' loads together.</summary>
[Kind("energy")]
internal sealed record EnergySpec : CountedGameSpec
{
    /// <summary>A list a player and a number a period: use less generation.</summary>
    [PerPlayer]
    public required double[][] NetLoads { get; init; }

    /// <summary>What a unit from the grid costs: a number, or a list with one a period.</summary>
    [NumberOrList]
    [JsonConverter(typeof(NumberOrListConverter))]
    public required double[] BuyPrice { get; init; }

    /// <summary>What a unit to the grid earns: a number, or a list with one a period. Never above the buying price.</summary>
    [NumberOrList]
    [JsonConverter(typeof(NumberOrListConverter))]
    public required double[] SellPrice { get; init; }

    /// <summary>The batteries, by their owners' names. Each serves any coalition that its owner is in, and starts and ends empty.</summary>
    public Dictionary<string, BatterySpec>? Batteries { get; init; }

    public override Game Build(GameFactory factory) =>
        new EnergyGame(NetLoads, BuyPrice, SellPrice, Players, Batteries?.ToDictionary(entry => entry.Key, entry => entry.Value.Build()));
}

/// <summary>A member's battery.</summary>
internal sealed record BatterySpec
{
    /// <summary>The most that it holds, in the unit of the loads; 0 or more.</summary>
    public required double Capacity { get; init; }

    /// <summary>The most that it takes in or gives out in one period; 0 or more.</summary>
    public required double Power { get; init; }

    /// <summary>The part that it keeps of what it takes in; above 0 and at most 1.</summary>
    public required double Efficiency { get; init; }

    public Battery Build() => new(Capacity, Power, Efficiency);
}
