namespace LeastCore.Solvers.Mixtures;

/// <summary>
/// Lowers the total cost of a list of coalitions by moving players from one to another. That keeps every player's cover,
/// so a list that is a certificate stays one, and its bound rises.
/// </summary>
internal sealed class Mixture
{
    /// <summary>With fewer sweeps than this, annealing would not have cooled; they all go to descent.</summary>
    private const int LeastAnnealingSweeps = 24;

    private const int DescentSweeps = 6;

    /// <summary>The first temperature as a part of the spread of costs, and the last as a part of the first.</summary>
    private const double FirstTemperature = 0.25;
    private const double Cooling = 0.02;

    /// <summary>Quantiles of the Gumbel distribution. Choosing by costs less such noise chooses by Boltzmann's law.</summary>
    private static readonly double[] Gumbel = [.. Enumerable.Range(0, 1024).Select(k => -Math.Log(-Math.Log((k + 0.5) / 1024)))];

    private readonly GameModel _model;
    private readonly bool[][] _isMember;
    private readonly IMarginals[] _marginals;
    private readonly Random _random;
    private readonly Budget _budget;

    private Mixture(GameModel model, bool[][] isMember, Random random, Budget budget)
    {
        _model = model;
        _isMember = isMember;
        _random = random;
        _budget = budget;
        _marginals = new IMarginals[isMember.Length];
        for (int k = 0; k < isMember.Length; k++)
        {
            budget.Check();
            _marginals[k] = model.Marginals(grand: false);
            foreach (int player in Coalition.FromFlags(isMember[k]).Members)
                _marginals[k].Toggle(player);
        }
    }

    /// <summary>Changes the coalitions in place, in about so many sweeps over the players.</summary>
    public static void Improve(GameModel model, bool[][] isMember, int sweeps, Random random, Budget budget)
    {
        var mixture = new Mixture(model, isMember, random, budget);
        if (sweeps >= LeastAnnealingSweeps)
        {
            mixture.Sweep(0);
            double hottest = FirstTemperature * mixture.Sweep(0).Spread;
            for (int sweep = 0; sweep < sweeps; sweep++)
                mixture.Sweep(hottest * Math.Pow(Cooling, (double)sweep / sweeps));
        }

        bool moved = true;
        for (int sweep = 0; moved && sweep < Math.Min(sweeps, DescentSweeps); sweep++)
            moved = mixture.Sweep(0).Moved;
    }

    /// <summary>Puts each player in turn where it costs least. The spread is the mean range of a player's costs.</summary>
    private (bool Moved, double Spread) Sweep(double temperature)
    {
        int n = _model.PlayerCount;
        double roundingError = 4 * _model.Game.Precision.RoundingError;
        double[] costs = new double[_isMember.Length];
        bool moved = false;
        double spread = 0;
        for (int player = 0; player < n; player++)
        {
            _budget.Check(64L * player);
            for (int k = 0; k < costs.Length; k++)
                costs[k] = _marginals[k].Cost(player) - (temperature > 0 ? temperature * Gumbel[_random.Next(Gumbel.Length)] : 0);
            spread += temperature > 0 ? 0 : costs.Max() - costs.Min();
            while (DearestAndCheapest(player, costs) is var (from, to) && costs[from] - costs[to] > roundingError)
            {
                _isMember[from][player] = false;
                _isMember[to][player] = true;
                moved = true;
                _marginals[from].Toggle(player);
                _marginals[to].Toggle(player);
            }
        }

        _budget.CountEvaluations((long)n * costs.Length);
        return (moved, spread / n);
    }

    /// <summary>The dearest coalition with the player, and the cheapest without.</summary>
    private (int From, int To) DearestAndCheapest(int player, double[] costs)
    {
        int from = -1, to = -1;
        for (int k = 0; k < costs.Length; k++)
        {
            if (_isMember[k][player])
                from = from < 0 || costs[k] > costs[from] ? k : from;
            else
                to = to < 0 || costs[k] < costs[to] ? k : to;
        }

        return (from, to);
    }
}
