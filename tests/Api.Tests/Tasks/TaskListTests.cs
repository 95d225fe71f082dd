using System.Text.Json.Nodes;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tests.Files;

namespace LeastCore.Api.Tests.Tasks;

/// <summary>What every task that gives shares must offer, and what a request may hold on each way in.</summary>
public sealed class TaskListTests(TestService service) : IClassFixture<TestService>
{
    /// <summary>L has a left glove, and R and S a right one each; a pair is worth 6.</summary>
    private const string Gloves = "coalition,value\nL,0\nR,0\nS,0\nL+R,6\nL+S,6\nR+S,0\nL+R+S,6\n";

    private const string GlovesGame = """
        "game": {"type": "table", "sense": "profit", "order": "lexicographic", "players": ["L", "R", "S"], "values": [0, 0, 0, 6, 6, 0, 6]}
        """;

    /// <summary>A quota does not apply to a table, so reading the file gives a note.</summary>
    private const string Query = "type=table&sense=profit&quota=3&roundTo=0.01";

    private readonly HttpClient _client = service.CreateClient();

    public static TheoryData<string> SharingTasks => [.. TaskList.Sharing.Select(task => task.Name)];

    [Theory]
    [MemberData(nameof(SharingTasks))]
    public async Task A_file_gets_the_answer_of_its_game_with_notes_on_its_reading(string name)
    {
        string route = TaskList.Named(name).Path;
        JsonNode ofFile = (await _client.Post($"{route}/file?{Query}", Gloves)).Ok();
        JsonNode ofJson = (await _client.Post(route, $$$"""{ {{{GlovesGame}}}, "options": {"roundTo": 0.01}}""")).Ok();

        Assert.Contains("quota", ofFile["notes"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Contains("rounded", ofFile.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal(Without(ofJson, "stats", "notes", "reading"), Without(ofFile, "stats", "notes", "reading"));
    }

    [Theory]
    [MemberData(nameof(SharingTasks))]
    public async Task The_result_of_a_job_comes_in_the_forms_of_its_direct_route(string name)
    {
        string route = $"{TaskList.Named(name).Path}/file?{Query}";
        string id = (string)(await _client.Post($"/v1/jobs/file?task={name}&{Query}", Gloves)).Json["id"]!;
        await _client.Ended(id, "succeeded");
        string result = $"/v1/jobs/{id}/result";
        Assert.Equal(Without((await _client.Post(route, Gloves)).Ok(), "stats"), Without((await _client.Get(result)).Ok(), "stats"));

        using HttpClient wantsCsv = service.CreateClient();
        wantsCsv.DefaultRequestHeaders.Add("Accept", "text/csv");
        Reply sheet = await wantsCsv.Get(result);
        Assert.Equal(("text/csv", (await wantsCsv.Post(route, Gloves)).Text), (sheet.MediaType, sheet.Text));
        Assert.Contains("quota", sheet.Text, StringComparison.Ordinal);
    }

    /// <summary>At the shares 2, 2, 2, the pairs with L get 4 of their 6.</summary>
    [Theory]
    [InlineData("""[2, 2, 2]""", 2)]
    [InlineData("""{"S": 2, "R": 2, "L": 2}""", 2)]
    [InlineData("""{"R": 6}""", 6)]
    public async Task Shares_are_a_list_or_a_map_by_name(string shares, double dissatisfaction)
    {
        JsonNode worst = (await _client.Post("/v1/max-dissatisfaction", $$"""{ {{GlovesGame}}, "allocation": {{shares}} }""")).Ok();
        Assert.Equal(dissatisfaction, (double)worst["coalition"]!["dissatisfaction"]!);
    }

    /// <summary>C costs nothing and A and B cost 9 alone or together, so the least core is every split of 9 between those two.</summary>
    [Theory]
    [InlineData("4,5,0")]
    [InlineData("""{"B":5,"A":4}""")]
    public async Task A_reference_in_a_query_is_a_list_or_a_map(string reference)
    {
        const string Costs = "coalition,value\nA,9\nB,9\nC,0\nA+B,9\nA+C,9\nB+C,9\nA+B+C,9\n";
        Reply reply = await _client.Post($"/v1/least-core/file?{Uploads.Costs}&select=nearest&reference={reference}", Costs);
        Assert.Equal([4, 5, 0], reply.Ok()["allocation"]!.AsArray().Select(share => Math.Round((double)share!, 9)));
    }

    [Fact]
    public async Task A_name_in_a_map_must_be_a_player() =>
        (await _client.Post("/v1/max-dissatisfaction", $$"""{ {{GlovesGame}}, "allocation": {"X": 6} }"""))
            .IsProblem(400, "allocation", "'X'");

    private static string Without(JsonNode answer, params string[] fields)
    {
        foreach (string field in fields)
            answer.AsObject().Remove(field);
        return answer.ToJsonString();
    }
}
