namespace LeastCore.Solvers.Scheduling;

internal sealed class SchedulingModel(SchedulingGame game) : GameModel(game);
