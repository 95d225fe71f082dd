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
            optima.AddRange(Walk(ranked[_random.Next(Math.Min(ranked.Length, walk % 2 == 0 ? MostFound : int.MaxValue))], query, budget));
        Remember(optima.OrderByDescending(found => found.Score).Select(found => found.Coalition).Distinct().Take(MostFound));
        ranked = Rank(query);

        double noise = 1e-11 * (Floats.SumOfSizes(query.Prices) + Math.Abs(query.Threshold)), bound = double.PositiveInfinity;
        if (Prover is not null && ranked[0].Score <= query.Threshold + noise && Proofs-- > 0)
        {
            OracleAnswer proven = Prover.Search(query, budget);
            Remember(proven.Found.Select(found => found.Coalition));
            (ranked, bound) = (Rank(query), proven.UpperBound);
        }

        return new OracleAnswer([.. ranked.Take(MostFound)], bound);
    }

    private Scored[] Rank(Query query) =>
        [.. _pool.Select(entry => new Scored(entry.Members, Floats.Sum(query.Prices, entry.Members) - (query.CostFactor * entry.Cost))).OrderByDescending(scored => scored.Score)];

    /// <summary>A kick moves one player, who is looked at last in the descent that follows; so it can end as a swap.</summary>
    private List<Scored> Walk(Scored start, Query query, Budget budget)
    {
        int n = model.PlayerCount, count = start.Coalition.Count;
        (bool[] isMember, double score) = (start.Coalition.ToFlags(n), start.Score);
        IMarginals marginals = model.Marginals(grand: false);
        foreach (int player in start.Coalition.Members)
            marginals.Toggle(player);
        List<Scored> optima = [start];
        for (int kick = 0; kick < kicks; kick++)
        {
            budget.Check();
            int kicked = kick % 2 == 0 ? _random.Next(n) : optima[^1].Coalition.Members[_random.Next(count)], steps = 0;
            Move(kicked, double.NegativeInfinity);
            for (int idle = 0; idle < n && steps < MostSweeps * n; idle++)
                idle = Move((kicked + ++steps) % n, 4 * model.Game.Precision.RoundingError) ? 0 : idle;
            budget.CountEvaluations(steps);
            optima.Add(new Scored(Coalition.FromFlags(isMember), score));
        }

        return optima;

        bool Move(int player, double leastGain)
        {
            int change = isMember[player] ? -1 : 1;
            if (count + change == 0 || count + change == n)
                return false;
            double gain = change * (query.Prices[player] - (query.CostFactor * marginals.Cost(player)));
            if (gain <= leastGain)
                return false;
            marginals.Toggle(player);
            (isMember[player], count, score) = (!isMember[player], count + change, score + gain);
            return true;
        }
    }
}
