using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>Keeps a coalition's slopes, so that a marginal cost takes one vector pass.</summary>
internal sealed class PooledMarginals : IMarginals
{
    private readonly PooledBills _bills;
    private readonly bool[] _isMember;
    private double[] _slopes;
    private double? _surcharge;
    private int _toggles;

    public PooledMarginals(PooledBills bills, bool grand)
        : this(bills, [.. Enumerable.Repeat(grand, bills.MemberCount)])
    {
    }

    private PooledMarginals(PooledBills bills, bool[] isMember)
    {
        _bills = bills;
        _isMember = isMember;
        _slopes = bills.SlopesOf(Coalition.FromFlags(isMember));
    }

    public double Cost(int player)
    {
        int change = _isMember[player] ? -1 : 1;
        _surcharge ??= PeriodSums.PositivePart(_slopes);
        double toggled = PeriodSums.PositivePart(_slopes, _bills.Slopes[player], change);
        return _bills.Shares[player] + (change * (toggled - _surcharge.Value));
    }

    public void Toggle(int player)
    {
        PeriodSums.Add(_slopes, _bills.Slopes[player], _isMember[player] ? -1 : 1);
        _isMember[player] = !_isMember[player];
        _surcharge = null;
        _toggles++;

        // Rounding errors would otherwise pile up.
        if (_toggles % _isMember.Length == 0)
            _slopes = _bills.SlopesOf(Coalition.FromFlags(_isMember));
    }

    public IMarginals Clone() => new PooledMarginals(_bills, [.. _isMember]);
}
