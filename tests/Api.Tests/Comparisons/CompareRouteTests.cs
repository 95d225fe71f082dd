using System.Text.Json.Nodes;
using static LeastCore.Api.Tests.Comparisons.Comparing;

namespace LeastCore.Api.Tests.Comparisons;

public class CompareRouteTests(TestService service) : IClassFixture<TestService>
{
    private readonly HttpClient _client = service.CreateClient();

    /// <summary>By inhabitants Harbour and Hillside pay 13,300 / 16,000 of 2,450,000, against 1,700,000 on their own.</summary>
    [Fact]
    public async Task The_rules_come_first_then_the_proposals_and_the_keys()
    {
        JsonNode answer = (await _client.Post(Route, Towns)).Ok();
        JsonArray results = answer["results"]!.AsArray();
        string names = string.Join(' ', results.Select(result => (string?)result!["name"]));
        Assert.Equal(
            "nucleolus shapley equal proportional equalSurplus alternateCostAvoided tau banzhaf equalProfit last year inhabitants", names);
        Assert.Equal("""{"members":["Hillside","Harbour"],"dissatisfaction":336562.5}""", results[^1]!["worstCoalition"]!.ToJsonString());
        Assert.Equal("[1200000,1400000,1200000]", answer["standalone"]!.ToJsonString());
        Assert.Equal(("nucleolus", 2450000), ((string?)answer["recommended"]!["name"], (int)answer["total"]!));
    }

    [Theory]
    [InlineData("""  "rules": ["equal", "fairest"]  """, "rules[1]", "fairest")]
    [InlineData("""  "proposals": {"ours": [50, 50]}  """, "proposals.ours", "2 entries for 3 players")]
    [InlineData("""  "proposals": {"ours": {"A": 50, "D": 50}}  """, "proposals.ours", "'D'")]
    [InlineData("""  "proposals": {"equal": [50, 50, 0]}  """, "proposals.equal", "rename")]
    [InlineData("""  "keys": {"net": [0.1, 0.2, -0.3]}  """, "keys.net", "'net' adds up to 0")]
    [InlineData("""  "options": {"groups": [["A", "B"]]}  """, "options.groups", "{C}")]
    [InlineData("""  "currency": "euros and eurocents"  """, "currency", "12 characters")]
    public async Task A_fault_in_what_to_compare_is_named(string fields, string path, string words) =>
        (await _client.Post(Route, Majority(fields))).IsProblem(400, path, words);

    [Fact]
    public async Task The_sheet_has_a_column_a_rule_and_keeps_names_as_text()
    {
        const string fields = """ "rules": ["equal", "tau"], "keys": {"=1+1": [1, 1, 2]}, "options": {"roundTo": 1} """;
        string[] rows = (await _client.Ask("text/csv", Majority(fields, players: """["@A", "B", "C"]"""))).Split("\r\n");
        Assert.Matches("^player,standalone,equal,tau,\"?'=1\\+1\"?,notes$", rows[0]);
        Assert.Matches("^\"?'@A\"?,0,34,,25,.*tau: Undefined", rows[1]);
        Assert.Equal("C,0,33,,50,", rows[3]);
    }
}
