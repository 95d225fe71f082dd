using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Concepts;

public class ConceptRouteTests(TestService service) : IClassFixture<TestService>
{
    /// <summary>One left glove and two right ones; a pair is worth 6.</summary>
    private const string Gloves = """
        {"game": {"type": "table", "sense": "profit", "order": "lexicographic", "players": ["L", "R1", "R2"],
         "values": [0, 0, 0, 6, 6, 0, 6]}}
        """;

    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task The_scarce_glove_takes_the_whole_nucleolus_and_two_thirds_of_the_Shapley_value()
    {
        JsonNode nucleolus = (await _client.Post("/v1/nucleolus", Gloves)).Ok(), shapley = (await _client.Post("/v1/shapley", Gloves)).Ok();
        Assert.Equal(["6", "0", "0"], nucleolus["exactAllocation"]!.AsArray().Select(share => (string)share!));
        Assert.Equal("0", (string?)nucleolus["levels"]![0]!["exactValue"]);
        Assert.NotEmpty(nucleolus["levels"]![0]!["coalitions"]!.AsArray());
        Assert.Equal([4, 1, 1], shapley["allocation"]!.AsArray().Select(share => Math.Round((double)share!, 12)));
        Assert.False(shapley.AsObject().ContainsKey("standardErrors"));
    }

    [Fact]
    public async Task A_majority_of_three_needs_half_its_prize_again()
    {
        const string Majority = """
            {"game": {"type": "table", "sense": "profit", "order": "lexicographic", "values": [0, 0, 0, 6, 6, 6, 6]}}
            """;
        JsonNode result = (await _client.Post("/v1/cost-of-stability", Majority)).Ok();
        Assert.Equal(("optimal", 3.0), ((string?)result["status"], (double)result["subsidy"]!));
        Assert.Equal([3, 3, 3], result["allocation"]!.AsArray().Select(share => (double)share!));
    }

    [Fact]
    public async Task Analysis_names_a_witness_for_each_property_that_fails()
    {
        JsonNode found = (await _client.Post("/v1/games/analysis", Gloves)).Ok();
        Assert.Equal([false, false, true, true, false], found.AsObject().Select(property => (bool)property.Value!["holds"]!));
        Assert.Contains("together they have 6", (string)found["subadditive"]!["witness"]!["explanation"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_option_that_a_route_cannot_honour_is_refused_and_not_ignored() =>
        (await _client.Post("/v1/shapley", Gloves[..^1] + """, "options": {"penalty": "perCapita"}}"""))
            .IsProblem(422, "options.penalty", "leave the option out");
}
