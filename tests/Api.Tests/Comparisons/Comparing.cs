using System.Text;

namespace LeastCore.Api.Tests.Comparisons;

internal static class Comparing
{
    public const string Route = "/v1/compare";

    /// <summary>Three towns' costs with a proposal, "last year", and a key, "inhabitants".</summary>
    public static string Towns { get; } = TestService.Example("compare/three-towns-weigh-their-options");

    /// <summary>A request for a game in which any two of three players win the prize, with more fields.</summary>
    public static string Majority(string fields, double prize = 100, string players = """["A", "B", "C"]""") => $$"""
        {"game": {"type": "table", "sense": "profit", "order": "lexicographic", "players": {{players}},
         "values": [0, 0, 0, {{prize}}, {{prize}}, {{prize}}, {{prize}}]}, {{fields}}}
        """;

    /// <summary>The answer in this form; a GET if there is no body.</summary>
    public static async Task<string> Ask(this HttpClient client, string mediaType, string? body, string route = Route)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, route);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8);
        request.Headers.Accept.ParseAdd(mediaType);
        Reply reply = await Reply.Of(await client.SendAsync(request));
        Assert.True(reply.Status == 200 && reply.MediaType == mediaType, reply.Text);
        return reply.Text;
    }
}
