using System.IO.Pipelines;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Operations;

public sealed class AdmissionTests
{
    private const string Route = "/v1/least-core";
    private static readonly string Small = TestService.Example("paper-example-2.4");

    [Fact]
    public async Task Past_the_turns_a_call_waits_and_past_the_queue_it_is_refused()
    {
        await using var service = TestService.With(("Limits:Solves", "1"), ("Limits:Queue", "1"), ("Limits:QueueSeconds", "120"));
        HttpClient client = service.CreateClient();
        using var hangUp = new CancellationTokenSource();
        Task endless = client.PostAsync(Route, new StringContent(LoadGames.Endless()), hangUp.Token);
        await client.ShowsMetric("leastcore_solves_running 1");
        Task<Reply> waiting = client.Post(Route, Small);
        await client.ShowsMetric("leastcore_solves_queued 1");

        (await client.Post(Route, Small)).IsRefusal(503, "busy");
        Assert.Equal("Healthy", await client.GetStringAsync("/health/ready"));

        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
        Assert.Equal("19/5", (string)(await waiting).Ok()["exactValue"]!);
        await client.ShowsMetric("leastcore_memory_reserved_bytes 0");
    }

    [Fact]
    public async Task Memory_is_reserved_before_a_body_is_read_and_small_calls_still_pass()
    {
        await using var service = TestService.With(("Limits:MemoryBytes", $"{128 << 20}"), ("Limits:QueueSeconds", "0.1"));

        // The usual client copies a whole body before it sends any.
        HttpClient client = service.CreateDefaultClient();
        var unsent = new Pipe();
        Task<HttpResponseMessage> slow = Announce(client, unsent, bytes: 20 << 20);
        await client.ShowsMetric($"leastcore_memory_reserved_bytes {56 << 20}");

        string padded = Small.PadRight(4 << 20);
        (await client.Post(Route, padded)).IsRefusal(503, "busy");
        (await client.Post(Route, Small)).Ok();

        await unsent.Writer.CompleteAsync();
        await slow;
        await client.ShowsMetric("leastcore_memory_reserved_bytes 0");
        (await client.Post(Route, padded)).Ok();
    }

    [Fact]
    public async Task A_stalled_upload_is_ended_and_gives_its_memory_back()
    {
        await using var service = TestService.With(("Limits:UploadSeconds", "0.2"));
        HttpClient client = service.CreateDefaultClient();
        var unsent = new Pipe();
        Task<HttpResponseMessage> stalled = Announce(client, unsent, bytes: 1 << 20);
        await client.ShowsMetric($$"""http_request_duration_seconds_count{method="POST",route="{{Route}}",code="408"} 1""");
        await unsent.Writer.CompleteAsync();
        (await Reply.Of(await stalled)).IsRefusal(408, "uploadTooSlow");
        await client.ShowsMetric("leastcore_memory_reserved_bytes 0");
    }

    [Fact]
    public async Task A_body_that_could_never_be_held_is_413_and_not_503()
    {
        await using var service = TestService.With(("Limits:MemoryBytes", $"{16 << 20}"));
        (await service.CreateClient().Post(Route, Small.PadRight(9 << 20))).IsProblem(413, "$", "memory", $"{9 << 20}", $"{8 << 20}");
    }

    [Fact]
    public async Task A_burst_of_small_calls_is_served_whole_and_counted()
    {
        await using var service = new TestService();
        HttpClient client = service.CreateClient();
        (await client.Post(Route, Small)).Ok();
        Reply[] replies = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => client.Post(Route, Small)));
        Assert.All(replies, reply => Assert.Equal("19/5", (string)reply.Ok()["exactValue"]!));
        await client.ShowsMetric("""http_request_duration_seconds_count{method="POST",route="/v1/least-core",code="200"} 61""");
    }

    /// <summary>Starts a call that declares this many bytes, and sends only what is written to the pipe.</summary>
    private static Task<HttpResponseMessage> Announce(HttpClient client, Pipe body, long bytes) =>
        client.PostAsync(Route, new StreamContent(body.Reader.AsStream()) { Headers = { ContentLength = bytes } });
}
