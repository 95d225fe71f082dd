using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>Climbs from a coalition by adding or dropping one player at a time, which suits a game whose values are quick.</summary>
internal sealed class TreeLocalSearch(NetworkGame game, Query query, Budget budget)
{
    private readonly double _costPerStep = query.CostFactor * Exact.Nearest(game.CostPerStep);

    /// <summary>A proper coalition that no one change improves.</summary>
    public Scored Climb(Coalition start)
    {
        int n = game.PlayerCount;
        Scored best = Score(start);
        for (int player = 0, triesLeft = n; triesLeft > 0; player = (player + 1) % n, triesLeft--)
        {
            bool[] members = best.Coalition.ToFlags(n);
            members[player] = !members[player];
            Coalition changed = Coalition.FromFlags(members);
            if (!changed.IsProper(n))
                continue;
            Scored tried = Score(changed);
            if (tried.Score <= best.Score)
                continue;
            best = tried;
            triesLeft = n;
        }

        return best;
    }

    private Scored Score(Coalition coalition)
    {
        long length = SpanningTree.Of(game.Network.Within(coalition), budget.Token).Length;
        return new Scored(coalition, Floats.Sum(query.Prices, coalition) - (_costPerStep * length));
    }
}
