using LeastCore.Api.Files;
using Field = LeastCore.Api.Common.Reading.ObjectShape.Field;

namespace LeastCore.Api.Tasks;

/// <summary>The fields that go with a file, sorted into the options, the task's own fields, and those that say how to read it.</summary>
internal sealed class TaskQuery
{
    /// <summary>The field in which a job names its task.</summary>
    public const string TaskField = "task";

    private readonly IReadOnlyList<KeyValuePair<string, string>> _given;

    public TaskQuery(SolveTask task, IReadOnlyList<KeyValuePair<string, string>> given)
    {
        _given = given;
        Field[] solveFields = [.. OptionFields, .. task.OwnFields];
        ForReading = [.. given.Where(pair => !solveFields.Any(field => Names(pair.Key, field.Name)))];
        if (ForReading.Select(pair => pair.Key).FirstOrDefault(key => FileQuery.NameOf(key) is null) is { } unknown)
            throw UnknownField(unknown, solveFields);
    }

    public static IReadOnlyList<Field> OptionFields { get; } = ObjectShape.Of(typeof(SolveOptions)).Fields;

    public IReadOnlyList<KeyValuePair<string, string>> ForReading { get; }

    /// <summary>Whether the key is a field that some task takes with a file.</summary>
    public static bool IsField(string key) => FileQuery.NameOf(key) is not null
        || Names(key, TaskField)
        || TaskList.Sharing.SelectMany(task => task.OwnFields).Concat(OptionFields).Any(field => Names(key, field.Name));

    public bool HasAny(IEnumerable<Field> fields) => fields.Any(field => TextsOf(field.Name).Any(text => text.Length > 0));

    /// <summary>The JSON object that the given ones of these fields spell.</summary>
    public byte[] JsonOf(IEnumerable<Field> fields) => QueryJson.ObjectOf(fields, TextsOf);

    /// <summary>A key is in any letter case, and may carry its JSON parent, as in <c>options.method</c>.</summary>
    public static bool Names(string key, string field) => field.Equals(key[(key.IndexOf('.') + 1)..], StringComparison.OrdinalIgnoreCase);

    private static InvalidInputException UnknownField(string key, Field[] solveFields)
    {
        string quoted = Require.Quote(key);
        string known = string.Join(", ", QueryFields.Descriptions.Keys.Concat(solveFields.Select(field => field.Name)));
        return new InvalidInputException(quoted[1..^1], $"Found the unknown field {quoted}; the fields here are {known}.", "unknownField");
    }

    private IEnumerable<string> TextsOf(string field) => _given.Where(pair => Names(pair.Key, field)).Select(pair => pair.Value);
}
