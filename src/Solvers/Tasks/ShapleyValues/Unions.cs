namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>Groups that part the players, each of which joins as one: Owen's a priori unions.</summary>
internal sealed class Unions
{
    private const string Path = "options.groups";

    private Unions(int[][] members) => Members = members;

    /// <summary>Each group's players.</summary>
    public IReadOnlyList<int[]> Members { get; }

    /// <summary>Null if every order of the players keeps the groups together, as with none, one, or one a player.</summary>
    /// <exception cref="InvalidInputException">A group is empty, or a player is unknown, repeated or missing.</exception>
    public static Unions? Of(IReadOnlyList<IReadOnlyList<string>>? groups, PlayerList players)
    {
        if (groups is null)
            return null;
        bool[] isPlaced = new bool[players.Count];
        int[][] members = new int[groups.Count][];
        foreach ((int group, IReadOnlyList<string> names) in groups.Index())
        {
            if (names.Count == 0)
                throw new InvalidInputException($"{Path}[{group}]", "Found an empty group; give each at least one player.");
            members[group] = [.. names.Select((name, place) => Place(name, () => $"{Path}[{group}][{place}]"))];
        }

        Coalition missing = Coalition.FromFlags(isPlaced, wanted: false);
        Require.That(missing.Count == 0, Path, $"Found no group for {players.Describe(missing)}; a player may be a group by itself.");
        return groups.Count == 1 || groups.Count == players.Count ? null : new Unions(members);

        int Place(string name, Func<string> path)
        {
            int player = players.IndexOf(name, path);
            if (isPlaced[player])
                throw new InvalidInputException(path(), $"Found {Require.Quote(name)} twice; each player is in exactly one group.");
            isPlaced[player] = true;
            return player;
        }
    }

    /// <summary>Draws an order of the players in which each group stays together, all such orders being equally likely.</summary>
    public void Shuffle(Random random, int[] order)
    {
        int[][] groups = [.. Members];
        random.Shuffle(groups);
        int start = 0;
        foreach (int[] group in groups)
        {
            group.CopyTo(order, start);
            random.Shuffle(order.AsSpan(start, group.Length));
            start += group.Length;
        }
    }
}
