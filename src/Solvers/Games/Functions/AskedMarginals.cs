namespace LeastCore.Solvers.Games.Functions;

/// <summary>
/// Marginals from a source. Searches ask about the players in turn, so while the coalition stands still the next ones
/// are fetched ahead, twice as many each time; at most half of what is fetched goes unused.
/// </summary>
internal sealed class AskedMarginals(FunctionGame game, StructureWatch watch, bool[] isMember) : IMarginals
{
    private const int MostAhead = 256;
    private Coalition? _current;
    private int _ahead = 1;

    public double Cost(int player)
    {
        _current ??= Coalition.FromFlags(isMember);
        Coalition toggled = Toggled(player);
        if (!game.HasSeen(toggled))
        {
            IEnumerable<int> upcoming = Enumerable.Range(player, Math.Min(_ahead, isMember.Length)).Select(next => next % isMember.Length);
            game.Fetch([_current, toggled, .. upcoming.Skip(1).Select(Toggled)]);
            _ahead = game.Source.PrefersBatches ? Math.Min(MostAhead, 2 * _ahead) : 1;
        }

        (Coalition without, Coalition with) = isMember[player] ? (toggled, _current) : (_current, toggled);
        double marginal = game.Cost(with) - game.Cost(without);
        watch.Observe(player, without, marginal);
        return marginal;
    }

    public void Toggle(int player)
    {
        isMember[player] = !isMember[player];
        _current = null;
        _ahead = 1;
    }

    public IMarginals Clone() => new AskedMarginals(game, watch, [.. isMember]);

    private Coalition Toggled(int player)
    {
        isMember[player] = !isMember[player];
        Coalition toggled = Coalition.FromFlags(isMember);
        isMember[player] = !isMember[player];
        return toggled;
    }
}
