using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>What the service tells of a reading and of its types.</summary>
public sealed class ReadingTests(TestService service) : IClassFixture<TestService>
{
    private const string Seats = "Council\n\nNo.,Party,Seats,Colour\n1,Red,7,r\n2,Blue,6,b\n,Total,13,\n";
    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task The_reading_accounts_for_every_row_and_column()
    {
        JsonNode reading = (await _client.Import("type=voting&quota=7", Seats)).Ok()["reading"]!;

        Assert.Equal("csv", (string)reading["format"]!);
        Assert.Equal(3, (int)reading["headerRow"]!);
        Assert.Equal(["No. leftOut", "Party name", "Seats weight", "Colour leftOut"], Entries(reading["columns"], "title", "role"));
        Assert.Equal(["1 ", "6 ", " 1", " 4"], Entries(reading["leftOut"], "row", "column"));
        Assert.Equal("[1,3,4,5,6]", reading["previewRows"]!.ToJsonString());
        Assert.Equal("""["1","Red","7","r"]""", reading["preview"]![2]!.ToJsonString());
    }

    [Fact]
    public async Task A_question_has_its_choices_and_the_reading_so_far()
    {
        Reply question = await _client.Import("type=voting&quota=7", "Party,Votes,Seats\nRed,900,7\nBlue,800,6");

        question.IsProblem(400, "weightColumn");
        Assert.Equal("""{"weightColumn":["Votes","Seats","none"]}""", question.Json["choices"]!.ToJsonString());
        Assert.Equal(["Votes undecided", "Seats undecided"], Entries(question.Json["reading"]!["columns"], "title", "role")[1..]);
    }

    [Theory]
    [InlineData("Party,Seats\nRed,{0}\nBlue,6", "type=voting&quota=7", 400)]
    [InlineData("Party,Seats\n{0},7\nBlue,6", "type=voting&quota=7", 413)]
    [InlineData("Shop,{0},Elm\nx,4,2", "type=facility", 413)]
    [InlineData("A,1\n{0},2\nA+{0},4", Uploads.Costs, 413)]
    [InlineData("from,to,cost\nA,{0},4", "type=pairwise", 413)]
    public async Task A_long_name_is_refused_and_not_repeated(string file, string query, int status)
    {
        Reply refusal = await _client.Import(query, file.Replace("{0}", new string('x', 20_000), StringComparison.Ordinal));

        Assert.Equal(status, refusal.Status);
        Assert.InRange(refusal.Text.Length, 1, 2000);
    }

    [Fact]
    public async Task Every_type_has_a_sample_that_it_reads_and_that_looks_like_it()
    {
        JsonArray types = JsonNode.Parse(await _client.GetStringAsync("/v1/games/types"))!["types"]!.AsArray();

        Assert.Contains("voting", types.Select(type => (string)type!["type"]!));
        foreach (JsonNode? type in types)
        {
            string name = (string)type!["type"]!;
            byte[] sample = await _client.GetByteArrayAsync((string)type["sample"]!["url"]!);
            JsonObject fields = type["sample"]!["query"]!.AsObject();
            string query = string.Concat(fields.Select(field => $"&{field.Key}={field.Value}"));

            Assert.Equal(name, (string)(await _client.Import($"type={name}{query}", sample)).Game()["type"]!);
            Assert.Contains(name, Entries((await _client.Import("", sample)).Json["looksLike"], "type"));
            Assert.Empty(fields.Select(field => field.Key).Except(Entries(type["fields"], "name")));
        }
    }

    [Fact]
    public async Task A_file_without_a_type_is_offered_the_likeliest_first()
    {
        Reply question = await _client.Import("", Seats);

        question.IsProblem(400, "type", "looks like the type voting");
        Assert.Equal("voting", (string)question.Json["choices"]!["type"]![0]!);
        Assert.Equal("Council", (string)question.Json["reading"]!["preview"]![0]![0]!);
    }

    [Fact]
    public async Task An_unknown_type_has_no_sample() =>
        Assert.Equal(System.Net.HttpStatusCode.NotFound, (await _client.GetAsync("/v1/games/types/chess/sample")).StatusCode);

    private static string[] Entries(JsonNode? list, params string[] fields) =>
        [.. list!.AsArray().Select(entry => string.Join(' ', fields.Select(field => entry![field]?.ToString())))];
}
