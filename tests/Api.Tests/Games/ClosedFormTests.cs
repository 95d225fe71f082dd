using System.Text.Json.Nodes;
using LeastCore.Api.Tests.Files;

namespace LeastCore.Api.Tests.Games;

/// <summary>Claims, airport and assignment games, as JSON and as files.</summary>
public sealed class ClosedFormTests(TestService service) : IClassFixture<TestService>
{
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("Creditor,Claim\nA,100\nB,200\nC,300\nTotal,600")]
    [InlineData("No;Name;Amount owed (EUR)\n1;A;100,00\n2;B;200,00\n3;C;300,00")]
    [InlineData("A,B,C\n100,200,300")]
    [InlineData("""{"A": 100, "B": 200, "C": 300}""")]
    [InlineData("Creditor,Claim,Count\nA,100,1\nB,200,1\nGone,50,0\nC,300,1")]
    public async Task Every_layout_gives_the_same_claims(string file) =>
        (await _client.Import("type=claims&estate=200", file))
            .Holds("""{"type":"claims","players":["A","B","C"],"claims":[100,200,300],"estate":200}""");

    [Theory]
    [InlineData("Aircraft,Cost,Movements\nSmall,8,2\nLarge,13,1", "")]
    [InlineData("Number of landings,Type,Runway cost\n2,Small,8\n1,Large,13", "")]
    [InlineData("Aircraft,Cost,Number\nSmall,8,2\nLarge,13,1", "&countColumn=Number")]
    public async Task A_count_repeats_its_row(string file, string query) =>
        (await _client.Import($"type=airport{query}", file))
            .Holds("""{"type":"airport","players":["Small #1","Small #2","Large"],"costs":[8,8,13]}""");

    [Theory]
    [InlineData(",X,Y,Z\nA,5,0,2\nB,7,9,0", "A B X Y Z")]
    [InlineData("Seller,X,Y,Z,Total\nA,5,,2,7\nB,7,9,,16", "A B X Y Z")]
    [InlineData("Seller,Buyer,Gain\nA,X,5\nB,X,7\nB,Y,9\nA,Z,2", "A B X Y Z")]
    [InlineData(",A,B,C\nA,5,0,2\nB,7,9,0", "row A row B column A column B column C")]
    [InlineData("[[5,0,2],[7,9,0]]", "row 1 row 2 column 1 column 2 column 3")]
    public async Task Every_layout_gives_the_same_market(string file, string players)
    {
        Reply reply = await _client.Import("type=assignment", file);

        Assert.Equal("[[5,0,2],[7,9,0]]", reply.Game()["profits"]!.ToJsonString());
        Assert.Equal(players, string.Join(' ', reply.Players()));
    }

    [Theory]
    [InlineData("Seller,X\nA,5\nB,7")]
    [InlineData(",X\nA,5\nB,7")]
    [InlineData("A,5\nB,7")]
    public async Task One_buyer_is_a_market(string file) =>
        Assert.Equal("[[5],[7]]", (await _client.Import("type=assignment", file)).Game()["profits"]!.ToJsonString());

    [Theory]
    [InlineData("type=claims", "Creditor,Claim\nA,100\nB,250", "estate", "350")]
    [InlineData("type=claims&estate=400", "Creditor,Claim\nA,100\nB,250", "estate", "350")]
    [InlineData("type=claims&estate=40", "Creditor,Claim\nA,100\nB,-250", "row 3, column 2", "-250")]
    [InlineData("type=claims&estate=40", "Creditor,Claim\nA,100\nB,250\nEstate,40", "ignoreRows", "Row 4")]
    [InlineData("type=airport", "Creditor,Claim\nA,100\nB,250", "type", "claims")]
    [InlineData("type=airport", "Aircraft,Cost,Count\nSmall,8,2.5\nLarge,13,1", "row 2, column 3", "whole")]
    [InlineData("type=airport", "Aircraft,Cost,Number\nSmall,8,5\nLarge,13,1", "countColumn", "Number")]
    [InlineData("type=assignment", "Seller,Buyer,Gain\nA,X,5\nB,X,7\nA,X,9", "row 4, column 1", "again")]
    [InlineData("type=assignment", "[[5,1,2],[7,9]]", "row 2, column 3", "Found 2 profits")]
    [InlineData("type=assignment", ",X,Y,Z\nA,5,1,2\nB,7,9\nC,4,8,3", "row 3, column 4", "shortRows=zeros")]
    public async Task A_fault_in_a_file_is_named(string query, string file, string path, string word) =>
        (await _client.Import(query, file)).IsProblem(400, path, word);

    [Theory]
    [InlineData(""" "claims", "claims": [1, 2], "estate": 3.01 """, "game.estate")]
    [InlineData(""" "claims", "claims": [1, 2], "estate": -1 """, "game.estate")]
    [InlineData(""" "claims", "claims": [1, -2], "estate": 0 """, "game.claims[1]")]
    [InlineData(""" "airport", "costs": [1, 2, -3] """, "game.costs[2]")]
    [InlineData(""" "airport", "costs": [1] """, "game.costs")]
    [InlineData(""" "assignment", "profits": [] """, "game.profits")]
    [InlineData(""" "assignment", "profits": [[1, 2], [3]] """, "game.profits[1]")]
    [InlineData(""" "assignment", "profits": [[1, 2], [-3, 4]] """, "game.profits[1][0]")]
    [InlineData(""" "assignment", "profits": [[1, 2]], "players": ["a", "b"] """, "game.players")]
    public async Task A_fault_in_JSON_is_named(string fields, string path) =>
        (await _client.Post("/v1/least-core", $$"""{"game": {"type": {{fields}} } }""")).IsProblem(400, path, "Found");

    [Fact]
    public async Task A_short_certificate_survives_the_way_to_verify_and_a_changed_one_does_not()
    {
        string game = $$"""{"type": "airport", "costs": [{{string.Join(',', Enumerable.Repeat(7, 600))}}, 50]}""";
        JsonNode result = (await _client.Post("/v1/least-core", $$"""{"game": {{game}} }""")).Ok();
        Assert.Equal("-7/601", (string)result["exactValue"]!);
        Assert.Equal("proven", await Verdict());

        result["certificate"]!["allButOne"]!["members"]![0] = "601";
        Assert.Equal("refuted", await Verdict());

        async Task<string> Verdict() =>
            (string)(await _client.Post("/v1/verify", $$"""{"game": {{game}}, "result": {{result}} }""")).Ok()["lowerBound"]!["verdict"]!;
    }
}
