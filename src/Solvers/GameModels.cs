using LeastCore.Solvers.Matroids;
using LeastCore.Solvers.Scheduling;
using LeastCore.Solvers.Tables;

namespace LeastCore.Solvers;

/// <summary>The one place where the solvers learn of a type of game.</summary>
internal static class GameModels
{
    public static GameModel For(Game game, SolveOptions options, Budget budget) => game switch
    {
        TableGame table => new TableModel(table),
        SchedulingGame jobs => new SchedulingModel(jobs),
        MatroidGame matroid => new MatroidModel(matroid),
        _ => throw new NotSupportedException($"No model is registered for {game.GetType().Name}."),
    };
}
