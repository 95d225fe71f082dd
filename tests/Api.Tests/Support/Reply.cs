using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Support;

/// <summary>A response, read whole.</summary>
internal sealed record Reply(int Status, string Text, string? MediaType, HttpResponseHeaders Headers)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public static async Task<Reply> Of(HttpResponseMessage response)
    {
        string text = await response.Content.ReadAsStringAsync();
        return new Reply((int)response.StatusCode, text, response.Content.Headers.ContentType?.MediaType, response.Headers);
    }

    /// <summary>The body of a 200.</summary>
    public JsonNode Ok()
    {
        Assert.True(Status == 200, $"HTTP {Status}: {Text}");
        return Json;
    }

    /// <summary>Asserts problem details with this status and an error at this path, whose text has each of the words.</summary>
    public void IsProblem(int status, string path, params string[] words)
    {
        Assert.True(Status == status, $"HTTP {Status}: {Text}");
        Assert.Equal("application/problem+json", MediaType);
        Assert.NotEmpty((string)Json["code"]!);
        Assert.True(Json["errors"]![path] is not null, Text);
        Assert.All(words, word => Assert.Contains(word, (string)Json["errors"]![path]![0]!, StringComparison.Ordinal));
    }
}

internal static class Posting
{
    public static Task<Reply> Post(this HttpClient client, string route, string json) => client.Post(route, Encoding.UTF8.GetBytes(json));

    public static async Task<Reply> Post(this HttpClient client, string route, byte[] body)
    {
        using var content = new ByteArrayContent(body);
        return await Reply.Of(await client.PostAsync(route, content));
    }

    public static async Task<Reply> Get(this HttpClient client, string route) => await Reply.Of(await client.GetAsync(route));
}
