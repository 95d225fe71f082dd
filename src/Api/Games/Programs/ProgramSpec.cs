using LeastCore.Domain.Programs.Files;
using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Api.Games.Programs;

/// <summary>A coalition's value is the optimum of your own model, with its members' switches at 1 and the others at 0.</summary>
[Kind("program")]
internal sealed record ProgramSpec : GameSpec
{
    /// <summary>The text of a CPLEX LP file, or of a fixed or free MPS file: linear, with or without whole variables.</summary>
    [ModelText]
    public required string Model { get; init; }

    /// <summary>Unique names; allocations follow this order. Default: the names that switchPrefix gives, or "1" to "n".</summary>
    [PerPlayer]
    public string[]? Players { get; init; }

    /// <summary>A variable for each player, which is set to 0 or 1 whatever its bounds. Default: the players' names.</summary>
    [PerPlayer]
    public string[]? Switches { get; init; }

    /// <summary>In place of switches: every variable that starts with this is the switch of the player named by the rest.</summary>
    public string? SwitchPrefix { get; init; }

    /// <summary>For an MPS file that does not state its sense: cost minimises, which is the default, and profit maximises.</summary>
    public Sense? Sense { get; init; }

    /// <summary>Accept an optimum other than 0 with every switch at 0, and take it off every value.</summary>
    public bool SubtractEmptyValue { get; init; }

    public override Game Build(GameFactory factory)
    {
        var game = new ProgramGame(ModelFile.Read(Model), new SwitchChoice(Players, Switches, SwitchPrefix), Sense, SubtractEmptyValue);

        // A prefix takes the names from the model, past the checks that JSON gets as it is read.
        factory.Limits.RequireNameLength(game.Players.Max(name => name.Length), ModelText.Path);
        if (game.PlayerCount > factory.Limits.Players)
            throw new TooLargeException("game.switchPrefix", "players", game.PlayerCount, factory.Limits.Players);
        return game;
    }
}
