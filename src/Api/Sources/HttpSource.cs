using System.Text.Json;

namespace LeastCore.Api.Sources;

/// <summary>The protocol between one remote game and its source.</summary>
internal sealed class HttpSource(SourceClient client, PlayerList players, JsonElement? context) : IValueSource
{
    /// <summary>Large coalitions go in smaller batches, so that a call holds about this many names at most.</summary>
    private const int MostNames = 200_000;

    public long DefaultEvaluations => 100_000;

    public bool PrefersBatches => true;

    public Func<double[], CancellationToken, Separation>? Separate => string.IsNullOrEmpty(client.Settings.SeparationUrl) ? null : Search;

    public double[] Values(IReadOnlyList<Coalition> coalitions, CancellationToken cancellation)
    {
        int batchSize = Math.Clamp(MostNames / (int)coalitions.Average(coalition => coalition.Count), 1, client.Settings.BatchSize);
        List<double> values = [];
        foreach (Coalition[] batch in coalitions.Chunk(batchSize))
        {
            var question = new { coalitions = batch.Select(players.NamesOf), context };
            using JsonDocument reply = client.Post(client.Settings.Url, question, cancellation);
            JsonElement[] listed = List(reply.RootElement, "values");
            if (listed.Length != batch.Length)
                throw Failure($"answered with {listed.Length} values for {batch.Length} coalitions");
            values.AddRange(listed.Select(value => Number(value, "a value")));
        }

        return [.. values];
    }

    public Exception Failure(string reason) => client.Failure(reason);

    /// <summary>Null if the field is absent or null, or its owner is no object.</summary>
    private static JsonElement? Field(JsonElement owner, string name)
    {
        if (owner.ValueKind != JsonValueKind.Object || !owner.TryGetProperty(name, out JsonElement field))
            return null;
        return field.ValueKind == JsonValueKind.Null ? null : field;
    }

    private Separation Search(double[] allocation, CancellationToken cancellation)
    {
        using JsonDocument reply = client.Post(client.Settings.SeparationUrl!, new { players, allocation, context }, cancellation);
        return new Separation(
            [.. List(reply.RootElement, "coalitions").Select(entry => (Members(entry), Number(Field(entry, "value"), "a value")))],
            Field(reply.RootElement, "upperBound") is { } bound ? Number(bound, "an upperBound") : null);
    }

    private Coalition Members(JsonElement entry)
    {
        int[] members = Array.ConvertAll(List(entry, "members"), PlayerNamed);
        Coalition coalition = Coalition.Of(members);
        if (coalition.Count != members.Length || members.Contains(-1))
            throw Failure("answered with a member that is repeated, or is not a player");
        return coalition;
    }

    /// <summary>The player's index, or −1.</summary>
    private int PlayerNamed(JsonElement name)
    {
        try
        {
            return players.Find(name.ValueKind == JsonValueKind.Number ? name.GetRawText() : name.GetString() ?? "");
        }
        catch (InvalidOperationException)
        {
            // Not a string, or not valid Unicode.
            return -1;
        }
    }

    private JsonElement[] List(JsonElement owner, string name) => Field(owner, name) is { ValueKind: JsonValueKind.Array } list
        ? [.. list.EnumerateArray()]
        : throw Failure($"answered without the list '{name}'");

    private double Number(JsonElement? element, string what) =>
        element is { ValueKind: JsonValueKind.Number } number && number.TryGetDouble(out double value) && Require.ValueFault(value) is null
            ? value
            : throw Failure($"answered with {what} that is not a number of size at most {Require.LargestValue}");
}
