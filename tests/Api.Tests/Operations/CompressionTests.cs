using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Operations;

public sealed class CompressionTests(TestService service) : IClassFixture<TestService>
{
    private static readonly byte[] Paper = Encoding.UTF8.GetBytes(TestService.Example("paper-example-2.4"));

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task Both_directions_may_be_compressed(string encoding)
    {
        HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Accept-Encoding", encoding);
        using HttpResponseMessage response = await PostAsync(client, LoadGames.Compress(Paper, encoding), encoding);
        Assert.Equal([encoding], response.Content.Headers.ContentEncoding);
        Stream packed = await response.Content.ReadAsStreamAsync();
        await using Stream answer = encoding == "br"
            ? new BrotliStream(packed, CompressionMode.Decompress)
            : new GZipStream(packed, CompressionMode.Decompress);
        Assert.Equal("19/5", (string)(await JsonNode.ParseAsync(answer))!["exactValue"]!);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task The_limit_is_on_the_expanded_size(string encoding)
    {
        await using var strict = TestService.With(("Limits:JsonBytes", "100000"));
        byte[] packed = LoadGames.Compress([.. Paper, .. Enumerable.Repeat((byte)' ', 1_000_000)], encoding);
        Assert.InRange(packed.Length, 1, 100_000);
        (await Reply.Of(await PostAsync(strict.CreateClient(), packed, encoding))).IsProblem(413, "$", "at least", "100000");
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task A_body_that_is_cut_short_or_not_compressed_is_400(string encoding)
    {
        foreach (byte[] body in new[] { LoadGames.Compress(Paper, encoding)[..^4], Paper })
            (await Reply.Of(await PostAsync(service.CreateClient(), body, encoding))).IsProblem(400, "$", "Content-Encoding", encoding);
    }

    [Fact]
    public async Task A_CSV_answer_is_compressed_too()
    {
        HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");
        using HttpResponseMessage template = await client.GetAsync("/v1/games/template?players=Ann,Bo");
        using var expanded = new StreamReader(new GZipStream(await template.Content.ReadAsStreamAsync(), CompressionMode.Decompress));
        Assert.Equal("coalition,value", await expanded.ReadLineAsync());
    }

    [Theory]
    [InlineData("zstd")]
    [InlineData("gzip, br")]
    public async Task Another_encoding_is_415(string encoding) =>
        (await Reply.Of(await PostAsync(service.CreateClient(), Paper, encoding))).IsProblem(415, "Content-Encoding", "use gzip");

    private static Task<HttpResponseMessage> PostAsync(HttpClient client, byte[] body, string encoding) =>
        client.PostAsync("/v1/least-core", new ByteArrayContent(body) { Headers = { { "Content-Encoding", encoding } } });
}
