using System.Text.Json.Nodes;
using LeastCore.Api.Access;
using Microsoft.Extensions.Logging;

namespace LeastCore.Api.Tests.Operations;

public sealed class AccessTests
{
    private static readonly (string, string)[] TwoKeys = [("ApiKeys:0", "first-key"), ("ApiKeys:1", "second-key")];

    [Fact]
    public async Task Keys_guard_v1_and_nothing_else()
    {
        await using var service = TestService.With(TwoKeys);
        HttpClient[] strangers =
        [
            service.CreateClient(),
            With(service, "X-Api-Key", "first-ke"),
            With(service, "X-Api-Key", "FIRST-KEY"),
            With(service, "Authorization", "Basic first-key"),
        ];
        foreach (HttpClient stranger in strangers)
        {
            (await stranger.Get("/v1/jobs")).IsRefusal(401, "unauthorized");
            (await stranger.Post("/V1/Least-Core", TestService.Example("paper-example-2.4"))).IsRefusal(401, "unauthorized");
        }

        (await With(service, "X-Api-Key", "first-key").Get("/v1/jobs")).Ok();
        (await With(service, "Authorization", "bearer second-key").Get("/v1/jobs")).Ok();
        foreach (string route in new[] { "/health/live", "/health/ready", "/metrics", "/swagger/index.html" })
            Assert.Equal(200, (await service.CreateClient().Get(route)).Status);

        JsonNode document = (await service.CreateClient().Get("/swagger/v1/swagger.json")).Ok();
        Assert.Equal("X-Api-Key", (string)document["components"]!["securitySchemes"]!["apiKey"]!["name"]!);
        Assert.Equal("""[{"apiKey":[]},{"bearer":[]}]""", document["security"]!.ToJsonString());
    }

    [Fact]
    public async Task A_key_sees_only_its_own_jobs_and_idempotency_keys()
    {
        await using var service = TestService.With([.. TwoKeys, ("Jobs:Role", "api")]);
        HttpClient owner = With(service, "X-Api-Key", "first-key"), other = With(service, "X-Api-Key", "second-key");
        owner.DefaultRequestHeaders.Add("Idempotency-Key", "same");
        other.DefaultRequestHeaders.Add("Idempotency-Key", "same");
        string id = await owner.Submit(JobCalls.Paper);

        Reply[] replies = await other.TryEveryRoute(id);
        Assert.All(replies, reply => reply.IsRefusal(404, "noSuchJob"));
        Assert.Empty((await other.Get("/v1/jobs")).Ok()["jobs"]!.AsArray());
        Assert.NotEqual(id, await other.Submit(JobCalls.Paper));
        Assert.Equal("queued", (string)(await owner.Job(id))["state"]!);
    }

    [Fact]
    public async Task The_rate_limit_is_for_each_key_and_counts_wrong_ones()
    {
        await using var service = TestService.With([.. TwoKeys, ("Limits:RequestsPerMinute", "2")]);
        foreach ((string key, int status) in new[] { ("first-key", 200), ("a-guess", 401), ("second-key", 200) })
        {
            HttpClient client = With(service, "X-Api-Key", key);
            Assert.Equal((status, status), ((await client.Get("/v1/jobs")).Status, (await client.Get("/v1/jobs")).Status));
            (await client.Get("/v1/jobs")).IsRefusal(429, "rateLimited");
            Assert.Equal(200, (await client.Get("/health/live")).Status);
        }
    }

    [Fact]
    public async Task A_key_given_without_an_index_still_closes_the_service()
    {
        await using var service = TestService.With(("ApiKeys", "lone-key"));
        (await service.CreateClient().Get("/v1/jobs")).IsRefusal(401, "unauthorized");
        (await With(service, "X-Api-Key", "lone-key").Get("/v1/jobs")).Ok();
    }

    [Theory]
    [InlineData("http://127.0.0.1:8080", 0)]
    [InlineData("http://localhost:8080", 0)]
    [InlineData("http://[::1]:8080", 0)]
    [InlineData("http://0.0.0.0:8080", 1)]
    [InlineData("http://[::]:8080", 1)]
    [InlineData("https://192.0.2.1:8443", 1)]
    public void An_open_service_warns_beyond_loopback(string address, int warnings)
    {
        var log = new LevelsLogged();
        AccessSetup.WarnIfOpen(log, [address]);
        Assert.Equal(Enumerable.Repeat(LogLevel.Warning, warnings), log);
    }

    private static HttpClient With(TestService service, string header, string value)
    {
        HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add(header, value);
        return client;
    }

    private sealed class LevelsLogged : List<LogLevel>, ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Add(logLevel);
    }
}
