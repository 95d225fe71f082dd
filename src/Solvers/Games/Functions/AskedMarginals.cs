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
            game.Fetch([_current, toggled, .. Enumerable.Range(player + 1, Math.Min(_ahead, isMember.Length) - 1).Select(next => Toggled(next % isMember.Length))]);
            _ahead = game.Source.PrefersBatches ? Math.Min(MostAhead, 2 * _ahead) : 1;
        }

        (Coalition without, Coalition with) = isMember[player] ? (toggled, _current) : (_current, toggled);
        double marginal = game.Cost(with) - game.Cost(without);
        watch.Observe(player, without, marginal);
        return marginal;
    }

    public void Toggle(int player) => (isMember[player], _current, _ahead) = (!isMember[player], null, 1);

    public IMarginals Clone() => new AskedMarginals(game, watch, [.. isMember]);

    private Coalition Toggled(int player)
    {
        isMember[player] ^= true;
        Coalition toggled = Coalition.FromFlags(isMember);
        isMember[player] ^= true;
        return toggled;
    }
}
