using System.Collections.Concurrent;
using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using System.Xml.Linq;
using LeastCore.Api.Files;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;

namespace LeastCore.Api.CommandLine;

/// <summary>The query fields of the /file routes as command-line options: timeLimitSeconds is --time-limit-seconds.</summary>
internal sealed class FieldOptions
{
    private static readonly ConcurrentDictionary<Assembly, ILookup<string?, string>> Summaries = new();
    private readonly List<(string Field, Option Option)> _options = [];

    public FieldOptions(Command command, IEnumerable<SolveTask> tasks)
    {
        IEnumerable<ObjectShape.Field> solveFields = tasks.SelectMany(task => task.OwnFields).Concat(TaskQuery.OptionFields);
        foreach (ObjectShape.Field field in solveFields.DistinctBy(field => field.Name))
            Add(command, field.Name, Describe(field), isFlag: field.Type == typeof(bool));
        foreach ((string field, string description) in QueryFields.Descriptions)
            Add(command, field, description, isFlag: QueryFields.Flags.Contains(field));
    }

    public IEnumerable<KeyValuePair<string, string>> Given(ParseResult parsed) =>
        from entry in _options
        let result = parsed.GetResult(entry.Option)
        where result is { Implicit: false }
        from value in result.Tokens.Select(token => token.Value).DefaultIfEmpty("true")
        select KeyValuePair.Create(entry.Field, value);

    private static string Describe(ObjectShape.Field field)
    {
        Type owner = field.Property.DeclaringType!;
        string summary = Summaries.GetOrAdd(owner.Assembly, LoadSummaries)[$"P:{owner.FullName}.{field.Property.Name}"].Single();
        Type entry = FieldTypes.ListEntry(field.Type) ?? field.Type;
        string? form = entry.IsEnum ? $"One of {string.Join(", ", FieldTypes.ChoicesOf(entry))}." : QueryJson.NestedFormOf(field.Type);
        return $"{summary} {form}".TrimEnd();
    }

    /// <summary>The XML comments that the build puts beside an assembly, by member.</summary>
    private static ILookup<string?, string> LoadSummaries(Assembly assembly) => XDocument
        .Load(Path.ChangeExtension(assembly.Location, "xml"))
        .Descendants("member")
        .ToLookup(member => member.Attribute("name")?.Value, member => UnwrapFilter.Unwrap(member.Value));

    /// <summary>Any option with a value may be repeated, as in a query. The field then joins its values, or refuses them.</summary>
    private void Add(Command command, string field, string description, bool isFlag)
    {
        string name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field)}";
        Option option = isFlag ? new Option<bool>(name) : new Option<string[]>(name) { HelpName = "value" };
        option.Description = description;
        command.Add(option);
        _options.Add((field, option));
    }
}
