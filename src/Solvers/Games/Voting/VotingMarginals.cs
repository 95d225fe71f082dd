namespace LeastCore.Solvers.Games.Voting;

/// <summary>Keeps the coalition's votes: a player adds 1 where its own votes decide.</summary>
internal sealed class VotingMarginals : IMarginals
{
    private readonly VotingGame _game;
    private readonly bool[] _isMember;
    private long _votes;

    public VotingMarginals(VotingGame game, bool grand)
        : this(game, [.. Enumerable.Repeat(grand, game.PlayerCount)], grand ? game.Total : 0)
    {
    }

    private VotingMarginals(VotingGame game, bool[] isMember, long votes)
    {
        _game = game;
        _isMember = isMember;
        _votes = votes;
    }

    public double Cost(int player)
    {
        long own = _game.Weights[player];
        long others = _isMember[player] ? _votes - own : _votes;
        return others < _game.Quota && others + own >= _game.Quota ? -1 : 0;
    }

    public void Toggle(int player)
    {
        _isMember[player] = !_isMember[player];
        _votes += _isMember[player] ? _game.Weights[player] : -_game.Weights[player];
    }

    public IMarginals Clone() => new VotingMarginals(_game, [.. _isMember], _votes);
}
