using System.Text;
using LeastCore.Benchmarks;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Processes;

public sealed class LifecycleTests
{
    private const string Route = "/v1/least-core";

    [SkippableFact]
    public async Task On_SIGTERM_a_call_gets_its_best_answer_and_a_job_goes_back_without_losing_an_attempt()
    {
        RealProcesses.NeedSignals();
        using var data = new DataFolder();
        await using ServiceProcess first = await RealProcesses.StartAsync(data.Setting, ("Limits:StopSeconds", "1"));
        string id = await first.Client.Submit(JobCalls.Endless());
        await first.Client.Running(id);
        Task<Reply> call = first.Client.Post(Route, LoadGames.Endless());
        await first.Client.ShowsMetric("leastcore_solves_running 2");

        await first.SignalAsync("TERM");
        Assert.Equal("cancelled", (string)(await call).Ok()["stoppedBy"]!);
        Assert.Equal(0, await first.ExitCodeAsync());

        await using ServiceProcess second = await RealProcesses.StartAsync(data.Setting, ("Jobs:Attempts", "1"));
        await second.Client.Running(id, attempt: 2);
        await second.Client.Cancel(id);
        await second.Client.Ended(id, "cancelled");
        await second.Client.ShowsMetric("leastcore_jobs_recovered_total 0");
    }

    [Fact]
    public async Task Health_answers_while_every_turn_is_taken_and_clients_that_hang_up_free_them()
    {
        await using ServiceProcess service = await RealProcesses.StartAsync(("Limits:QueueSeconds", "0.2"));
        int turns = 2 * Environment.ProcessorCount;
        using var hangUp = new CancellationTokenSource();
        Task CallAsync() => service.Client.PostAsync(Route, new StringContent(LoadGames.Endless()), hangUp.Token);
        Task calls = Task.WhenAll(Enumerable.Range(0, turns).Select(_ => CallAsync()));
        await service.Client.ShowsMetric($"leastcore_solves_running {turns}");
        Assert.Equal(
            ("Healthy", "Healthy"),
            (await service.Client.GetStringAsync("/health/live"), await service.Client.GetStringAsync("/health/ready")));
        (await service.Client.Post(Route, TestService.Example("paper-example-2.4"))).IsRefusal(503, "busy");

        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => calls);
        await service.Client.ShowsMetric("leastcore_solves_running 0");
        await service.Client.ShowsMetric($$"""http_request_duration_seconds_count{method="POST",route="{{Route}}",code="499"} {{turns}}""");
    }

    [Fact]
    public async Task Logs_hold_trace_ids_but_no_game_and_neither_they_nor_the_store_hold_a_key()
    {
        const string Key = "key-of-the-customer", WrongKey = "key-of-nobody", Trace = "0af7651916cd43dd8448eb211c80319c";
        const string Game = """
            {"game": {"type": "table", "sense": "cost", "order": "binary", "players": ["Zanzibar", "Quito"],
             "values": [0, 7.0625e9, 5, 9e9]}}
            """;
        using var data = new DataFolder();
        await using ServiceProcess service = await RealProcesses.StartAsync(data.Setting, ("ApiKeys:0", Key), ("WarmUp", "true"));
        HttpClient client = service.Client;
        client.DefaultRequestHeaders.Authorization = new("Bearer", WrongKey);
        Assert.Equal(401, (await client.Post($"{Route}?key={WrongKey}", Game)).Status);

        client.DefaultRequestHeaders.Add("X-Api-Key", Key);
        (await client.Post(Route, Game)).Ok();
        string id = await client.Submit(JobCalls.AsJob(Game));
        await client.Ended(id, "succeeded");
        await RealProcesses.AssertEndedOnce(id, service);
        client.DefaultRequestHeaders.Add("traceparent", $"00-{Trace}-b7ad6b7169203331-01");
        Reply refusal = await client.Post(Route, Game.Replace("Quito", "Zanzibar", StringComparison.Ordinal));
        Assert.Contains("Zanzibar", refusal.Text, StringComparison.Ordinal);
        Assert.Equal(Trace, (string)refusal.Json["traceId"]!);

        string log = await Eventually.Get(() => Task.FromResult(service.Log), log => log.Contains(Trace, StringComparison.Ordinal));
        Assert.All(
            [Key, WrongKey, "Zanzibar", "Quito", "7.0625e9", "7062500000"],
            secret => Assert.DoesNotContain(secret, log, StringComparison.OrdinalIgnoreCase));

        await service.KillAsync();
        data.Run("PRAGMA wal_checkpoint(TRUNCATE)");
        string stored = await File.ReadAllTextAsync(data.StoreFile, Encoding.Latin1);
        Assert.Contains(id, stored, StringComparison.Ordinal);
        Assert.DoesNotContain(Key, stored, StringComparison.Ordinal);
    }
}
