namespace LeastCore.Domain.Matroids;

/// <summary>Capacities on sets of which any two are nested or disjoint. Uniform and partition matroids are the flat cases.</summary>
internal sealed class LaminarMatroid : Matroid
{
    private const int None = -1;

    /// <summary>Each player's smallest set, and each set's next larger one, which has a lower index.</summary>
    private readonly int[] _innermost;
    private readonly int[] _parent;
    private readonly long[] _capacity;

    private LaminarMatroid(int[] innermost, int[] parent, IEnumerable<long> capacities)
    {
        _innermost = innermost;
        _parent = parent;
        _capacity = [.. capacities.Select(capacity => Math.Min(capacity, innermost.Length))];
    }

    public static LaminarMatroid Uniform(int playerCount, long rank)
    {
        RequireCapacity(rank, () => $"{Path}.rank");
        return new LaminarMatroid(new int[playerCount], [None], [rank]);
    }

    public static LaminarMatroid Partition(int playerCount, IReadOnlyList<string> groups, IReadOnlyDictionary<string, long> capacities)
    {
        Require.OnePerPlayer(groups.Count, playerCount, $"{Path}.groups");
        Dictionary<string, int> numbers = [];
        int[] innermost = [.. groups.Select(group => Number(numbers, group))];
        foreach ((string group, long capacity) in capacities)
            RequireCapacity(capacity, () => $"{Path}.capacities.{Require.Quote(group)[1..^1]}");

        string[] names = [.. numbers.OrderBy(group => group.Value).Select(group => group.Key)];
        if (Array.Find(names, name => !capacities.ContainsKey(name)) is { } missing)
        {
            throw new InvalidInputException(
                $"{Path}.capacities", $"The group {Require.Quote(missing)} has no capacity; give one for every group.");
        }

        return new LaminarMatroid(innermost, [.. names.Select(_ => None)], names.Select(name => capacities[name]));
    }

    /// <summary>Taken from the largest down, a set is nested only if all its members have the same smallest set so far.</summary>
    public static LaminarMatroid Nested(PlayerList players, IReadOnlyList<(Coalition Members, long Capacity)> sets)
    {
        int[] bySize = [.. Enumerable.Range(0, sets.Count).OrderByDescending(k => sets[k].Members.Count)];
        int[] innermost = [.. Enumerable.Repeat(None, players.Count)];
        int[] parent = new int[sets.Count];
        foreach ((int node, int k) in bySize.Index())
        {
            RequireCapacity(sets[k].Capacity, () => $"{Path}.sets[{k}].capacity");
            int[] members = sets[k].Members.Members.ToArray();
            parent[node] = members.Select(player => innermost[player]).DefaultIfEmpty(None).Max();
            if (members.Any(player => innermost[player] != parent[node]))
            {
                int other = bySize[parent[node]];
                throw new InvalidInputException(
                    $"{Path}.sets[{k}]",
                    $"The set {players.Describe(sets[k].Members)} overlaps sets[{other}], {players.Describe(sets[other].Members)}; "
                    + "in a laminar family any two sets are nested or disjoint.");
            }

            foreach (int player in members)
                innermost[player] = node;
        }

        return new LaminarMatroid(innermost, parent, bySize.Select(k => sets[k].Capacity));
    }

    public override bool IsLoop(int player)
    {
        int node = _innermost[player];
        while (node != None && _capacity[node] > 0)
            node = _parent[node];
        return node != None;
    }

    public override Ledger Open(long unit) => new Counters(this, unit);

    private static void RequireCapacity(long capacity, Func<string> path)
    {
        if (capacity < 0)
            throw new InvalidInputException(path(), $"Found {capacity}; it must be 0 or more.");
    }

    private sealed class Counters(LaminarMatroid matroid, long unit) : Ledger
    {
        private readonly long[] _room = Array.ConvertAll(matroid._capacity, capacity => capacity * unit);
        private readonly int[] _fullAt = Array.ConvertAll(matroid._capacity, _ => Never);

        public override int[] TightSteps()
        {
            for (int node = 0; node < _fullAt.Length; node++)
            {
                if (matroid._parent[node] != None)
                    _fullAt[node] = Math.Min(_fullAt[node], _fullAt[matroid._parent[node]]);
            }

            return Array.ConvertAll(matroid._innermost, node => node == None ? Never : _fullAt[node]);
        }

        protected override long Fit(int player, long amount)
        {
            long taken = amount;
            for (int node = matroid._innermost[player]; node != None; node = matroid._parent[node])
                taken = Math.Min(taken, _room[node]);
            for (int node = matroid._innermost[player]; node != None; node = matroid._parent[node])
            {
                _room[node] -= taken;
                if (_room[node] == 0 && taken < amount)
                    _fullAt[node] = Math.Min(_fullAt[node], Step);
            }

            return taken;
        }
    }
}
