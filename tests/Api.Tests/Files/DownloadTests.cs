using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Files;

public sealed class DownloadTests(TestService service) : IClassFixture<TestService>
{
    private const string Game = """{"game":{"type":"table","sense":"cost","order":"binary","players":["=1+1","a;@b"],"values":[-4,5,4]}}""";

    [Fact]
    public async Task A_template_lists_every_coalition()
    {
        Reply reply = await service.CreateClient().Get("/v1/games/template?players=Ann,Bo,Cy");

        Assert.Equal("text/csv", reply.MediaType);
        Assert.Equal(
            ["coalition,value", "{Ann},", "{Bo},", "{Cy},", "\"{Ann, Bo}\",", "\"{Ann, Cy}\",", "\"{Bo, Cy}\",", "\"{Ann, Bo, Cy}\","],
            Lines(reply));
    }

    [Theory]
    [InlineData("=SUM(A1)", "+1", "-x", "@home")]
    [InlineData("Smith, J.", "say \"hi\"", "'t Zand", "{a}")]
    [InlineData("A+B", "A", "B", "a")]
    [InlineData("007", "1.0", "N", "empty")]
    [InlineData("Total", "0", " padded ", "two\nlines")]
    [InlineData("New York", "York", "New", "Åre; 東京")]
    [InlineData("30", "4", "100", "2")]
    public async Task A_filled_template_imports_with_its_names(params string[] names)
    {
        HttpClient client = service.CreateClient();
        string query = string.Join('&', names.Select(name => $"players={Uri.EscapeDataString(name)}"));
        string[] lines = Lines(await client.Get($"/v1/games/template?{query}"));

        string withValues = string.Join("\r\n", lines.Select((line, row) => row == 0 ? line : $"{line}{row}"));
        Reply filled = await client.Import(Uploads.Costs, withValues);

        Assert.All(lines[1..], line => Assert.StartsWith("{", line.TrimStart('"'), StringComparison.Ordinal));
        Assert.Equal(names, filled.Players());
        Assert.Equal([0, 1, 2, 5, 3, 6, 8, 11, 4, 7, 9, 12, 10, 13, 14, 15], filled.ByMask());
    }

    [Theory]
    [InlineData("Ann", 400, "players")]
    [InlineData("Ann,Ann", 400, "game.players[1]")]
    [InlineData("a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u", 413, "players")]
    public async Task A_template_needs_usable_names(string names, int status, string path) =>
        (await service.CreateClient().Get($"/v1/games/template?players={names}")).IsProblem(status, path);

    [Theory]
    [InlineData("/v1/least-core", "player,share,status,lowerBound,upperBound", ",optimal,1.5,1.5")]
    [InlineData("/v1/nucleolus", "player,share,status", ",optimal")]
    [InlineData("/v1/shapley", "player,share", "")]
    public async Task Shares_come_as_CSV_with_names_as_text_and_numbers_as_numbers(string route, string header, string rest) =>
        Assert.Equal([header, $"\"'=1+1\",-2.5{rest}", $"\"a;@b\",6.5{rest}"], Lines(await Accepting("text/csv").Post(route, Game)));

    [Theory]
    [InlineData("*/*", "/v1/least-core")]
    [InlineData("text/csv;q=0.5, application/json", "/v1/least-core")]
    [InlineData("text/csv", "/v1/games/analysis")]
    public async Task JSON_stays_the_answer_otherwise(string accept, string route) =>
        Assert.IsType<JsonObject>((await Accepting(accept).Post(route, Game)).Ok());

    private static string[] Lines(Reply reply) => reply.Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

    private HttpClient Accepting(string types)
    {
        HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Accept", types);
        return client;
    }
}
