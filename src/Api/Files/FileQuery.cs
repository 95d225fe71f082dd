using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace LeastCore.Api.Files;

/// <summary>The fields that go with a file, in any letter case. It remembers which were read, so that none is dropped unnoticed.</summary>
internal sealed class FileQuery
{
    private static readonly ObjectShape.Field[] OptionFields = ObjectShape.Of(typeof(SolveOptions)).Fields;
    private readonly Dictionary<string, string> _given = [];
    private readonly HashSet<string> _read = [];

    public FileQuery(IEnumerable<KeyValuePair<string, string>> fields)
    {
        foreach ((string key, string value) in fields)
        {
            string name = NameOf(key) ?? throw new InvalidInputException(
                Require.Quote(key)[1..^1], $"Found the unknown field {Require.Quote(key)}; the fields here are {string.Join(", ", Names)}.", "unknownField");
            if (value.Length > 0 && !_given.TryAdd(name, value))
                _given[name] = QueryFields.Lists.Contains(name) ? $"{_given[name]},{value}" : throw new InvalidInputException(name, "Found this field twice; give it once.");
        }
    }

    public IEnumerable<string> Unread => _given.Keys.Except(_read);

    private static IEnumerable<string> Names => QueryFields.Descriptions.Keys.Concat(OptionFields.Select(option => option.Name));

    public string? this[string name]
    {
        get
        {
            _read.Add(name);
            return Peek(name);
        }
    }

    /// <summary>The field that a key stands for, or null. A key may carry its JSON parent, as in <c>options.method</c> or <c>cost.kind</c>.</summary>
    public static string? NameOf(string key) => key.Equals("cost", StringComparison.OrdinalIgnoreCase)
        ? "kind"
        : Names.FirstOrDefault(name => name.Equals(key[(key.IndexOf('.') + 1)..], StringComparison.OrdinalIgnoreCase));

    /// <summary>A field's text, without counting it as read.</summary>
    public string? Peek(string name) => _given.GetValueOrDefault(name);

    public string? OneOf(string name, params string[] choices) => this[name] is not { } given
        ? null
        : choices.FirstOrDefault(choice => choice.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException(name, $"Found {Require.Quote(given)}; expected one of {string.Join(", ", choices)}.");

    public T? Choice<T>(string name)
        where T : struct, Enum => OneOf(name, [.. Enum.GetValues<T>().Select(choice => choice.WireName())]) is { } choice ? Enum.Parse<T>(choice, ignoreCase: true) : null;

    public bool? Flag(string name) => OneOf(name, "true", "false") is { } flag ? flag == "true" : null;

    public string[]? List(string name) => this[name] is { } list ? [.. Coalitions.MemberText.Split(list, ",")] : null;

    /// <summary>Reads the named fields as the JSON object that they spell, so that they follow the rules of a JSON request.</summary>
    public T Bind<T>(Limits limits, IEnumerable<string> names)
    {
        var json = new JsonObject();
        foreach (string name in names)
        {
            if (this[name] is { } text)
                json[name] = QueryFields.Lists.Contains(name) ? new JsonArray([.. text.Trim('[', ']').Split(',').Select(Scalar)]) : Scalar(text);
        }

        return new JsonBinder(limits).Bind<T>(Encoding.UTF8.GetBytes(json.ToJsonString()));
    }

    /// <summary>The options among the fields; null if there is none.</summary>
    public SolveOptions? Options(Limits limits) =>
        OptionFields.Any(option => _given.ContainsKey(option.Name)) ? Bind<SolveOptions>(limits, OptionFields.Select(option => option.Name)) : null;

    private static JsonNode Scalar(string text) =>
        bool.TryParse(text, out bool flag) ? JsonValue.Create(flag)
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? JsonValue.Create(whole)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? JsonValue.Create(number)
        : JsonValue.Create(text);
}
