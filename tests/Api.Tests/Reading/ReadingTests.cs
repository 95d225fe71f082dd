using System.Text;

namespace LeastCore.Api.Tests.Reading;

public class ReadingTests(TestService service) : IClassFixture<TestService>
{
    private const string Route = "/v1/least-core";

    /// <summary>Together the jobs cost 3 · 1 + 4 · 3 = 15, which is 4 more than apart; so each objects by 2.</summary>
    private const string Jobs =
        """{"game": {"type": "scheduling", "players": ["Åsa", "Bo"], "processingTimes": [1, 2], "weights": [3, 4]}}""";

    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public async Task Every_Unicode_encoding_is_read(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var result = (await _client.Post(Route, [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Jobs)])).Ok();
        Assert.Equal(("2", "Åsa"), ((string?)result["exactValue"], (string?)result["players"]![0]));
    }

    [Fact]
    public async Task Letter_case_field_order_and_null_options_do_not_matter()
    {
        const string Request = """
            {"OPTIONS": {"Method": "CuttingPlane", "seed": null},
             "Game": {"Weights": [3, 4.0], "PROCESSINGTIMES": [1, 0.2e1], "Type": "Scheduling"}}
            """;
        var result = (await _client.Post(Route, Request)).Ok();
        Assert.Equal(("2", "cuttingPlane"), ((string?)result["exactValue"], (string?)result["method"]));
    }

    [Theory]
    [InlineData("", "$", "empty")]
    [InlineData("[]", "$", "a list")]
    [InlineData("{} {}", "game", "missing")]
    [InlineData("""{"game": null}""", "game", "required")]
    [InlineData("""{"game": {"weights": []}}""", "game.type", "scheduling")]
    [InlineData("""{"game": {"type": 7}}""", "game.type", "one of")]
    [InlineData("""{"game": {"type": "table", "sense": "costs"}}""", "game.sense", "cost, profit")]
    [InlineData("""{"game": {"type": "table", "Type": "table"}}""", "game.type", "twice")]
    [InlineData("""{"game": {"type": "scheduling", "weigths": []}}""", "game.weigths", "processingTimes, weights")]
    [InlineData("""{"game": {"type": "scheduling", "weights": [1], "Weights": [2]}}""", "game.weights", "twice")]
    [InlineData("""{"game": {"type": "scheduling", "weights": [1, null]}}""", "game.weights[1]", "Found null")]
    [InlineData("""{"game": {"type": "scheduling", "weights": [1, "2"]}}""", "game.weights[1]", "the string '2'")]
    [InlineData("""{"game": {"type": "scheduling", "weights": [1, 1e999]}}""", "game.weights[1]", "overflow")]
    [InlineData("""{"game": {"type": "scheduling", "weights": [1, [2]]}}""", "game.weights[1]", "a list")]
    [InlineData("""{"game": {"type": "scheduling", "players": [1.5]}}""", "game.players[0]", "whole number")]
    [InlineData("""{"game": {"type": "scheduling", "players": ["\ud800"]}}""", "game.players[0]", "Unicode")]
    [InlineData(
        "{\"game\": {\"type\": \"scheduling\", \"weights\": [1,\n2],\n\"processingTimes\": [1, 2,]}}", "game.processingTimes", "line 3")]
    public async Task A_malformed_body_is_a_400_with_its_path(string body, string path, string words) =>
        (await _client.Post(Route, body)).IsProblem(400, path, words);

    [Fact]
    public async Task A_legacy_code_page_is_refused_and_not_misread() =>
        (await _client.Post(Route, Encoding.Latin1.GetBytes(Jobs))).IsProblem(400, "game.players[0]", "UTF-8");

    [Fact]
    public async Task Deep_nesting_is_refused() =>
        (await _client.Post(Route, $$"""{"game": {"x": {{new string('[', 100_000)}}""")).IsProblem(400, "game", "depth");

    [Fact]
    public async Task Size_limits_give_the_size_and_the_limit()
    {
        await using var small = TestService.With(("Limits:JsonBytes", "200"), ("Limits:Players", "3"), ("Limits:TablePlayers", "2"));
        HttpClient client = small.CreateClient();
        (await client.Post(Route, Jobs.PadRight(200))).IsProblem(413, "$", "201", "200");
        Task<Reply> Solve(string game) => client.Post(Route, $$"""{"game": {{game}}}""");
        (await Solve("""{"type": "scheduling", "weights": [1, 2, 3, 4, 5]}""")).IsProblem(413, "game.weights", "5 players", "3");
        (await Solve("""{"type": "scheduling", "players": [1, 2, 3, 4, 5]}""")).IsProblem(413, "game.players", "at least 4", "3");
        (await Solve("""{"type": "table", "values": [1, 2, 3, 4, 5, 6, 7]}""")).IsProblem(413, "game.values", "7", "2 players");
    }

    [Theory]
    [InlineData("/v1/nothing", 404)]
    [InlineData(Route, 405)]
    public async Task A_wrong_route_gets_problem_details_too(string route, int status)
    {
        Reply reply = await _client.Get(route);
        Assert.Equal((status, "application/problem+json"), (reply.Status, reply.MediaType));
    }
}
