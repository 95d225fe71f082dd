using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Tables;

/// <summary>Coalitions with their values, as a file lists them.</summary>
/// <param name="Players">The players' names.</param>
/// <param name="Values">A value an entry.</param>
/// <param name="CoalitionAt">An entry's coalition.</param>
/// <param name="PlaceOf">Where an entry stands in the file.</param>
internal sealed record Listing(string[] Players, double[] Values, Func<int, Coalition> CoalitionAt, Func<int, string> PlaceOf)
{
    /// <summary>A table of up to this many players is given back with named coalitions, which are easier to check and to edit.</summary>
    private const int MostPlayersByName = 6;

    public GameSpec ToGame(Sense sense, Import import)
    {
        string found = Players.Length == 1 ? "1 player" : "no players";
        Require.That(Players.Length >= 2, "file", $"Found {found}; a game needs at least two.");
        import.RequirePlayers(Players.Length);
        var players = new PlayerList(Players);
        bool subtract = import.Query.Flag("subtractEmptyValue") == true;
        GameSpec game = import.GameType is SampledType
            ? ToSampled(players, sense, subtract)
            : ToTable(players, sense, subtract, import.Limits);
        import.Note($"Found {Values.Length} coalitions of {Players.Length} players: {Import.Listed(Players)}.");
        return game;
    }

    private TableSpec ToTable(PlayerList players, Sense sense, bool subtract, Limits limits)
    {
        // Far too many names for so few rows is a misspelling or a sample, and no table that is too large.
        if (players.Count > limits.TablePlayers && Values.Length < Math.Pow(2, players.Count) - 1)
        {
            string message = $"Found {players.Count} players ({Import.Listed(Players)}) in only {Values.Length} coalitions; a table lists "
                + $"all 2^n - 1, for up to {limits.TablePlayers} players. For a part of them, use the type 'sampled'.";
            throw new InvalidInputException("file", message);
        }

        limits.RequireTablePlayers(players.Count, "file");
        var builder = new TableBuilder(players, Values.Length);
        for (int i = 0; i < Values.Length; i++)
            builder.Add(Checked(i, subtract), Values[i], () => PlaceOf(i));
        double[] byMask = builder.Build(sense, subtract, "file").ByMask;
        var table = new TableSpec { Sense = sense, Players = Players, SubtractEmptyValue = subtract };
        return players.Count > MostPlayersByName
            ? table with { Values = byMask, Order = CoalitionOrder.Binary }
            : table with { Coalitions = [.. Values.Select((value, i) => Named(players, CoalitionAt(i), value))] };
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

        Coalition grand = Coalition.Grand(players.Count);
        if (!seen.Contains(grand))
        {
            string message = $"The grand coalition {players.Describe(grand)} is missing; its value is what is shared.{Outsider(listed)}";
            throw new InvalidInputException("file", message);
        }

        return new SampledSpec { Sense = sense, Players = Players, Coalitions = listed, SubtractEmptyValue = subtract };
    }

    /// <summary>Points at a name that the largest coalition lacks, since that may be a mistyped one.</summary>
    private string Outsider(CoalitionValue[] listed)
    {
        HashSet<string> largest = [.. listed.MaxBy(entry => entry.Members.Length)!.Members];
        int index = Array.FindIndex(listed, entry => !largest.IsSupersetOf(entry.Members));
        return index < 0 ? "" : $" The largest one lacks {Import.Listed(listed[index].Members.Except(largest))} of {PlaceOf(index)}.";
    }

    private Coalition Checked(int index, bool subtract)
    {
        Coalition coalition = CoalitionAt(index);
        if (coalition.Count > 0 || Values[index] == 0 || subtract)
            return coalition;
        string message = $"Found {Values[index]} for the empty coalition; it must be 0. "
            + "Set subtractEmptyValue=true to take it off every value.";
        throw new InvalidInputException(PlaceOf(index), message).Or("subtractEmptyValue", "true");
    }

    private static CoalitionValue Named(PlayerList players, Coalition coalition, double value) =>
        new() { Members = [.. players.NamesOf(coalition)], Value = value };
}
