namespace LeastCore.Solvers.Games.Airports;

/// <summary>Keeps the members in order of cost: a player adds what it needs beyond the costliest of the others.</summary>
internal sealed class AirportMarginals(AirportGame game, SortedSet<(double Cost, int Player)> members) : IMarginals
{
    public AirportMarginals(AirportGame game, bool grand)
        : this(game, grand ? new(game.CheapestFirst.Select(player => (game.Costs[player], player))) : new SortedSet<(double, int)>())
    {
    }

    public double Cost(int player)
    {
        // An empty set's maximum has the cost 0.
        (double Cost, int Player) costliest = members.Max;
        double ofOthers = costliest.Player == player ? members.Reverse().Skip(1).FirstOrDefault().Cost : costliest.Cost;
        return Math.Max(0, game.Costs[player] - ofOthers);
    }

    public void Toggle(int player)
    {
        if (!members.Remove((game.Costs[player], player)))
            members.Add((game.Costs[player], player));
    }

    public IMarginals Clone() => new AirportMarginals(game, new SortedSet<(double, int)>(members));
}
