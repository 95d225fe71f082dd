namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// Iterated local search from the coalitions met before. It needs no structure and proves nothing itself:
/// its cuts raise a lower bound, and only a prover, asked when it finds none, gives an upper one.
/// </summary>
/// <param name="model">The game.</param>
/// <param name="seed">Seeds the kicks.</param>
/// <param name="starts">The walks of one search.</param>
/// <param name="kicks">The local optima that one walk visits.</param>
internal sealed class LocalSearchOracle(GameModel model, long seed, int starts, int kicks) : IOracle
{
    private const int MostFound = 24;
    private const int MostRemembered = 2000;
    private const int MostSweeps = 8;
    private readonly Random _random = Seeds.Random(seed);
    private readonly List<(Coalition Members, double Cost)> _pool = [(Coalition.Single(0), model.SingletonCosts[0])];
    private readonly HashSet<Coalition> _pooled = [Coalition.Single(0)];

    public string Name => "localSearch";

    public UpperProof Proof => Prover?.Proof ?? UpperProof.Direct(Name);

    public Guarantee? Guarantee => null;

    public IOracle? Prover { get; init; }

    /// <summary>How often the prover may still be asked.</summary>
    public int Proofs { get; set; }

    public void Remember(IEnumerable<Coalition> coalitions)
    {
        foreach (Coalition coalition in coalitions.Where(coalition => !_pooled.Contains(coalition)))
        {
            _pool.Add((coalition, model.Game.Cost(coalition)));
            _pooled.Add(coalition);
        }
    }

    public OracleAnswer Search(Query query, Budget budget)
    {
        if (_pool.Count > 2 * MostRemembered)
        {
            _pool.RemoveRange(0, _pool.Count - MostRemembered);
            _pooled.IntersectWith(_pool.Select(entry => entry.Members));
        }

        Scored[] ranked = Rank(query);
        List<Scored> optima = [];
        for (int walk = 0; walk < starts; walk++)
        {
            // Every second walk starts among the best, and the others anywhere.
            int choices = walk % 2 == 0 ? Math.Min(ranked.Length, MostFound) : ranked.Length;
            optima.AddRange(Walk(ranked[_random.Next(choices)], query, budget));
        }

        Remember(optima.OrderByDescending(found => found.Score).Select(found => found.Coalition).Distinct().Take(MostFound));
        ranked = Rank(query);

        double noise = 1e-11 * (Floats.SumOfSizes(query.Prices) + Math.Abs(query.Threshold));
        double bound = double.PositiveInfinity;
        if (Prover is not null && ranked[0].Score <= query.Threshold + noise && Proofs > 0)
        {
            Proofs--;
            OracleAnswer proven = Prover.Search(query, budget);
            Remember(proven.Found.Select(found => found.Coalition));
            ranked = Rank(query);
            bound = proven.UpperBound;
        }

        return new OracleAnswer([.. ranked.Take(MostFound)], bound);
    }

    private Scored[] Rank(Query query) =>
    [
        .. _pool.Select(entry => new Scored(entry.Members, Floats.Sum(query.Prices, entry.Members) - (query.CostFactor * entry.Cost)))
            .OrderByDescending(scored => scored.Score),
    ];

    /// <summary>A kick moves one player, who is looked at last in the descent that follows; so it can end as a swap.</summary>
    private List<Scored> Walk(Scored start, Query query, Budget budget)
    {
        var position = new Position(model, query, start);
        List<Scored> optima = [start];
        for (int kick = 0; kick < kicks; kick++)
        {
            budget.Check();
            ReadOnlySpan<int> members = optima[^1].Coalition.Members;
            int kicked = kick % 2 == 0 ? _random.Next(model.PlayerCount) : members[_random.Next(members.Length)];
            position.TryMove(kicked, leastGain: double.NegativeInfinity);
            budget.CountEvaluations(Descend(position, kicked));
            optima.Add(position.ToScored());
        }

        return optima;
    }

    /// <summary>Goes round the players after the given one until none gains by moving. Returns the number looked at.</summary>
    private int Descend(Position position, int after)
    {
        int n = model.PlayerCount;
        double leastGain = 4 * model.Game.Precision.RoundingError;
        int steps = 0;
        int stepsWithoutMove = 0;
        while (stepsWithoutMove < n && steps < MostSweeps * n)
        {
            steps++;
            stepsWithoutMove = position.TryMove((after + steps) % n, leastGain) ? 0 : stepsWithoutMove + 1;
        }

        return steps;
    }

    /// <summary>A proper coalition that changes one player at a time, with its score.</summary>
    private sealed class Position
    {
        private readonly Query _query;
        private readonly IMarginals _marginals;
        private readonly bool[] _isMember;
        private int _count;
        private double _score;

        public Position(GameModel model, Query query, Scored start)
        {
            _query = query;
            _isMember = start.Coalition.ToFlags(model.PlayerCount);
            _count = start.Coalition.Count;
            _score = start.Score;
            _marginals = model.Marginals(grand: false);
            foreach (int player in start.Coalition.Members)
                _marginals.Toggle(player);
        }

        public Scored ToScored() => new(Coalition.FromFlags(_isMember), _score);

        public bool TryMove(int player, double leastGain)
        {
            int change = _isMember[player] ? -1 : 1;
            if (_count + change == 0 || _count + change == _isMember.Length)
                return false;
            double gain = change * (_query.Prices[player] - (_query.CostFactor * _marginals.Cost(player)));
            if (gain <= leastGain)
                return false;
            _marginals.Toggle(player);
            _isMember[player] = !_isMember[player];
            _count += change;
            _score += gain;
            return true;
        }
    }
}
