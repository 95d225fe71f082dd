using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>Keeps the coalition's best matching, so that a marginal takes one alternating path. No matching is changed once made.</summary>
internal sealed class AssignmentMarginals(Matching start, BigInteger unit) : IMarginals
{
    private Matching _matching = start;

    /// <summary>The last change that was priced, which is most often the next one made.</summary>
    private (int Player, Matching After)? _tried;

    public double Cost(int player) => Exact.Nearest(-BigInteger.Abs(After(player).Total - _matching.Total), unit);

    public void Toggle(int player)
    {
        _matching = After(player);
        _tried = null;
    }

    public IMarginals Clone() => new AssignmentMarginals(_matching, unit);

    private Matching After(int player)
    {
        if (_tried?.Player != player)
            _tried = (player, _matching.With(Coalition.Single(player)));
        return _tried!.Value.After;
    }
}
