namespace LeastCore.Solvers.Games.Congestion;

/// <summary>
/// Charges each unit of load the slope of its resource's cost f at t times the total load A. No coalition then overpays on a resource
/// by more than slope · tA − f(tA), and at the t that makes the charges add up to v(N) these sum to the peak of t · v(N) − Σ f(tA).
/// </summary>
internal sealed class MarginalPrices
{
    private const int Halvings = 60;
    private readonly CongestionGame _game;
    private readonly double _grand;
    private readonly int[] _users;
    private readonly double _low;
    private readonly double _high = 1;

    public MarginalPrices(CongestionGame game)
    {
        _game = game;
        _grand = Exact.Nearest(game.GrandCost);
        _users = new int[game.Curves.Length];
        foreach (int resource in game.Loads.Columns)
            _users[resource]++;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (_low + _high) / 2;
            if (Revenue(middle) <= _grand)
                _low = middle;
            else
                _high = middle;
        }
    }

    public double Cover => _low;

    public double Ceiling(double t) => (t * _grand) - Total(resource => Cost(resource, t));

    /// <summary>
    /// Mixes the slopes on the two sides of t, which differ at a kink, so that the shares are efficient. The most that a coalition
    /// overpays is convex in the prices, so the same mixture of the two sides' bounds holds.
    /// </summary>
    public (double[] Shares, double Upper) Allocate()
    {
        double below = Revenue(_low);
        double above = Revenue(_high);
        double mix = above > below ? Math.Clamp((_grand - below) / (above - below), 0, 1) : 0;
        double[] prices = [.. Enumerable.Range(0, _users.Length).Select(resource => Mixed(Slope(resource, _low), Slope(resource, _high)))];
        SparseRows loads = _game.Loads;
        double[] shares = new double[_game.PlayerCount];
        for (int player = 0; player < shares.Length; player++)
        {
            var share = default(CompensatedSum);
            for (int entry = loads.Start(player); entry < loads.End(player); entry++)
                share.Add(prices[loads.Columns[entry]] * loads.Values[entry]);
            shares[player] = share.Value;
        }

        // A rounded slope is the true one at a load a few roundings away.
        // That, the costs and the shares each err by less than a value does.
        double upper = Mixed(Overpayment(_low, below), Overpayment(_high, above));
        return (shares, upper + (3 * _game.Precision.RoundingError));

        double Mixed(double atLow, double atHigh) => ((1 - mix) * atLow) + (mix * atHigh);
    }

    private double Overpayment(double t, double revenue) => (t * revenue) - Total(resource => Cost(resource, t));

    private double Revenue(double t) => Total(resource => Slope(resource, t) * _game.TotalLoads[resource]);

    /// <summary>A resource with one user is empty or full, so the chord between those two costs stands for its curve.</summary>
    private double Cost(int resource, double t) => _users[resource] > 1
        ? _game.Curves[resource].At(t * _game.TotalLoads[resource])
        : t * _game.Curves[resource].At(_game.TotalLoads[resource]);

    private double Slope(int resource, double t) => _users[resource] switch
    {
        0 => 0,
        1 => Cost(resource, 1) / _game.TotalLoads[resource],
        _ => _game.Curves[resource].Slope(t * _game.TotalLoads[resource]),
    };

    private double Total(Func<int, double> term)
    {
        var sum = default(CompensatedSum);
        for (int resource = 0; resource < _users.Length; resource++)
            sum.Add(term(resource));
        return sum.Value;
    }
}
