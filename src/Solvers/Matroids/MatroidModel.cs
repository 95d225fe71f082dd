namespace LeastCore.Solvers.Matroids;

internal sealed class MatroidModel(MatroidGame game) : GameModel(game);
