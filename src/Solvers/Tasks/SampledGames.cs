using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks;

/// <summary>What the tasks say of a game that gives the values of only some coalitions.</summary>
internal static class SampledGames
{
    /// <summary>Notes that an answer rests on the listed coalitions alone, if it does.</summary>
    /// <param name="model">The game.</param>
    /// <param name="subject">The start of the sentence, with its verb.</param>
    /// <param name="notes">Takes the note.</param>
    public static void Note(GameModel model, string subject, List<string> notes)
    {
        if (model.Sample is { } sample)
            notes.Add($"{subject} taken over the {sample.Count} listed coalitions. A coalition that is not listed could change that.");
    }

    /// <summary>Runs a solve, and turns a share that the listed coalitions leave free into a refusal that names its player.</summary>
    public static void RefuseIfUnbounded(GameModel model, string path, Action solve)
    {
        try
        {
            solve();
        }
        catch (UnboundedProgramException) when (model.Sample is not null)
        {
            Game game = model.Game;
            Coalition missing = Coalition.Of(Enumerable.Range(0, game.PlayerCount).Where(player => !game.Knows(Coalition.Single(player))));
            throw new NotApplicableException(
                "unbounded",
                path,
                $"The listed coalitions do not bound every share. Add the singleton of each of {game.Names.Describe(missing)}.");
        }
    }
}
