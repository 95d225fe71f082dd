using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// Bounds the scores in a node. Any price between selling and buying in each period gives a linear lower bound on every bill, which is a
/// Benders cut. The best prices are the duals of the linear relaxation; should the simplex miss them, the bound is weaker but holds.
/// </summary>
internal sealed class PriceRelaxation(PooledBills bills, Query query)
{
    /// <summary>What each member adds to the bill less what it pays, without surcharges.</summary>
    private readonly double[] _costs = [.. bills.Shares.Select((share, member) => share - (query.Prices[member] / query.CostFactor))];

    /// <summary>What each member adds to the score at the last prices.</summary>
    private readonly double[] _gains = new double[bills.MemberCount];
    private readonly double[] _parts = new double[bills.MemberCount];
    private readonly SurchargeSimplex _simplex = new(bills);
    private double _bound;

    /// <summary>The arithmetic done so far.</summary>
    public long Work => _simplex.Work;

    /// <summary>Returns a score that no coalition of the node passes, and sets the node's guesses to the rounded optimum.</summary>
    public double Solve(Membership[] node)
    {
        int[] open = [.. Enumerable.Range(0, node.Length).Where(member => node[member].IsOpen())];
        double[] weights = _simplex.Minimise(_costs, node, open);
        foreach ((int place, int member) in open.Index())
        {
            _parts[member] = _simplex.Point[place];
            node[member] = _parts[member] > 0.5 ? Membership.LikelyIn : Membership.LikelyOut;
        }

        _bound = 0;
        for (int member = 0; member < node.Length; member++)
        {
            if (node[member] == Membership.Out)
                continue;
            _gains[member] = -query.CostFactor * (_costs[member] + PeriodSums.Dot(bills.Slopes[member], weights));
            _bound += node[member] == Membership.In ? _gains[member] : Math.Max(0, _gains[member]);
        }

        return _bound;
    }

    /// <summary>How far an open member's part in the last optimum is from 0 and 1.</summary>
    public double Doubt(int member) => Math.Min(_parts[member], 1 - _parts[member]);

    /// <summary>Decides each open member as guessed if, at the last prices, the other choice cannot pass the score.</summary>
    public void FixHopeless(Membership[] node, double score)
    {
        for (int member = 0; member < node.Length; member++)
        {
            bool isIn = node[member].IsIn();
            double boundOtherwise = _bound - (isIn ? _gains[member] : -_gains[member]);
            if (node[member].IsOpen() && boundOtherwise <= score && boundOtherwise < _bound)
                node[member] = isIn ? Membership.In : Membership.Out;
        }
    }
}
