using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files;

/// <summary>The fields that go with a file, in any letter case. It remembers which were read, so that none is dropped unnoticed.</summary>
internal sealed class FileQuery
{
    private readonly Dictionary<string, string> _given = [];
    private readonly HashSet<string> _read = [];

    public FileQuery(IEnumerable<KeyValuePair<string, string>> fields)
    {
        foreach ((string key, string value) in fields)
        {
            string name = NameOf(key) ?? throw Unknown(key);
            if (value.Length == 0 || _given.TryAdd(name, value))
                continue;
            Require.That(QueryFields.Lists.Contains(name), name, "Found this field twice; give it once.");
            _given[name] += $",{value}";
        }
    }

    public IEnumerable<string> Unread => _given.Keys.Except(_read);

    /// <summary>Whether the caller has said what some column is for, and so has looked at the file.</summary>
    public bool NamesColumns => _given.Keys.Any(name => QueryFields.Columns.Contains(name) && name != "nameColumn")
        || _given.ContainsKey("players");

    private static IEnumerable<string> Names => QueryFields.Descriptions.Keys;

    public string? this[string name]
    {
        get
        {
            _read.Add(name);
            return Peek(name);
        }
    }

    /// <summary>The field that a key stands for, or null. A key may carry its JSON parent, as <c>cost.kind</c> does.</summary>
    public static string? NameOf(string key)
    {
        if (key.Equals("cost", StringComparison.OrdinalIgnoreCase))
            return "kind";
        string bare = key[(key.IndexOf('.') + 1)..];
        return Names.FirstOrDefault(name => name.Equals(bare, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A field's text, without counting it as read.</summary>
    public string? Peek(string name) => _given.GetValueOrDefault(name);

    public string? OneOf(string name, params string[] choices)
    {
        if (this[name] is not { } given)
            return null;
        return choices.FirstOrDefault(choice => choice.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException(name, $"Found {Require.Quote(given)}; expected one of {string.Join(", ", choices)}.");
    }

    public T? Choice<T>(string name)
        where T : struct, Enum
    {
        string? choice = OneOf(name, [.. Enum.GetValues<T>().Select(value => value.WireName())]);
        return choice is null ? null : Enum.Parse<T>(choice, ignoreCase: true);
    }

    public bool? Flag(string name) => OneOf(name, "true", "false") is { } flag ? flag == "true" : null;

    public double? Number(string name)
    {
        if (this[name] is not { } given)
            return null;
        return Finite(given) ?? throw new InvalidInputException(name, $"Found {Require.Quote(given)}; expected a number, such as 12.5.");
    }

    public string[]? List(string name) => this[name] is { } list ? [.. MemberText.Split(list, ",")] : null;

    /// <summary>A list field's text with one more entry, as a choice that keeps what was settled before.</summary>
    public string Adding(string name, string entry) => Peek(name) is { } given ? $"{given},{entry}" : entry;

    public RowNumbers Rows(string name) => new(name, List(name) ?? []);

    /// <summary>Reads the named fields as the JSON object that they spell, so that they follow the rules of a JSON request.</summary>
    public T Bind<T>(Limits limits, IEnumerable<string> names)
    {
        var json = new JsonObject();
        foreach (string name in names)
        {
            if (this[name] is not { } text)
                continue;
            bool isList = QueryFields.Lists.Contains(name);
            json[name] = isList ? new JsonArray([.. text.Trim('[', ']').Split(',').Select(Scalar)]) : Scalar(text);
        }

        return new JsonBinder(limits).Bind<T>(Encoding.UTF8.GetBytes(json.ToJsonString()));
    }

    private static InvalidInputException Unknown(string key) => new(
        Require.Quote(key)[1..^1],
        $"Found the unknown field {Require.Quote(key)}; the fields here are {string.Join(", ", Names)}, and the options.",
        "unknownField");

    private static double? Finite(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static JsonNode Scalar(string text)
    {
        if (bool.TryParse(text, out bool flag))
            return JsonValue.Create(flag);
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
            return JsonValue.Create(whole);
        return Finite(text) is { } number ? JsonValue.Create(number) : JsonValue.Create(text);
    }
}
