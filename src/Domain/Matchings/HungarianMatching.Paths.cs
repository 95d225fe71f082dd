namespace LeastCore.Domain.Matchings;

/// <summary>The search for an alternating path.</summary>
internal sealed partial class HungarianMatching<T>
{
    /// <summary>
    /// Mends the one fault that a toggle leaves: a player with a pay but no partner. Its pay falls, and with it the pays of those whose
    /// partners it could take, until one of them reaches a free partner or a pay of 0. That is Dijkstra's search over the pairs' slacks.
    /// </summary>
    private void FindPartner(int root)
    {
        if (T.IsZero(_pay[root]))
            return;
        var tree = new PathTree(FirstOpposite(root), _profits[root].Length);
        T fall = _pay[root];
        int firstAtZero = root;
        int nearest = Scan(tree, root, T.Zero);
        while (nearest != Nobody && tree.DistanceOf(nearest) < fall && _partner[nearest] != Nobody)
        {
            tree.Close(nearest);
            T distance = tree.DistanceOf(nearest);
            int rival = _partner[nearest];
            if (distance + _pay[rival] < fall)
            {
                fall = distance + _pay[rival];
                firstAtZero = rival;
            }

            nearest = Scan(tree, rival, distance);
        }

        bool reachesFreePartner = nearest != Nobody && tree.DistanceOf(nearest) < fall;
        ShiftPays(tree, root, reachesFreePartner ? tree.DistanceOf(nearest) : fall);
        int end = reachesFreePartner ? nearest : _partner[firstAtZero];
        if (!reachesFreePartner)
            _partner[firstAtZero] = Nobody;
        Rematch(tree, end);
    }

    /// <summary>Shortens paths through a player, and returns the nearest open one on the other side; of equals, a free one.</summary>
    private int Scan(PathTree tree, int player, T distance)
    {
        T[] profits = _profits[player];
        T start = distance + _pay[player];
        int nearest = Nobody;
        T least = T.Zero;
        for (int k = 0; k < profits.Length; k++)
        {
            int opposite = tree.First + k;
            if (tree.IsClosed[k] || !_isPresent[opposite])
                continue;
            T through = start + _pay[opposite] - profits[k];
            if (tree.Closed.Count == 0 || through < tree.Distances[k])
            {
                tree.Distances[k] = through;
                tree.ReachedFrom[k] = player;
            }

            if (nearest == Nobody || tree.Distances[k] < least || (tree.Distances[k] == least && _partner[opposite] == Nobody))
            {
                nearest = opposite;
                least = tree.Distances[k];
            }
        }

        return nearest;
    }

    private void ShiftPays(PathTree tree, int root, T fall)
    {
        _pay[root] -= fall;
        _total -= fall;
        foreach (int opposite in tree.Closed)
        {
            T shift = fall - tree.DistanceOf(opposite);
            _pay[opposite] += shift;
            _pay[_partner[opposite]] -= shift;
        }
    }

    /// <summary>Gives each player on the path, from its end back to the root, to the one from which it was reached.</summary>
    private void Rematch(PathTree tree, int end)
    {
        int opposite = end;
        while (opposite != Nobody)
        {
            int player = tree.ReachedFrom[opposite - tree.First];
            int released = _partner[player];
            _partner[player] = opposite;
            _partner[opposite] = player;
            opposite = released;
        }
    }

    /// <summary>Shortest paths to the players of one side. The arrays count from that side's first player.</summary>
    private sealed class PathTree(int first, int count)
    {
        public int First { get; } = first;

        public T[] Distances { get; } = new T[count];

        public int[] ReachedFrom { get; } = new int[count];

        public bool[] IsClosed { get; } = new bool[count];

        public List<int> Closed { get; } = [];

        public T DistanceOf(int player) => Distances[player - First];

        public void Close(int player)
        {
            IsClosed[player - First] = true;
            Closed.Add(player);
        }
    }
}
