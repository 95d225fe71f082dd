using System.Text.Json;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Tables as other packages save them: a map from coalition to value, or a list, at the top or in one field.</summary>
internal static class JsonTable
{
    private static readonly string[] NameFields = ["players", "player_names", "playerNames", "names"];
    private static readonly string[] CountFields = ["n", "n_players", "num_players", "players"];

    public static GameSpec Read(JsonElement root, Import import)
    {
        (string path, JsonElement table) = FindTable(root, import);
        JsonElement[] about = path.Length == 0 ? [] : root.TryGetProperty("metadata", out JsonElement metadata) ? [root, metadata] : [root];
        bool isList = table.ValueKind == JsonValueKind.Array;
        var stated = new Stated(
            StatedChoice<Sense>(about, "sense", import),
            isList ? StatedChoice<CoalitionOrder>(about, "order", import) : null,
            Find(about, NameFields, JsonValueKind.Array)?.EnumerateArray().Select(name => name.ToString()).ToArray());
        GameSpec game = isList ? FromList(table, path, stated, import) : FromMap(table, path, stated, import);
        int found = CountPlayers(game);
        if (Find(about, CountFields, JsonValueKind.Number) is { } count && count.TryGetInt32(out int players))
            Require.That(players == found, "file", $"The file says that it has {players} players, but its values have {found}.");
        return game;
    }

    private static int CountPlayers(GameSpec game) => game switch
    {
        NamedGameSpec named => named.Players.Length,
        CountedGameSpec { Players: { } players } => players.Length,
        _ => TableGame.CountPlayers(((TableSpec)game).Values!.Length),
    };

    private static (string Path, JsonElement Table) FindTable(JsonElement root, Import import)
    {
        if (root.ValueKind == JsonValueKind.Array || !root.EnumerateObject().Any(IsNested))
            return ("", root);
        JsonProperty[] tables = [.. root.EnumerateObject().Where(HoldsValues)];
        if (tables.Length == 0)
            throw Import.Unreadable("Found no values in the JSON; expected a map from coalition to value, or a list of values.");
        JsonProperty table = tables.Length == 1 ? tables[0] : Pick(tables, import);
        import.Note($"Took the values from the field {Require.Quote(table.Name)}.");
        return (Require.Quote(table.Name)[1..^1], table.Value);
    }

    private static JsonProperty Pick(JsonProperty[] tables, Import import)
    {
        string? wanted = import.Query["valueColumn"];
        if (tables.Where(field => field.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)).ToArray() is [JsonProperty only])
            return only;
        string[] names = [.. tables.Select(field => field.Name)];
        string message = $"The fields {Import.Listed(names)} could each hold the values. Set valueColumn to one of them.";
        throw Import.Unsettled("valueColumn", message, names);
    }

    private static bool IsNested(JsonProperty field) => field.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    private static bool HoldsValues(JsonProperty field) => field.Value.ValueKind switch
    {
        _ when NameFields.Contains(field.Name) || field.Name is "metadata" or "parameters" => false,
        JsonValueKind.Array => field.Value.EnumerateArray().Any(entry => entry.ValueKind is JsonValueKind.Number or JsonValueKind.Object),
        JsonValueKind.Object => field.Value.EnumerateObject().Where(entry => entry.Value.ValueKind == JsonValueKind.Number).Skip(1).Any(),
        _ => false,
    };

    private static GameSpec FromList(JsonElement list, string path, Stated stated, Import import)
    {
        if (list.EnumerateArray().FirstOrDefault().ValueKind is JsonValueKind.Object or JsonValueKind.Array)
            return CoalitionRows.Read(import.Open(JsonGrid.Of(list, import)), stated, import);
        return BareValues.Of([.. list.EnumerateArray().Select((value, i) => Number(value, () => $"{path}[{i}]"))], stated, import);
    }

    private static GameSpec FromMap(JsonElement map, string path, Stated stated, Import import)
    {
        string[] keys = [.. map.EnumerateObject().Select(entry => entry.Name)];
        Require.That(keys.Length > 0, "file", "Found an empty object; expected a map from coalition to value.");
        double[] values = [.. map.EnumerateObject().Select((entry, i) => Number(entry.Value, () => PlaceOf(i)))];
        bool isSeries = keys.Index().All(key => NumberText.Whole(key.Item) == key.Index);
        if (isSeries && import.Query.Peek("order") is not null && import.Query.Peek("members") is null)
            return BareValues.Of(values, stated, import);
        Listing listing = new WrittenCoalitions(values, i => keys[i], PlaceOf, import).Read(stated.NamesFor(import));
        return listing.ToGame(stated.SenseFor(import), import);

        string PlaceOf(int i) => $"{path}[{Require.Quote(keys[i])}]";
    }

    private static double Number(JsonElement value, Func<string> path)
    {
        if (value.ValueKind != JsonValueKind.Number)
            throw new InvalidInputException(path(), $"Found {Require.Quote(value.GetRawText())}; expected a number.");
        double number = value.GetDouble();
        return Require.ValueFault(number) is { } fault ? throw new InvalidInputException(path(), fault) : number;
    }

    private static JsonElement? Find(JsonElement[] about, string[] fields, JsonValueKind kind) => about
        .Where(part => part.ValueKind == JsonValueKind.Object)
        .SelectMany(part => part.EnumerateObject())
        .Where(field => field.Value.ValueKind == kind && fields.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
        .Select(field => (JsonElement?)field.Value)
        .FirstOrDefault();

    /// <summary>What the file says of its sense or its order, which the query may repeat but not contradict.</summary>
    private static T? StatedChoice<T>(JsonElement[] about, string field, Import import)
        where T : struct, Enum
    {
        string? text = Find(about, [field], JsonValueKind.String)?.GetString();
        if (!Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase))
            return null;
        T stated = Enum.Parse<T>(text!, ignoreCase: true);
        if (import.Query.Choice<T>(field) is { } asked)
            Require.That(asked.Equals(stated), field, $"Found {asked.WireName()}, but the file says {text}; leave the field out.");
        return stated;
    }
}
