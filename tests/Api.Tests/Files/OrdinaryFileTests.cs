using System.Globalization;
using System.Text;

namespace LeastCore.Api.Tests.Files;

/// <summary>Each kind of file, saved in each of the ways that people save files, holds the same game.</summary>
public sealed class OrdinaryFileTests(TestService service) : IClassFixture<TestService>
{
    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["table"] = new(
            Uploads.Costs,
            ["coalition", "value"],
            ["Members of the group", "Total cost (€)"],
            [["Zoë", 1200.5], ["Bo", 7.0], ["Zoë + Bo", 2500.25]],
            """
            {"type":"table","sense":"cost","players":["Zoë","Bo"],"subtractEmptyValue":false,
             "coalitions":[{"members":["Zoë"],"value":1200.5},{"members":["Bo"],"value":7},{"members":["Zoë","Bo"],"value":2500.25}]}
            """),
        ["sampled"] = new(
            "type=sampled&sense=profit",
            ["subset", "profit"],
            ["Features", "Expected payoff"],
            [["Zoë", 1200.5], ["Zoë|Bo|Cy", 2500.25], ["Bo|Cy", -3.0]],
            """
            {"type":"sampled","sense":"profit","players":["Zoë","Bo","Cy"],"subtractEmptyValue":false,
             "coalitions":[{"members":["Zoë"],"value":1200.5},{"members":["Zoë","Bo","Cy"],"value":2500.25},
             {"members":["Bo","Cy"],"value":-3}]}
            """),
        ["ticks"] = new(
            $"{Uploads.Costs}&players=Zoë,Bo",
            ["Zoë", "Bo", "cost"],
            ["Zoë", "Bo", "Yearly bill"],
            [[1.0, 0.0, 1200.5], [0.0, 1.0, 7.0], [1.0, 1.0, 2500.25]],
            """
            {"type":"table","sense":"cost","players":["Zoë","Bo"],"subtractEmptyValue":false,
             "coalitions":[{"members":["Zoë"],"value":1200.5},{"members":["Bo"],"value":7},{"members":["Zoë","Bo"],"value":2500.25}]}
            """,
            NamedTitles: 2),
        ["masks"] = new(
            $"{Uploads.Costs}&members=mask&players=Zoë,Bo",
            ["mask", "value"],
            ["Coalition bitmask", "Cost in EUR"],
            [[1.0, 1200.5], [2.0, 7.0], [3.0, 2500.25]],
            """
            {"type":"table","sense":"cost","players":["Zoë","Bo"],"subtractEmptyValue":false,
             "coalitions":[{"members":["Zoë"],"value":1200.5},{"members":["Bo"],"value":7},{"members":["Zoë","Bo"],"value":2500.25}]}
            """),
        ["bare values"] = new(
            $"{Uploads.Costs}&order=binary",
            ["value"],
            ["Total cost"],
            [[1200.5], [7.0], [2500.25]],
            """{"type":"table","sense":"cost","subtractEmptyValue":false,"order":"binary","values":[0,1200.5,7,2500.25]}"""),
        ["scheduling"] = new(
            "type=scheduling",
            ["name", "processing_time", "weight"],
            ["Job ID", "Duration [h]", "Cost per hour"],
            [["Zoë", 1200.5, 3.0], ["Big job", 2.0, 0.0], ["Cy", 4.0, 2.5]],
            """{"type":"scheduling","players":["Zoë","Big job","Cy"],"processingTimes":[1200.5,2,4],"weights":[3,0,2.5]}"""),
        ["deadline"] = new(
            "type=matroid",
            ["name", "deadline", "profit"],
            ["Task", "Due date", "Reward in EUR"],
            [["Zoë", 2.0, 1200.5], ["Bo", 1.0, 4.0], ["Cy", 1.0, 6.0]],
            """{"type":"matroid","players":["Zoë","Bo","Cy"],"weights":[1200.5,4,6],"matroid":{"kind":"deadline","deadlines":[2,1,1]}}"""),
        ["graphic"] = new(
            "type=matroid&kind=graphic",
            ["from", "to", "weight"],
            ["Source node", "Target node", "Length"],
            [["Zoë", "Bo", 1200.5], ["Bo", "Cy", 4.0], ["Cy", "Zoë", 6.0]],
            """{"type":"matroid","weights":[1200.5,4,6],"matroid":{"kind":"graphic","edges":[["Zoë","Bo"],["Bo","Cy"],["Cy","Zoë"]]}}"""),
        ["pairwise"] = new(
            "type=pairwise",
            ["a", "b", "cost"],
            ["Player 1", "Player 2", "Clash cost"],
            [["Zoë", "Bo", 1200.5], ["Bo", "Cy", 4.0]],
            """
            {"type":"pairwise","players":["Zoë","Bo","Cy"],"pairs":[{"a":"Zoë","b":"Bo","cost":1200.5},{"a":"Bo","b":"Cy","cost":4}]}
            """),
        ["voting"] = new(
            "type=voting&quota=1300",
            ["name", "weight"],
            ["Partei", "Number of seats"],
            [["Zoë", 1200.0], ["Bo", 1250300.0], ["Cy", 60.0]],
            """{"type":"voting","players":["Zoë","Bo","Cy"],"weights":[1200,1250300,60],"quota":1300}"""),
        ["facility"] = new(
            "type=facility&players=Zoë,Bo",
            ["Zoë", "Bo", "customer"],
            ["Zoë", "Bo", "Village"],
            [[1200.5, 0.0, "North"], [3.0, 4.0, "South"]],
            """
            {"type":"facility","players":["Zoë","Bo"],
             "customers":[{"name":"North","profits":{"Zoë":1200.5}},{"name":"South","profits":{"Zoë":3,"Bo":4}}]}
            """,
            NamedTitles: 2),
        ["congestion"] = new(
            "type=congestion&kind=power&coefficient=0.5&exponent=2&players=Zoë,Bo",
            ["Zoë", "Bo", "resource"],
            ["Zoë", "Bo", "Link"],
            [[1200.5, 2.0, "Wire"]],
            """
            {"type":"congestion","players":["Zoë","Bo"],
             "resources":[{"name":"Wire","loads":{"Zoë":1200.5,"Bo":2},"cost":{"kind":"power","coefficient":0.5,"exponent":2}}]}
            """,
            NamedTitles: 2),
    };

    private static readonly Dictionary<string, Func<Sample, byte[]>> Forms = new()
    {
        ["clean"] = sample => Utf8(Text(sample.Sheet)),
        ["byte-order mark"] = sample => Utf8($"\uFEFF{Text(sample.Sheet)}"),
        ["UTF-16 with tabs"] = sample => Encoding.Unicode.GetBytes($"\uFEFF{Text(sample.Sheet, "\t")}"),
        ["big-endian UTF-16 without a mark"] = sample => Encoding.BigEndianUnicode.GetBytes(Text(sample.Sheet)),
        ["Windows-1252"] = sample => Encoding.Latin1.GetBytes(Text(sample.Sheet).ReplaceLineEndings("\r\n")),
        ["old Mac line ends"] = sample => Utf8(Text(sample.Sheet).ReplaceLineEndings("\r")),
        ["semicolons"] = sample => Utf8($"sep=;\n{Text(sample.Sheet, ";")}"),
        ["spaces after commas"] = sample => Utf8(Text(sample.Sheet, ", ")),
        ["decimal commas"] = sample => Utf8(Text(sample.Sheet, ";", ",")),
        ["quoted decimal commas"] = sample => Utf8(Text(sample.Sheet, ",", ",")),
        ["thousands commas"] = sample => Utf8(Text(sample.Sheet, ",", ".", ",")),
        ["thousands points"] = sample => Utf8(Text(sample.Sheet, ";", ",", ".")),
        ["thousands spaces"] = sample => Utf8(Text(sample.Sheet, "\t", ",", "\u00A0")),
        ["full-width digits"] = sample => Utf8(Text(sample.Sheet).Replace("1200", "１２００", StringComparison.Ordinal)),
        ["upper case"] = sample => Utf8(Text(
            [[.. sample.Titles.Select((title, i) => i < sample.NamedTitles ? title : title.ToUpperInvariant())], .. sample.Rows])),
        ["other wording"] = sample => Utf8(Text([[.. sample.Reworded], .. sample.Rows])),
        ["columns reversed"] = sample => Utf8(Text(sample.Sheet.Select(row => Enumerable.Reverse(row).ToArray()))),
        ["a column of remarks"] = sample =>
            Utf8(Text(sample.Sheet.Select((row, i) => (object?[])[.. row, i == 0 ? "Remarks" : "checked"]))),
        ["a title"] = sample => Utf8(Text([["Plan for 2026"], [], .. sample.Sheet])),
        ["comments"] = sample => Utf8($"# Exported: 2026-01-05\n# Rows: 3\n{Text(sample.Sheet)}"),
        ["empty rows"] = sample => Utf8(Text(sample.Sheet.SelectMany(row => new object?[][] { row, [], [null, null] }))),
        ["a workbook"] = sample => Uploads.Workbook(("Data", sample.Sheet)),
        ["a workbook with a title, a margin and notes"] = sample => Uploads.Workbook(
            ("Read me", [["Made by the planning office"]]),
            ("Data", [["Plan for 2026"], [], .. sample.Sheet.Select(row => (object?[])[null, .. row])])),
    };

    public static TheoryData<string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach ((string kind, string form) in Samples.Keys.SelectMany(kind => Forms.Keys.Select(form => (kind, form))))
                cases.Add(kind, form);
            return cases;
        }
    }

    public static TheoryData<string> Kinds => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Gives_the_same_game(string kind, string form) =>
        (await service.CreateClient().Import(Samples[kind].Query, Forms[form](Samples[kind]))).Holds(Samples[kind].Game);

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task An_imported_game_can_be_posted_and_solves_as_its_file_does(string kind)
    {
        (HttpClient client, Sample sample) = (service.CreateClient(), Samples[kind]);
        Reply imported = await client.Import(sample.Query, Text(sample.Sheet));

        Reply fromJson = await client.Post("/v1/least-core", $$"""{"game":{{imported.Game()}}}""");
        Reply fromFile = await client.Post($"/v1/least-core/file?{sample.Query}", Text(sample.Sheet));

        Assert.Equal(fromJson.Ok()["allocation"]!.ToJsonString(), fromFile.Ok()["allocation"]!.ToJsonString());
        Assert.StartsWith(imported.Notes(), fromFile.Notes(), StringComparison.Ordinal);
        (await client.Import("", imported.Text)).Holds(sample.Game);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Text(IEnumerable<object?[]> rows, string separator = ",", string point = ".", string thousands = "")
    {
        var marks = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands };
        return string.Concat(rows.Select(row => string.Join(separator, row.Select(Cell)) + "\n"));

        string Cell(object? cell)
        {
            string text = cell is double number ? number.ToString("#,0.##", marks) : $"{cell}";
            return text.Contains(separator[0]) ? $"\"{text}\"" : text;
        }
    }

    private sealed record Sample(string Query, string[] Titles, string[] Reworded, object?[][] Rows, string Game, int NamedTitles = 0)
    {
        public object?[][] Sheet => [[.. Titles], .. Rows];
    }
}
