using System.Text;

namespace LeastCore.Api.Tests.Files;

/// <summary>Formats that have no header to reword or columns to move still pass through editors.</summary>
public sealed class FixedFormatTests(TestService service) : IClassFixture<TestService>
{
    private static readonly Dictionary<string, (string Query, string Text, string Remark, string Game)> Samples = new()
    {
        ["G-set"] = (
            "type=pairwise",
            "3 2\n1 2 4\n2 3 1.5\n",
            "% Zoë's graph",
            """{"type":"pairwise","players":["1","2","3"],"pairs":[{"a":"1","b":"2","cost":4},{"a":"2","b":"3","cost":1.5}]}"""),
        ["workload trace"] = (
            "type=scheduling",
            "1 0 -1 30 8 -1 -1 -1 -1 -1 -1 1 1 -1 -1 -1 -1 -1\n2 5 -1 12 2 -1 -1 -1 -1 -1 -1 1 1 -1 -1 -1 -1 -1\n",
            "; Computer: Zoë",
            """{"type":"scheduling","players":["1","2"],"processingTimes":[30,12],"weights":[8,2]}"""),
        ["JSON map"] = (
            Uploads.Costs,
            "{\n\"Zoë\": 1.5,\n\"Bo\": 2,\n\"Zoë,Bo\": 4\n}\n",
            "// Zoë's game",
            """
            {"type":"table","sense":"cost","players":["Zoë","Bo"],"subtractEmptyValue":false,
             "coalitions":[{"members":["Zoë"],"value":1.5},{"members":["Bo"],"value":2},{"members":["Zoë","Bo"],"value":4}]}
            """),
    };

    private static readonly Dictionary<string, Func<string, string, byte[]>> Forms = new()
    {
        ["clean"] = (text, _) => Encoding.UTF8.GetBytes(text),
        ["byte-order mark"] = (text, _) => Encoding.UTF8.GetBytes($"\uFEFF{text}"),
        ["UTF-16"] = (text, _) => Encoding.Unicode.GetBytes($"\uFEFF{text}"),
        ["Windows-1252 below a remark"] = (text, remark) => Encoding.Latin1.GetBytes($"{remark}\n{text}".ReplaceLineEndings("\r\n")),
        ["tabs"] = (text, _) => Encoding.UTF8.GetBytes(text.Replace(' ', '\t')),
        ["padding"] = (text, _) =>
            Encoding.UTF8.GetBytes($"  {text.Replace(" ", "   ", StringComparison.Ordinal).ReplaceLineEndings(" \n  ")}"),
        ["empty rows"] = (text, _) => Encoding.UTF8.GetBytes($"\n{text.ReplaceLineEndings("\n\n")}"),
        ["no last line end"] = (text, _) => Encoding.UTF8.GetBytes(text.TrimEnd()),
    };

    public static IEnumerable<object[]> Cases => Samples.Keys.SelectMany(kind => Forms.Keys.Select(form => new object[] { kind, form }));

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Gives_the_same_game(string kind, string form)
    {
        (string query, string text, string remark, string game) = Samples[kind];
        (await service.CreateClient().Import(query, Forms[form](text, remark))).Holds(game);
    }

    [Fact]
    public async Task JSON_may_stand_in_a_code_fence() =>
        (await service.CreateClient().Import(Uploads.Costs, $"```json\n{Samples["JSON map"].Text}```\n")).Holds(Samples["JSON map"].Game);
}
