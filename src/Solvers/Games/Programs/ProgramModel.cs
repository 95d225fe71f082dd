using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Programs;

internal static class ProgramModel
{
    public static GameModel For(ProgramGame game, Budget budget)
    {
        // This solves for the empty coalition under the budget, which the offset of the model then needs.
        var remembered = new RememberedGame(game, budget);
        return new SwitchedGameModel(remembered, game.Switched(), budget);
    }
}
