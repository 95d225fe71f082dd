using System.CommandLine;
using System.Text.Json;
using System.Xml.Linq;
using LeastCore.Api.Files;

namespace LeastCore.Api.CommandLine;

/// <summary>The query fields of <c>/v1/least-core/file</c> as command-line options: timeLimitSeconds is --time-limit-seconds.</summary>
internal sealed class FieldOptions
{
    private readonly List<(string Field, Option Option)> _options = [];

    public FieldOptions(Command command)
    {
        ILookup<string?, string> summaries = XDocument.Load(Path.ChangeExtension(typeof(SolveOptions).Assembly.Location, "xml"))
            .Descendants("member").ToLookup(member => member.Attribute("name")?.Value, member => member.Value.Trim());
        foreach (System.Reflection.PropertyInfo property in typeof(SolveOptions).GetProperties())
        {
            string choices = property.PropertyType.IsEnum ? $" One of {Choices.List(Enum.GetValues(property.PropertyType).Cast<Enum>())}." : "";
            string summary = summaries[$"P:{typeof(SolveOptions).FullName}.{property.Name}"].Single();
            Add(command, JsonNamingPolicy.CamelCase.ConvertName(property.Name), summary + choices, property.PropertyType == typeof(bool));
        }

        foreach ((string field, string description) in QueryFields.Descriptions)
            Add(command, field, description, QueryFields.Flags.Contains(field));
    }

    public IEnumerable<KeyValuePair<string, string>> Given(ParseResult parsed) =>
        from entry in _options
        let result = parsed.GetResult(entry.Option)
        where result is { Implicit: false }
        from value in result.Tokens.Select(token => token.Value).DefaultIfEmpty("true")
        select KeyValuePair.Create(entry.Field, value);

    private void Add(Command command, string field, string description, bool isFlag)
    {
        string name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field)}";
        Option option = isFlag ? new Option<bool>(name) : new Option<string>(name) { HelpName = "value" };
        option.Description = description;
        command.Add(option);
        _options.Add((field, option));
    }
}
