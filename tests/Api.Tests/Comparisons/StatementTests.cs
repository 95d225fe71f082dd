using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using static LeastCore.Api.Tests.Comparisons.Comparing;

namespace LeastCore.Api.Tests.Comparisons;

public partial class StatementTests(TestService service) : IClassFixture<TestService>
{
    private const string Page = "text/html";
    private readonly HttpClient _client = service.CreateClient();

    /// <summary>The pairs' costs sum to 300,000 more than twice the total, so the nucleolus leaves each pair 100,000 of room.</summary>
    [Fact]
    public async Task It_gives_the_bill_and_who_would_leave_under_each_other_split()
    {
        string text = TextOf(await _client.Ask(Page, Towns));
        Holds(
            text,
            "Recommended shares: Nucleolus",
            "Hillside 650,000.00 1,200,000.00 550,000.00 45.8%",
            "Total 2,450,000.00 3,800,000.00 1,350,000.00 35.5%",
            "Would leave: Hillside and Meadow. On their own they would pay 1,600,000.00 EUR, and so gain 100,000.00 EUR.",
            "A stable split exists");
    }

    [Fact]
    public async Task Cents_add_up_and_an_empty_core_is_said_plainly()
    {
        string text = TextOf(await _client.Ask(Page, Majority(""" "currency": "$" """)));
        Holds(text, "A 33.34 0.00 33.34 B 33.33 0.00 33.33 C 33.33 0.00 33.33 Total 100.00", "No split is stable", "gain $33.33");
    }

    [Theory]
    [InlineData(1, """ "title": "Votes" """, "A 0.3334 ")]
    [InlineData(100, """ "options": {"roundTo": 5} """, "A 35 0 35 B 35 0 35 C 30 0 30 Total 100")]
    [InlineData(100, """ "options": {"penalty": "perCapita"} """, "gain 16.67 a member")]
    public async Task Amounts_follow_their_size_and_the_options(double prize, string fields, string expected) =>
        Holds(TextOf(await _client.Ask(Page, Majority(fields, prize))), expected);

    /// <summary>Under equal shares the eight cheap players pay for the others, and would leave together.</summary>
    [Fact]
    public async Task A_group_too_long_to_name_is_marked_in_the_table()
    {
        string[] names = [.. Enumerable.Range(0, 16).Select(player => $"The joint municipal authority no. {player}")];
        Dictionary<string, int> standalone = names.Index().ToDictionary(player => player.Item, player => player.Index < 8 ? 10 : 30);
        var game = new { type = "pairwise", players = names, standalone, pairs = Array.Empty<int>() };
        string text = TextOf(await _client.Ask(Page, JsonSerializer.Serialize(new { game })));
        Holds(text, "Would leave: the 8 members marked *", "no. 7 10.00 10.00 * 20.00", "no. 8 30.00 30.00 20.00");
    }

    [Fact]
    public async Task Names_stay_text()
    {
        const string fields = """ "title": "</title><i>", "currency": "<i>", "keys": {"\"><i>": [1, 1, 2]} """;
        string page = await _client.Ask(Page, Majority(fields, players: """["<script>", "B&C", "<i>"]"""));
        Assert.DoesNotMatch("<script|<i>|src=|href=", page);
        Holds(TextOf(page), "<script> 33.34", "B&C 33.33");
    }

    [Fact]
    public async Task It_claims_no_more_than_a_sampled_game_proves()
    {
        const string request = """
            {"game": {"type": "sampled", "sense": "cost", "players": ["A", "B", "C"], "coalitions": [{"members": ["A"], "value": 4},
             {"members": ["B", "C"], "value": 17}, {"members": ["A", "B", "C"], "value": 18}]}}
            """;
        string text = TextOf(await _client.Ask(Page, request));
        Holds(text, "Not proven.", "Not every group could be checked", "Total 18.00 n/a");
        Assert.DoesNotContain("Stable", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_says_how_it_was_read()
    {
        const string sheet = "Our plant\ncoalition,cost\nA,6\nB,6\nA+B,10\n";
        string text = TextOf(await _client.Ask(Page, sheet, $"{Route}/file?type=table&sense=cost&keys=area:1,3"));
        Holds(text, "A file (csv) was read as a “table” game of 2 members", "The titles are in row 2", "Would leave: B.");
    }

    [Fact]
    public async Task A_job_gives_the_same_page()
    {
        string id = await _client.Submit(JobCalls.AsJob(Towns, "compare"));
        await _client.Ended(id, "succeeded");
        Assert.Equal(await _client.Ask(Page, Towns), await _client.Ask(Page, null, $"/v1/jobs/{id}/result"));
    }

    private static void Holds(string text, params string[] passages) =>
        Assert.All(passages, passage => Assert.Contains(passage, text, StringComparison.Ordinal));

    /// <summary>What a reader sees, with one space between any two pieces.</summary>
    private static string TextOf(string page) => Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(page, " ")), " ");

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
