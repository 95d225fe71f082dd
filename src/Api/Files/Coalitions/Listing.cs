namespace LeastCore.Api.Files.Coalitions;

/// <summary>Coalitions with their values, as a file lists them.</summary>
/// <param name="Players">The players' names.</param>
/// <param name="Values">A value an entry.</param>
/// <param name="CoalitionAt">An entry's coalition.</param>
/// <param name="PlaceOf">Where an entry stands in the file.</param>
internal sealed record Listing(string[] Players, double[] Values, Func<int, Coalition> CoalitionAt, Func<int, string> PlaceOf)
{
    /// <summary>A table of up to this many players is given back with named coalitions, which are easier to check and to edit.</summary>
    private const int MostPlayersByName = 6;

    public static Sense SenseOf(Import import, Sense? stated = null) => import.Query.Choice<Sense>("sense") ?? stated
        ?? throw Import.Unsettled("sense", "The values can be costs or profits. Set sense=cost or sense=profit.");

    public GameSpec ToGame(Sense sense, Import import)
    {
        Require.That(Players.Length >= 2, "file", $"Found {Players.Length} player{(Players.Length == 1 ? "" : "s")}; a game needs at least two.");
        import.RequirePlayers(Players.Length);
        var players = new PlayerList(Players);
        bool subtract = import.Query.Flag("subtractEmptyValue") == true;
        GameSpec game = import.Type == "sampled" ? ToSampled(players, sense, subtract) : ToTable(players, sense, subtract, import);
        import.Note($"Found {Values.Length} coalitions of {Players.Length} players: {Import.Listed(Players)}.");
        return game;
    }

    private TableSpec ToTable(PlayerList players, Sense sense, bool subtract, Import import)
    {
        // Far too many names for so few rows is a misspelling or a sample, and no table that is too large.
        if (players.Count > Math.Min(import.Limits.TablePlayers, TableGame.MostPlayers) && Values.Length < (1L << Math.Min(players.Count, 40)) - 1)
        {
            throw new InvalidInputException(
                "file",
                $"Found {players.Count} players ({Import.Listed(Players)}) in only {Values.Length} coalitions; a table lists all 2^n - 1, for up to {import.Limits.TablePlayers} players. For a part of them, use the type 'sampled'.");
        }

        import.Limits.RequireTablePlayers(players.Count, "file");
        var builder = new TableBuilder(players, Values.Length);
        for (int i = 0; i < Values.Length; i++)
            builder.Add(Checked(i, subtract), Values[i], () => PlaceOf(i));
        double[] byMask = builder.Build(sense, subtract, "file").ByMask;
        var table = new TableSpec { Sense = sense, Players = Players, SubtractEmptyValue = subtract };
        return players.Count > MostPlayersByName
            ? table with { Values = byMask, Order = CoalitionOrder.Binary }
            : table with { Coalitions = [.. Enumerable.Range(0, Values.Length).Select(i => Named(players, CoalitionAt(i), Values[i]))] };
    }

    private SampledSpec ToSampled(PlayerList players, Sense sense, bool subtract)
    {
        var seen = new HashSet<Coalition>();
        var listed = new CoalitionValue[Values.Length];
        for (int i = 0; i < Values.Length; i++)
        {
            Coalition coalition = Checked(i, subtract);
            if (!seen.Add(coalition))
                throw new InvalidInputException(PlaceOf(i), $"Found the coalition {players.Describe(coalition)} twice; list each once.");
            listed[i] = Named(players, coalition, Values[i]);
        }

        Require.That(seen.Contains(Coalition.Grand(players.Count)), "file", $"The grand coalition {players.Describe(Coalition.Grand(players.Count))} is missing; its value is what is shared.");
        return new SampledSpec { Sense = sense, Players = Players, Coalitions = listed, SubtractEmptyValue = subtract };
    }

    private Coalition Checked(int index, bool subtract)
    {
        Coalition coalition = CoalitionAt(index);
        return coalition.Count > 0 || Values[index] == 0 || subtract
            ? coalition
            : throw new InvalidInputException(PlaceOf(index), $"Found {Values[index]} for the empty coalition; it must be 0. Set subtractEmptyValue=true to take it off every value.");
    }

    private static CoalitionValue Named(PlayerList players, Coalition coalition, double value) => new() { Members = [.. players.NamesOf(coalition)], Value = value };
}
