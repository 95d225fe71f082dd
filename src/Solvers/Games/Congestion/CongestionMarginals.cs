namespace LeastCore.Solvers.Games.Congestion;

/// <summary>Keeps each resource's load and cost, so that a marginal takes one evaluation for each resource that the player uses.</summary>
internal sealed class CongestionMarginals : IMarginals
{
    private readonly CongestionGame _game;
    private readonly bool[] _isMember;
    private readonly CompensatedSum[] _loads;
    private readonly double[] _costs;

    public CongestionMarginals(CongestionGame game, bool grand)
        : this(game, new bool[game.PlayerCount], new CompensatedSum[game.Curves.Length], new double[game.Curves.Length])
    {
        for (int player = 0; grand && player < game.PlayerCount; player++)
            Toggle(player);
    }

    private CongestionMarginals(CongestionGame game, bool[] isMember, CompensatedSum[] loads, double[] costs)
    {
        _game = game;
        _isMember = isMember;
        _loads = loads;
        _costs = costs;
    }

    public double Cost(int player)
    {
        SparseRows uses = _game.Loads;
        double sign = _isMember[player] ? -1 : 1;
        var change = default(CompensatedSum);
        for (int entry = uses.Start(player), end = uses.End(player); entry < end; entry++)
        {
            int resource = uses.Columns[entry];
            change.Add(CostAt(resource, _loads[resource].Value + (sign * uses.Values[entry])) - _costs[resource]);
        }

        return sign * change.Value;
    }

    public void Toggle(int player)
    {
        SparseRows uses = _game.Loads;
        double sign = _isMember[player] ? -1 : 1;
        _isMember[player] = !_isMember[player];
        for (int entry = uses.Start(player), end = uses.End(player); entry < end; entry++)
        {
            int resource = uses.Columns[entry];
            _loads[resource].Add(sign * uses.Values[entry]);
            _costs[resource] = CostAt(resource, _loads[resource].Value);
        }
    }

    public IMarginals Clone() => new CongestionMarginals(_game, [.. _isMember], [.. _loads], [.. _costs]);

    /// <summary>Rounding can leave an emptied resource a load just below 0, where a power is not defined.</summary>
    private double CostAt(int resource, double load) => _game.Curves[resource].At(load > 0 ? load : 0);
}
