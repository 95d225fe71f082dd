namespace LeastCore.Solvers.Games.Claimants;

/// <summary>Keeps what is left of the estate once those outside the coalition are paid, which may be below 0.</summary>
internal sealed class ClaimsMarginals(ClaimsGame game, bool[] isMember, BigInteger left) : IMarginals
{
    private BigInteger _left = left;

    public ClaimsMarginals(ClaimsGame game, bool grand)
        : this(game, [.. Enumerable.Repeat(grand, game.PlayerCount)], grand ? game.Estate : -game.Shortfall)
    {
    }

    public double Cost(int player)
    {
        BigInteger claim = game.Amounts[player];
        BigInteger withPlayer = isMember[player] ? _left : _left + claim;
        return Exact.Nearest(-BigInteger.Clamp(withPlayer, 0, claim), game.Unit);
    }

    public void Toggle(int player)
    {
        isMember[player] = !isMember[player];
        _left += isMember[player] ? game.Amounts[player] : -game.Amounts[player];
    }

    public IMarginals Clone() => new ClaimsMarginals(game, [.. isMember], _left);
}
