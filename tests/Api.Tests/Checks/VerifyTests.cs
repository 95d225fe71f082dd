using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Checks;

public class VerifyTests(TestService service) : IClassFixture<TestService>
{
    private const string Halves =
        """ "certificate": {"coalitions": [{"members": ["1"], "weight": 0.5}, {"members": ["2"], "weight": 0.5}]} """;
    private static readonly string Paper = TestService.Example("paper-example-2.4");
    private readonly HttpClient _client = service.CreateClient();

    public static TheoryData<string, string, Action<JsonNode>> Changes => new()
    {
        { "lowerBound", "add up to", result => result["certificate"]!["coalitions"]![0]!["weight"] = 0.25 },
        { "lowerBound", "cover", result => result["certificate"]!["coalitions"]![0]!["members"] = new JsonArray("3") },
        { "lowerBound", "proves 3.8", result => result["bounds"]!["lower"] = 3.81 },
        { "lowerBound", "proves 3.8", result => result["exactValue"] = "4" },
        { "upperBound", "The coalition {", result => result["bounds"]!["upper"] = 3.79 },
        { "upperBound", "The coalition {", result => result["value"] = 3.79 },
        { "upperBound", "The coalition {", result => Move(result, 0.01, -0.01) },
        { "upperBound", "worst coalition", result => result["worstCoalition"]!["dissatisfaction"] = 1 },
        { "efficiency", "21.5", result => Move(result, -0.5, 0) },
    };

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"allocations": "basePolytope", "penalty": "proportional"}""")]
    [InlineData("""{"penalty": "perCapita", "allocations": "nonNegative"}""")]
    [InlineData("""{"method": "fixedAllocation", "oracle": "doubleGreedy"}""")]
    public async Task Our_own_results_are_proven_with_or_without_exact_weights(string options)
    {
        Assert.True((bool)(await SolveAndVerify(Paper, _ => { }, options))["valid"]!);
        Assert.True((bool)(await SolveAndVerify(Paper, DropExactWeights, options))["valid"]!);
    }

    [Theory]
    [MemberData(nameof(Changes), DisableDiscoveryEnumeration = true)]
    public async Task A_changed_result_is_refuted_with_the_reason(string claim, string words, Action<JsonNode> change)
    {
        JsonNode report = await SolveAndVerify(Paper, change);
        Assert.Equal((false, "refuted"), ((bool)report["valid"]!, (string?)report[claim]!["verdict"]));
        Assert.Contains(words, (string)report[claim]!["reason"]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "1e-6, 1e9, 1e9, 1e9, 1e9, 3e9, 3e9", """{"value": 0, "allocation": [0, 1.5e9, 1.5e9]}""", "proportional", "upperBound", "refuted")]
    [InlineData("1, 1, 3", """{"value": 1e12, "allocation": [0, 0]}""", "uniform", "efficiency", "refuted")]
    [InlineData("1, 1, 3", """{"value": 0, "allocation": [1, 1]}""", "uniform", "upperBound", "unchecked")]
    [InlineData(
        "1, 1, 3",
        $$"""{"exactValue": "5000000001/10000000000", "allocation": [1.5, 1.5], {{Halves}}}""",
        "uniform",
        "lowerBound",
        "refuted")]
    [InlineData(
        "1e12, 1e12, 2000000000001",
        $$"""{"exactValue": "-1", "allocation": [1e12, 1e12], {{Halves}}}""",
        "uniform",
        "upperBound",
        "refuted")]
    public async Task No_tolerance_lets_a_false_claim_through(string values, string result, string penalty, string claim, string verdict)
    {
        string request = $$$"""
            {"game": {"type": "table", "sense": "cost", "order": "binary", "values": [{{{values}}}]}, "result": {{{result}}},
             "options": {"penalty": "{{{penalty}}}"}}
            """;
        JsonNode report = (await _client.Post("/v1/verify", request)).Ok();
        Assert.Equal((false, verdict), ((bool)report["valid"]!, (string?)report[claim]!["verdict"]));
    }

    [Theory]
    [InlineData(2, "proven")]
    [InlineData(1, "refuted")]
    public async Task A_negative_share_of_a_matroid_profit_needs_a_proportional_penalty_above_1(int claimed, string verdict)
    {
        // Player 1 earns 1 alone and gets -1.
        string request = $$$"""
            {"game": {"type": "matroid", "weights": [1, 1, 1], "matroid": {"kind": "uniform", "rank": 2}},
             "result": {"value": {{{claimed}}}, "allocation": [-1, 1, 2]}, "options": {"penalty": "proportional"}}
            """;
        Assert.Equal(verdict, (string?)(await _client.Post("/v1/verify", request)).Ok()["upperBound"]!["verdict"]);
    }

    [Fact]
    public async Task A_bound_without_a_certificate_is_unchecked()
    {
        JsonNode report = await SolveAndVerify(Paper, result => result.AsObject().Remove("certificate"));
        Assert.Equal(
            (false, "unchecked", "proven"),
            ((bool)report["valid"]!, (string?)report["lowerBound"]!["verdict"], (string?)report["upperBound"]!["verdict"]));
    }

    [Fact]
    public async Task Shares_follow_the_order_of_the_results_own_players()
    {
        JsonNode report = await SolveAndVerify(Paper, result =>
        {
            foreach (string field in new[] { "players", "allocation" })
                result[field] = new JsonArray([.. result[field]!.AsArray().Reverse().Select(entry => entry!.DeepClone())]);
        });
        Assert.True((bool)report["valid"]!);
    }

    [Fact]
    public async Task A_compact_certificate_is_checked_against_more_than_the_rank()
    {
        // A triangle hangs on a long path. Moving the path's shares onto the triangle keeps their total, but overfills it.
        string edges = string.Join(",", Enumerable.Range(2, 67).Select(v => $"[{v},{v + 1}]"));
        string request = $$$$"""
            {"game": {"type": "matroid", "weights": [{{{{string.Join(",", Enumerable.Repeat(1, 70))}}}}],
             "matroid": {"kind": "graphic", "edges": [[0,1],[1,2],[0,2],{{{{edges}}}}]}}}
            """;
        Assert.True((bool)(await SolveAndVerify(request, _ => { }))["valid"]!);

        string pathShares = string.Join(",", Enumerable.Repeat(1, 67));
        JsonNode overfull = JsonNode.Parse($$"""{"denominator": 3, "cover": 3, "shares": [3,3,3,{{pathShares}}]}""")!;
        JsonNode report = await SolveAndVerify(request, result => result["certificate"]!["fractional"] = overfull);
        Assert.Equal("refuted", (string?)report["lowerBound"]!["verdict"]);
        Assert.Contains("{1, 2, 3}", (string)report["lowerBound"]!["reason"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upper_bound_that_no_oracle_can_decide_is_unchecked()
    {
        string numbers = string.Join(",", Enumerable.Range(1, 600).Select(i => 1 + (i * i % 17)));
        string request = $$$"""{"game": {"type": "scheduling", "processingTimes": [{{{numbers}}}], "weights": [{{{numbers}}}]}}""";
        JsonNode report = await SolveAndVerify(request, _ => { });
        Assert.Equal(("proven", "unchecked"), ((string?)report["lowerBound"]!["verdict"], (string?)report["upperBound"]!["verdict"]));
    }

    [Fact]
    public async Task An_allocation_that_is_not_efficient_has_no_maximum_dissatisfaction()
    {
        JsonNode request = JsonNode.Parse(Paper)!;
        request["allocation"] = new JsonArray(4, 4, 4, 4, 4);
        (await _client.Post("/v1/max-dissatisfaction", request.ToJsonString())).IsProblem(422, "allocation", "20", "22");
    }

    private static void Move(JsonNode result, double first, double second)
    {
        JsonNode shares = result["allocation"]!;
        shares[0] = (double)shares[0]! + first;
        shares[1] = (double)shares[1]! + second;
    }

    private static void DropExactWeights(JsonNode result)
    {
        foreach (JsonNode? term in result["certificate"]!.AsObject().SelectMany(list => list.Value!.AsArray()))
            term!.AsObject().Remove("exactWeight");
    }

    private async Task<JsonNode> SolveAndVerify(string body, Action<JsonNode> change, string options = "{}")
    {
        JsonNode request = JsonNode.Parse(body)!;
        request["options"] = JsonNode.Parse(options);
        request["result"] = (await _client.Post("/v1/least-core", request.ToJsonString())).Ok();
        change(request["result"]!);
        return (await _client.Post("/v1/verify", request.ToJsonString())).Ok();
    }
}
