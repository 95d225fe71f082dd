namespace LeastCore.Solvers.Engine.Oracles;

internal enum Membership : byte
{
    Open,
    In,
    Out,
}

/// <summary>
/// The sets from X to Y under a submodular score f = prices − costs. With a = what an open player gains on joining X and b = what it
/// gains on leaving Y, every set S between them has f(S) ≤ f(X) + Σ a over its members, and f(S) ≤ f(Y) + Σ b over the others.
/// </summary>
internal sealed class CoalitionInterval
{
    private readonly Game _game;
    private readonly double[] _prices;
    private readonly Membership[] _members;
    private readonly Budget _budget;
    private readonly IMarginals _aroundLeast;
    private readonly IMarginals _aroundGreatest;
    private readonly List<OpenPlayer> _open = [];

    /// <summary>Takes over the memberships, and narrows them to an interval that still holds one of their best sets.</summary>
    public CoalitionInterval(GameModel model, double[] prices, Membership[] members, Budget budget)
    {
        _game = model.Game;
        _prices = prices;
        _members = members;
        _budget = budget;
        _aroundLeast = model.Marginals(grand: false);
        _aroundGreatest = model.Marginals(grand: true);
        for (int player = 0; player < members.Length; player++)
        {
            if (members[player] != Membership.Open)
                Fix(player, members[player]);
        }

        Narrow();
        Least = Score(member => member == Membership.In);
        Greatest = Score(member => member != Membership.Out);
    }

    /// <summary>X.</summary>
    public Scored Least { get; }

    /// <summary>Y.</summary>
    public Scored Greatest { get; }

    public bool IsOneSet => _open.Count == 0;

    /// <summary>
    /// Splits on the player who is most in doubt. Any mixture of the two inequalities bounds a set; in it each open player adds its
    /// part of a if it is in and its part of b if it is out, so the greater of the two unless the split fixes it.
    /// </summary>
    public (Membership[] Members, double Bound)[] Halves()
    {
        OpenPlayer pivot = _open.MaxBy(open => Math.Min(open.Joining, open.Leaving));
        OpenPlayer[] others = [.. _open.Where(open => open.Player != pivot.Player).OrderBy(open => open.BreakEven)];
        return
        [
            (With(pivot.Player, Membership.In), LeastMixture(Least.Score + pivot.Joining, Greatest.Score, others)),
            (With(pivot.Player, Membership.Out), LeastMixture(Least.Score, Greatest.Score + pivot.Leaving, others)),
        ];
    }

    /// <summary>Double greedy within the interval, which it uses up.</summary>
    public Scored GreedyPass()
    {
        foreach (int player in _open.Select(open => open.Player))
        {
            OpenPlayer now = Gains(player);
            Fix(player, now.Joining >= now.Leaving ? Membership.In : Membership.Out);
        }

        return Score(member => member == Membership.In);
    }

    /// <summary>The bound is convex in the weight of X, and its slope rises by a + b at each player's break-even weight.</summary>
    private static double LeastMixture(double atLeast, double atGreatest, OpenPlayer[] byBreakEven)
    {
        double slope = atLeast - atGreatest - byBreakEven.Sum(open => open.Leaving);
        double weight = 0;
        for (int next = 0; slope < 0 && next < byBreakEven.Length; next++)
        {
            weight = byBreakEven[next].BreakEven;
            slope += byBreakEven[next].Joining + byBreakEven[next].Leaving;
        }

        if (slope < 0)
            weight = 1;
        double gains = Floats.Sum(Array.ConvertAll(byBreakEven, open => Math.Max(weight * open.Joining, (1 - weight) * open.Leaving)));
        return (weight * atLeast) + ((1 - weight) * atGreatest) + gains;
    }

    /// <summary>A player who gains nothing on joining X gains nothing on joining a larger set, and likewise for leaving Y.</summary>
    private void Narrow()
    {
        for (bool hasNarrowed = true; hasNarrowed;)
        {
            hasNarrowed = false;
            _open.Clear();
            foreach (int player in Enumerable.Range(0, _members.Length).Where(player => _members[player] == Membership.Open))
            {
                OpenPlayer open = Gains(player);
                if (open is { Joining: > 0, Leaving: > 0 })
                {
                    _open.Add(open);
                    continue;
                }

                Fix(player, open.Joining > 0 ? Membership.In : Membership.Out);
                hasNarrowed = true;
            }
        }
    }

    private OpenPlayer Gains(int player)
    {
        _budget.Check();
        _budget.CountEvaluations(2);
        return new OpenPlayer(player, _prices[player] - _aroundLeast.Cost(player), _aroundGreatest.Cost(player) - _prices[player]);
    }

    private void Fix(int player, Membership membership)
    {
        _members[player] = membership;
        (membership == Membership.In ? _aroundLeast : _aroundGreatest).Toggle(player);
    }

    private Membership[] With(int player, Membership membership)
    {
        Membership[] members = [.. _members];
        members[player] = membership;
        return members;
    }

    private Scored Score(Converter<Membership, bool> belongs)
    {
        Coalition set = Coalition.FromFlags(Array.ConvertAll(_members, belongs));
        return new Scored(set, Floats.Sum(_prices, set) - _game.Cost(set));
    }

    /// <param name="Player">Who is open.</param>
    /// <param name="Joining">a.</param>
    /// <param name="Leaving">b.</param>
    private readonly record struct OpenPlayer(int Player, double Joining, double Leaving)
    {
        /// <summary>The weight of X at which being in and being out add the same to the bound.</summary>
        public double BreakEven => Leaving / (Joining + Leaving);
    }
}
