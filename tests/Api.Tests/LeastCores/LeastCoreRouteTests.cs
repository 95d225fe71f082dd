using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.LeastCores;

public class LeastCoreRouteTests(TestService service) : IClassFixture<TestService>
{
    private const string Route = "/v1/least-core";
    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task The_paper_example_gets_the_whole_result()
    {
        JsonNode result = (await _client.Post(Route, TestService.Example("paper-example-2.4"))).Ok();

        JsonNode expected = JsonNode.Parse("""
            {"status": "optimal", "stoppedBy": "proof", "value": 3.8, "exactValue": "19/5", "core": "empty",
             "players": ["1", "2", "3", "4", "5"], "bounds": {"lower": 3.8, "upper": 3.8, "upperProof": "enumeration"},
             "structure": {"holds": true, "basis": "checked", "witness": null},
             "method": "cuttingPlane", "oracle": "exact", "guarantee": {"ratio": 1, "inExpectation": false}}
            """)!;
        Assert.All(expected.AsObject(), field => Assert.True(JsonNode.DeepEquals(field.Value, result[field.Key]), field.Key));
        Assert.Equal(22, result["allocation"]!.AsArray().Sum(share => (double)share!), 12);
        Assert.Equal(1, result["certificate"]!["coalitions"]!.AsArray().Sum(term => (double)term!["weight"]!), 12);
        Assert.Equal(3.8, (double)result["worstCoalition"]!["dissatisfaction"]!);
    }

    [Fact]
    public async Task A_time_limit_is_a_200_with_bounds()
    {
        JsonNode request = JsonNode.Parse(TestService.Example("paper-example-2.4"))!;
        request["options"] = new JsonObject { ["timeLimitSeconds"] = 1e-9 };
        JsonNode result = (await _client.Post(Route, request.ToJsonString())).Ok();
        Assert.Equal(("bounded", "timeLimit"), ((string?)result["status"], (string?)result["stoppedBy"]));
        Assert.InRange(3.8, (double)result["bounds"]!["lower"]!, (double)result["bounds"]!["upper"]!);
        Assert.False(result.AsObject().ContainsKey("exactValue"));
    }

    [Fact]
    public async Task Named_coalitions_need_no_list_of_players_and_names_stay_as_given()
    {
        JsonNode result = (await _client.Post(Route, """
            {"game": {"type": "table", "sense": "cost", "coalitions": [
              {"members": ["<b>Åsa</b>", 7], "value": 10}, {"members": [7], "value": 3}, {"members": ["<b>Åsa</b>"], "value": 5}]}}
            """)).Ok();
        Assert.Equal(["<b>Åsa</b>", "7"], result["players"]!.AsArray().Select(name => (string)name!));
        Assert.Equal([6, 4], result["allocation"]!.AsArray().Select(share => (double)share!));
    }

    [Fact]
    public async Task Required_structure_fails_with_a_witness_by_name()
    {
        Reply reply = await _client.Post(Route, """
            {"game": {"type": "table", "sense": "cost", "order": "binary", "players": ["a", "b"], "values": [2, 2, 3]},
             "options": {"requireStructure": true}}
            """);
        reply.IsProblem(422, "options.requireStructure", "supermodular");
        JsonNode witness = reply.Json["witness"]!;
        Assert.Equal(
            ("a", "b", 2.0, 3.0),
            ((string?)witness["j"], (string?)witness["k"], (double)witness["valueWithJ"]!, (double)witness["valueWithBoth"]!));
    }

    [Theory]
    [InlineData("""{"type": "table", "sense": "cost", "values": [1, 2, 4]}""", "game.order", "sizeThenBinary")]
    [InlineData("""{"type": "table", "sense": "cost"}""", "game.values", "coalitions")]
    [InlineData("""{"type": "table", "sense": "cost", "order": "binary", "values": [1, 2, 3, 4, 5]}""", "game.values", "7 or 8")]
    [InlineData("""{"type": "table", "sense": "cost", "order": "binary", "values": []}""", "game.values", "two players")]
    [InlineData(
        """{"type": "table", "sense": "cost", "order": "binary", "values": [1, 1, 2, 4]}""", "game.values[0]", "subtractEmptyValue")]
    [InlineData("""{"type": "table", "sense": "cost", "order": "binary", "values": [0, 1, 1e308, 4]}""", "game.values[2]", "overflow")]
    [InlineData(
        """{"type": "table", "sense": "cost", "order": "binary", "values": [1, 2, 4], "players": ["a", "b", "c"]}""",
        "game.players",
        "2 players")]
    [InlineData(
        """{"type": "table", "sense": "cost", "coalitions": [{"members": ["a"], "value": 1}, {"members": ["a", "b"], "value": 1}]}""",
        "game.coalitions",
        "{b} is missing")]
    [InlineData(
        """{"type": "table", "sense": "cost", "coalitions": [{"members": ["b", "a"], "value": 1}, {"members": ["a", "b"], "value": 1}]}""",
        "game.coalitions[1]",
        "twice")]
    [InlineData(
        """{"type": "table", "sense": "cost", "players": ["a", "b"], "coalitions": [{"members": ["a", "c"], "value": 1}]}""",
        "game.coalitions[0].members[1]",
        "'c'")]
    [InlineData("""{"type": "scheduling", "processingTimes": [1, 0], "weights": [1, 2]}""", "game.processingTimes[1]", "above 0")]
    [InlineData("""{"type": "scheduling", "processingTimes": [1, 1], "weights": [1, -2]}""", "game.weights[1]", "0 or more")]
    [InlineData(
        """{"type": "scheduling", "processingTimes": [1, 1], "weights": [1, 2], "players": ["a", "a"]}""", "game.players[1]", "'a' twice")]
    [InlineData(
        """{"type": "matroid", "weights": [1, 2], "matroid": {"kind": "partition", "groups": ["x", "y"], "capacities": {"x": 1}}}""",
        "game.matroid.capacities",
        "'y'")]
    [InlineData(
        """{"type": "matroid", "weights": [1, 2], "matroid": {"kind": "linear", "vectors": [[1, 0], [1]]}}""",
        "game.matroid.vectors[1]",
        "same length")]
    [InlineData(
        """{"type": "matroid", "weights": [1, 2], "matroid": {"kind": "deadline", "deadlines": [1, 1.5]}}""",
        "game.matroid.deadlines[1]",
        "whole")]
    [InlineData(
        """{"type": "matroid", "weights": [1, 2], "matroid": {"kind": "graphic", "edges": [[1, 2], [1]]}}""",
        "game.matroid.edges[1]",
        "pair")]
    [InlineData("""{"type": "matroid", "weights": [1, 2], "matroid": {"kind": "uniform", "rank": -1}}""", "game.matroid.rank", "0 or more")]
    [InlineData(
        """
        {"type": "matroid", "weights": [1, 2, 3],
         "matroid": {"kind": "laminar", "sets": [{"members": [1, 2], "capacity": 1}, {"members": [2, 3], "capacity": 1}]}}
        """,
        "game.matroid.sets[1]",
        "overlaps sets[0]")]
    public async Task A_bad_game_is_a_400_that_names_the_place_and_the_cause(string game, string path, string words) =>
        (await _client.Post(Route, $$"""{"game": {{game}}}""")).IsProblem(400, path, words);

    [Theory]
    [InlineData("""{"epsilon": 1}""", 400, "options.epsilon", "below 1")]
    [InlineData("""{"timeLimitSeconds": 0}""", 400, "options.timeLimitSeconds", "above 0")]
    [InlineData("""{"timeLimitSeconds": 301}""", 400, "options.timeLimitSeconds", "/v1/jobs")]
    [InlineData("""{"select": "nearest"}""", 400, "options.reference", "needs a reference")]
    [InlineData("""{"roundTo": -0.01}""", 400, "options.roundTo", "above 0")]
    [InlineData("""{"method": "parametric"}""", 422, "options.method", "dynamicProgram")]
    [InlineData("""{"allocations": "individuallyRational"}""", 422, "options.allocations", "worse than alone")]
    public async Task Bad_options_name_the_option(string options, int status, string path, string words)
    {
        const string Game = """{"type": "scheduling", "processingTimes": [1, 2], "weights": [3, 4]}""";
        (await _client.Post(Route, $$"""{"game": {{Game}}, "options": {{options}}}""")).IsProblem(status, path, words);
    }
}
