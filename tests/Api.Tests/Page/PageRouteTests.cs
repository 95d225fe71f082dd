using System.Net;

namespace LeastCore.Api.Tests.Page;

public sealed class PageRouteTests(TestService service) : IClassFixture<TestService>
{
    private const string Jobs = """{"type":"scheduling","players":["A","B","C"],"processingTimes":[1,2,3],"weights":[4,2,1]}""";
    private const string Sampled = """
        {"type":"sampled","sense":"cost","players":["A","B"],"coalitions":[{"members":["B"],"value":2},{"members":["A","B"],"value":16}]}
        """;

    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("/", "text/html")]
    [InlineData("/page/main.js", "text/javascript")]
    [InlineData("/page/styles/layout.css", "text/css")]
    public async Task A_file_comes_under_a_strict_policy_and_is_not_sent_twice(string route, string mediaType)
    {
        Reply reply = await _client.Get(route);
        string policy = Assert.Single(reply.Headers.GetValues("Content-Security-Policy"));
        Assert.Equal(mediaType, reply.MediaType);
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);

        using var again = new HttpRequestMessage(HttpMethod.Get, route) { Headers = { IfNoneMatch = { reply.Headers.ETag! } } };
        Assert.Equal(HttpStatusCode.NotModified, (await _client.SendAsync(again)).StatusCode);
    }

    [Theory]
    [InlineData(Jobs, "null", "[4,4,3]")]
    [InlineData(Jobs, """[["B","A"],[],["A","B","C"]]""", "[10,0,16]")]
    [InlineData(Sampled, "null", "[null,2]")]
    public async Task Coalitions_are_valued_in_the_order_asked(string game, string coalitions, string values) => Assert.Equal(
        $$"""{"sense":"cost","grandValue":16,"values":{{values}},"stoppedBy":"proof"}""",
        (await _client.Post("/v1/games/values", $$"""{"game":{{game}},"coalitions":{{coalitions}}}""")).Text);

    [Fact]
    public async Task A_stranger_in_a_coalition_is_refused_at_its_place()
    {
        Reply reply = await _client.Post("/v1/games/values", $$"""{"game":{{Jobs}},"coalitions":[["A"],["B","D"]]}""");
        reply.IsProblem(400, "coalitions[1][1]", "'D'");
    }
}
