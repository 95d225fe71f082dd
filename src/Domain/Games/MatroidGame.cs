namespace LeastCore.Domain.Games;

internal abstract class MatroidGame(PlayerList players) : Game(players, Sense.Profit);
