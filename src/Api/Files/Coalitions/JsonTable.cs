using System.Text.Json;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Shapes;

namespace LeastCore.Api.Files.Coalitions;

/// <summary>Tables as other packages save them in JSON: a map from coalition to value, a list of values or a list of records, at the top or in one field.</summary>
internal static class JsonTable
{
    private static readonly string[] NameFields = ["players", "player_names", "playerNames", "names"];
    private static readonly string[] CountFields = ["n", "n_players", "num_players", "players"];

    public static GameSpec Read(JsonElement root, Import import)
    {
        (string path, JsonElement table) = FindTable(root, import);
        JsonElement[] about = path.Length == 0 ? [] : [root, .. root.EnumerateObject().Where(field => field.NameEquals("metadata")).Select(field => field.Value)];
        string[]? names = Stated(about, NameFields, JsonValueKind.Array)?.EnumerateArray().Select(name => name.ToString()).ToArray();
        Sense? sense = StatedChoice<Sense>(about, "sense", import);
        GameSpec game = table.ValueKind == JsonValueKind.Object ? FromMap(table, path, names, import).ToGame(Listing.SenseOf(import, sense), import)
            : table.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object ? TableShape.Read(JsonGrid.Of(table, import), import, sense, names)
            : BareValues.Of([.. table.EnumerateArray().Select((value, i) => Number(value, () => $"{path}[{i}]"))], import, sense, StatedChoice<CoalitionOrder>(about, "order", import), names);

        int found = game switch
        {
            NamedGameSpec named => named.Players.Length,
            CountedGameSpec { Players: { } players } => players.Length,
            _ => TableGame.CountPlayers(((TableSpec)game).Values!.Length),
        };
        if (Stated(about, CountFields, JsonValueKind.Number) is { } count && count.TryGetInt32(out int stated))
            Require.That(stated == found, "file", $"The file says that it has {stated} players, but its coalitions have {found}.");
        return game;
    }

    private static (string Path, JsonElement Table) FindTable(JsonElement root, Import import)
    {
        if (root.ValueKind == JsonValueKind.Array || !root.EnumerateObject().Any(field => field.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array))
            return ("", root);
        JsonProperty[] tables = [.. root.EnumerateObject().Where(field => HoldsValues(field.Value) && !NameFields.Contains(field.Name) && field.Name is not ("metadata" or "parameters"))];
        if (tables.Length == 0)
            throw Import.Unreadable("Found no values in the JSON; expected a map from coalition to value, or a list of values.");
        if (tables.Length > 1)
        {
            tables = tables.Where(field => field.Name.Equals(import.Query["valueColumn"], StringComparison.OrdinalIgnoreCase)).ToArray() is [_] wanted
                ? wanted
                : throw Import.Unsettled("valueColumn", $"The fields {Import.Listed(tables.Select(field => field.Name))} could each hold the values. Set valueColumn to one of them.");
        }

        import.Note($"Took the values from the field {Require.Quote(tables[0].Name)}.");
        return (Require.Quote(tables[0].Name)[1..^1], tables[0].Value);
    }

    private static bool HoldsValues(JsonElement field) => field.ValueKind switch
    {
        JsonValueKind.Array => field.EnumerateArray().Any(entry => entry.ValueKind is JsonValueKind.Number or JsonValueKind.Object),
        JsonValueKind.Object => field.EnumerateObject().Where(entry => entry.Value.ValueKind == JsonValueKind.Number).Skip(1).Any(),
        _ => false,
    };

    private static Listing FromMap(JsonElement map, string path, string[]? names, Import import)
    {
        string[] keys = [.. map.EnumerateObject().Select(entry => entry.Name)];
        Require.That(keys.Length > 0, "file", "Found an empty object; expected a map from coalition to value.");
        double[] values = [.. map.EnumerateObject().Select((entry, i) => Number(entry.Value, () => PlaceOf(i)))];
        return new WrittenCoalitions(values, i => keys[i], PlaceOf, import).Read(names);

        string PlaceOf(int i) => $"{path}[{Require.Quote(keys[i])}]";
    }

    private static double Number(JsonElement value, Func<string> path) => value.ValueKind != JsonValueKind.Number
        ? throw new InvalidInputException(path(), $"Found {Require.Quote(value.GetRawText())}; expected a number.")
        : Require.ValueFault(value.GetDouble()) is { } fault ? throw new InvalidInputException(path(), fault) : value.GetDouble();

    private static JsonElement? Stated(JsonElement[] about, string[] fields, JsonValueKind kind) => about
        .Where(part => part.ValueKind == JsonValueKind.Object)
        .SelectMany(part => part.EnumerateObject())
        .Where(field => field.Value.ValueKind == kind && fields.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
        .Select(field => (JsonElement?)field.Value)
        .FirstOrDefault();

    /// <summary>What the file says of its sense or its order, which the query may repeat but not contradict.</summary>
    private static T? StatedChoice<T>(JsonElement[] about, string field, Import import)
        where T : struct, Enum
    {
        string? text = Stated(about, [field], JsonValueKind.String)?.GetString();
        T? stated = Enum.GetValues<T>().Select(choice => (T?)choice).FirstOrDefault(choice => choice.ToString()!.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (stated is not null && import.Query.Choice<T>(field) is { } asked)
            Require.That(asked.Equals(stated), field, $"Found {asked.WireName()}, but the file says {text}; leave the field out, or mend the file.");
        return stated;
    }
}
