namespace LeastCore.Solvers.Search;

/// <summary>A coalition that changes one player at a time, and knows what each change costs.</summary>
internal interface IMarginals
{
    /// <summary>c(S + player) − c(S − player), whether or not the player is in S.</summary>
    double Cost(int player);

    /// <summary>Adds the player if absent, and drops it if present.</summary>
    void Toggle(int player);

    IMarginals Clone();
}

/// <summary>Marginals for any game, at the price of a whole evaluation each.</summary>
internal sealed class RecomputedMarginals : IMarginals
{
    private readonly Game _game;
    private readonly bool[] _isMember;
    private double? _cost;

    public RecomputedMarginals(Game game, bool grand)
        : this(game, [.. Enumerable.Repeat(grand, game.PlayerCount)], null)
    {
    }

    private RecomputedMarginals(Game game, bool[] isMember, double? cost)
    {
        _game = game;
        _isMember = isMember;
        _cost = cost;
    }

    public double Cost(int player)
    {
        _cost ??= _game.Cost(Coalition.FromFlags(_isMember));
        bool isMember = _isMember[player];
        _isMember[player] = !isMember;
        double toggled = _game.Cost(Coalition.FromFlags(_isMember));
        _isMember[player] = isMember;
        return isMember ? _cost.Value - toggled : toggled - _cost.Value;
    }

    public void Toggle(int player)
    {
        _isMember[player] = !_isMember[player];
        _cost = null;
    }

    public IMarginals Clone() => new RecomputedMarginals(_game, [.. _isMember], _cost);
}
