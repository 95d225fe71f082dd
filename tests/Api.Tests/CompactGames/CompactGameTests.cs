using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.CompactGames;

public class CompactGameTests(TestService service) : IClassFixture<TestService>
{
    private const string Sample = "hospitals-pool-training-data";

    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData(
        """
        {"type":"pairwise","players":[1,2,3],
         "pairs":[{"a":1,"b":2,"cost":1},{"a":2,"b":1,"cost":0.5},{"a":2,"b":3,"cost":1},{"a":1,"b":3,"cost":1}]}
        """,
        "5/4")]
    [InlineData("""{"type":"facility","players":["a","b","c"],"customers":[{"name":"x","profits":{"a":6,"b":6,"c":6}}]}""", "4")]
    [InlineData("""{"type":"facility","players":["a","b"],"customers":[]}""", "0")]
    [InlineData("""{"type":"voting","weights":[49,49,2],"quota":50.5}""", "1/3")]
    [InlineData("""{"type":"voting","weights":[1,2,3],"quota":6}""", "-1/3")]
    [InlineData(
        """
        {"type":"congestion","players":["a","b"],
         "resources":[{"loads":{"a":1,"b":2},"cost":{"kind":"power","coefficient":1,"exponent":2}}]}
        """,
        "2")]
    [InlineData(
        """
        {"type":"congestion","players":["a","b"],
         "resources":[{"loads":{"a":1,"b":1},"cost":{"kind":"queue","coefficient":1,"capacity":4}}]}
        """,
        "1/6")]
    [InlineData(
        """
        {"type":"congestion","players":["a","b"],
         "resources":[{"loads":{"a":2,"b":2},"cost":{"kind":"piecewiseLinear","breakpoints":[3],"slopes":[1,4]}}]}
        """,
        "3/2")]
    [InlineData("""{"type":"congestion","players":["a","b"],"resources":[]}""", "0")]
    public async Task A_game_small_enough_to_work_by_hand_gets_its_exact_value(string game, string value) =>
        Assert.Equal(value, (string?)(await Solve(game)).Ok()["exactValue"]);

    [Theory]
    [InlineData("teams-share-a-data-centre", "optimal")]
    [InlineData("radio-stations-share-a-mast", "optimal")]
    [InlineData("pharmacies-pool-deliveries", "optimal")]
    [InlineData("eec-council-of-1958", "optimal")]
    [InlineData(Sample, "lowerBoundOnly")]
    public async Task An_example_gets_a_result_that_verifies(string example, string status)
    {
        JsonNode request = JsonNode.Parse(TestService.Example(example))!;
        request["result"] = (await _client.Post("/v1/least-core", request.ToJsonString())).Ok();
        Assert.Equal(status, (string?)request["result"]!["status"]);
        Assert.True((bool)(await _client.Post("/v1/verify", request.ToJsonString())).Ok()["valid"]!);
    }

    [Theory]
    [InlineData("""{"a":1,"z":1}""", """{"kind":"power","coefficient":1,"exponent":2}""", "loads.z", "'z'")]
    [InlineData("""{"a":1,"b":-2}""", """{"kind":"power","coefficient":1,"exponent":2}""", "loads.b", "-2")]
    [InlineData("""{"a":1}""", """{"kind":"power","coefficient":1,"exponent":0.5}""", "cost.exponent", "convex")]
    [InlineData("""{"a":1e40}""", """{"kind":"power","coefficient":1,"exponent":9}""", "cost.exponent", "overflow")]
    [InlineData("""{"a":1}""", """{"kind":"power","coefficient":-1,"exponent":2}""", "cost.coefficient", "-1")]
    [InlineData("""{"a":0.1,"b":0.7}""", """{"kind":"queue","coefficient":1,"capacity":0.8}""", "cost.capacity", "overloaded")]
    [InlineData("""{"a":1}""", """{"kind":"piecewiseLinear","breakpoints":[1,2],"slopes":[1,3,2]}""", "cost.slopes[2]", "convex")]
    [InlineData("""{"a":1}""", """{"kind":"piecewiseLinear","breakpoints":[2,2],"slopes":[1,2,3]}""", "cost.breakpoints[1]", "rise")]
    [InlineData("""{"a":1}""", """{"kind":"piecewiseLinear","breakpoints":[2],"slopes":[]}""", "cost.slopes", "one slope more")]
    [InlineData("""{"a":1}""", """{"kind":"cubic"}""", "cost.kind", "piecewiseLinear")]
    public async Task A_bad_resource_is_named(string loads, string cost, string path, string word) =>
        (await Solve($$"""{"type":"congestion","players":["a","b"],"resources":[{"loads":{{loads}},"cost":{{cost}}}]}"""))
            .IsProblem(400, $"game.resources[0].{path}", word);

    [Theory]
    [InlineData("""{"type":"pairwise","players":["a","b"],"pairs":[{"a":"a","b":"z","cost":1}]}""", 400, "pairs[0].b", "'z'")]
    [InlineData("""{"type":"pairwise","players":["a","b"],"pairs":[{"a":"a","b":"a","cost":1}]}""", 400, "pairs[0]", "standalone")]
    [InlineData("""{"type":"pairwise","players":["a","b"],"pairs":[{"a":"a","b":"b","cost":-1}]}""", 400, "pairs[0].cost", "-1")]
    [InlineData("""{"type":"pairwise","players":["a","b"],"pairs":[],"standalone":{"z":1}}""", 400, "standalone.z", "'z'")]
    [InlineData("""{"type":"pairwise","players":["a","b"],"pairs":[],"standalone":{"a":-1e99}}""", 400, "standalone.a", "-1E+99")]
    [InlineData(
        """{"type":"facility","players":["a","b"],"customers":[{"profits":{}},{"profits":{"b":-1}}]}""",
        400,
        "customers[1].profits.b",
        "-1")]
    [InlineData("""{"type":"voting","weights":[1,-2],"quota":1}""", 400, "weights[1]", "-2")]
    [InlineData("""{"type":"voting","weights":[1,2],"quota":0}""", 400, "quota", "above 0")]
    [InlineData("""{"type":"voting","weights":[1,2],"quota":4}""", 400, "quota", "3 votes")]
    [InlineData(
        """{"type":"sampled","sense":"cost","players":["a","b"],"coalitions":[{"members":["a"],"value":1}]}""", 400, "coalitions", "grand")]
    [InlineData(
        """{"type":"sampled","sense":"cost","players":["a","b"],"coalitions":[{"members":[],"value":1}]}""",
        400,
        "coalitions[0]",
        "subtractEmptyValue")]
    [InlineData(
        """
        {"type":"sampled","sense":"cost","players":["a","b"],
         "coalitions":[{"members":["a","b"],"value":1},{"members":["b","a"],"value":1}]}
        """,
        400,
        "coalitions[1]",
        "twice")]
    [InlineData(
        """{"type":"sampled","sense":"cost","players":["a","b"],"coalitions":[{"members":["a","b"],"value":1}]}""",
        422,
        "coalitions",
        "{a, b}")]
    [InlineData(
        """
        {"type":"sampled","sense":"cost","players":["a","b","c"],
         "coalitions":[{"members":["a","b"],"value":1},{"members":["a","b","c"],"value":1}]}
        """,
        422,
        "coalitions",
        "{c}")]
    [InlineData("""{"type":"remote","sense":"cost","players":["a","b"],"source":"elsewhere"}""", 400, "source", "LeastCore:Sources")]
    public async Task A_bad_entry_is_named(string game, int status, string path, string word) =>
        (await Solve(game)).IsProblem(status, $"game.{path}", word);

    [Fact]
    public async Task A_sample_has_no_Shapley_value() =>
        (await _client.Post("/v1/shapley", TestService.Example(Sample))).IsProblem(422, "game", "value");

    [Fact]
    public async Task The_nucleolus_of_a_sample_says_that_it_covers_only_the_listed_coalitions()
    {
        JsonNode nucleolus = (await _client.Post("/v1/nucleolus", TestService.Example(Sample))).Ok();
        Assert.Equal("lowerBoundOnly", (string?)nucleolus["status"]);
        Assert.Contains("listed", nucleolus["notes"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sample_is_not_said_to_have_any_property()
    {
        JsonNode analysis = (await _client.Post("/v1/games/analysis", TestService.Example(Sample))).Ok();
        Assert.All(
            ["supermodular", "submodular", "monotone", "superadditive", "subadditive"],
            property => Assert.NotEqual(true, (bool?)analysis[property]!["holds"]));
    }

    [Theory]
    [InlineData(1, "unchecked")]
    [InlineData(-1, "refuted")]
    public async Task A_sample_can_refute_an_upper_bound_but_never_prove_one(double upper, string verdict)
    {
        JsonNode request = JsonNode.Parse(TestService.Example(Sample))!;
        request["result"] = JsonNode.Parse($$$"""{"allocation": [0.1, 0.07, 0.1, 0.06, 0.05], "bounds": {"upper": {{{upper}}}}}""");
        JsonNode verified = (await _client.Post("/v1/verify", request.ToJsonString())).Ok();
        Assert.Equal((false, verdict), ((bool)verified["valid"]!, (string?)verified["upperBound"]!["verdict"]));
    }

    private Task<Reply> Solve(string game) => _client.Post("/v1/least-core", $$"""{"game":{{game}}}""");
}
