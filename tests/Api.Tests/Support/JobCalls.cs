using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Support;

internal static class JobCalls
{
    /// <summary>The paper's Example 2.4, whose least core value is 19/5.</summary>
    public static string Paper { get; } = AsJob(TestService.Example("paper-example-2.4"));

    public static string Endless(double seconds = 3600) => AsJob(LoadGames.Endless(seconds));

    public static string AsJob(string request, string task = "leastCore")
    {
        JsonNode job = JsonNode.Parse(request)!;
        job["task"] = task;
        return job.ToJsonString();
    }

    public static async Task<string> Submit(this HttpClient client, string job)
    {
        Reply reply = await client.Post("/v1/jobs", job);
        Assert.True(reply.Status == 202, $"HTTP {reply.Status}: {reply.Text}");
        return (string)reply.Json["id"]!;
    }

    public static async Task<JsonNode> Job(this HttpClient client, string id) => (await client.Get($"/v1/jobs/{id}")).Ok();

    public static Task<Reply> Cancel(this HttpClient client, string id) => client.Post($"/v1/jobs/{id}/cancel", "");

    /// <summary>The job once it runs in this attempt or a later one, and has bounds.</summary>
    public static Task<JsonNode> Running(this HttpClient client, string id, int attempt = 1) => Eventually.Get(
        () => client.Job(id),
        job => (string)job["state"]! == "running" && (int)job["attempts"]! >= attempt && job["progress"] is not null);

    /// <summary>The reply of each route that takes a job's id.</summary>
    public static async Task<Reply[]> TryEveryRoute(this HttpClient client, string id) =>
    [
        await client.Get($"/v1/jobs/{id}"),
        await client.Get($"/v1/jobs/{id}/result"),
        await client.Get($"/v1/jobs/{id}/events"),
        await client.Cancel(id),
        await Reply.Of(await client.DeleteAsync($"/v1/jobs/{id}")),
    ];

    public static async Task<JsonNode> Ended(this HttpClient client, string id, string state)
    {
        JsonNode job = await Eventually.Get(() => client.Job(id), job => job["finishedAt"] is not null);
        Assert.True((string)job["state"]! == state, job.ToJsonString());
        return job;
    }

    public static async Task SolvesThePaper(this HttpClient client, string id) =>
        Assert.Equal("19/5", (string)(await client.Ended(id, "succeeded"))["result"]!["exactValue"]!);

    public static async IAsyncEnumerable<(string Name, JsonNode Data)> Events(this HttpClient client, string id)
    {
        using HttpResponseMessage response = await client.GetAsync($"/v1/jobs/{id}/events", HttpCompletionOption.ResponseHeadersRead);
        Assert.Equal("text/event-stream", response.Content.Headers.ContentType?.MediaType);
        await foreach (SseItem<string> item in SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync())
            yield return (item.EventType, JsonNode.Parse(item.Data)!);
    }

    /// <summary>Asserts problem details that name no field.</summary>
    public static void IsRefusal(this Reply reply, int status, string code)
    {
        Assert.True(reply.Status == status, $"HTTP {reply.Status}: {reply.Text}");
        Assert.Equal(("application/problem+json", code), (reply.MediaType, (string)reply.Json["code"]!));
        Assert.Equal(status is 429 or 503, reply.Headers.RetryAfter?.Delta > TimeSpan.Zero);
    }
}
