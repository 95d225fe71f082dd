using System.Text.Json.Nodes;
using LeastCore.Benchmarks;

namespace LeastCore.Api.Tests.Processes;

public sealed class SqliteTests : IDisposable
{
    private readonly DataFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task After_a_kill_and_a_restart_each_job_finishes_once()
    {
        await using ServiceProcess first = await RealProcesses.StartAsync(_data.Setting, ("Jobs:Workers", "1"));
        string timed = await first.Client.Submit(JobCalls.Endless(seconds: 5));
        await first.Client.Running(timed);
        string[] queued = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => first.Client.Submit(JobCalls.Paper)));
        await first.KillAsync();

        await using ServiceProcess second = await RealProcesses.StartAsync(_data.Setting);
        JsonNode job = await second.Client.Ended(timed, "succeeded");
        Assert.Equal((2, "timeLimit"), ((int)job["attempts"]!, (string)job["result"]!["stoppedBy"]!));
        await Task.WhenAll(queued.Select(second.Client.SolvesThePaper));
        await Task.WhenAll(queued.Append(timed).Select(id => RealProcesses.AssertEndedOnce(id, first, second)));
    }

    [SlowFact]
    public async Task A_job_that_keeps_killing_its_worker_fails_and_the_job_beside_it_does_not()
    {
        Task<ServiceProcess> StartAsync() => RealProcesses.StartAsync(_data.Setting, ("Jobs:Attempts", "2"), ("Jobs:Workers", "2"));
        await using ServiceProcess first = await StartAsync();
        string[] ids = [await first.Client.Submit(JobCalls.Endless()), await first.Client.Submit(JobCalls.Endless())];
        await Task.WhenAll(ids.Select(id => first.Client.Running(id)));
        await first.KillAsync();

        // Whichever runs next plays the culprit.
        await using ServiceProcess second = await StartAsync();
        JsonNode[] jobs = await Eventually.Get(
            () => Task.WhenAll(ids.Select(second.Client.Job)), jobs => jobs.Any(job => (int)job["attempts"]! == 2));
        string culprit = (string)jobs.Single(job => (int)job["attempts"]! == 2)["id"]!;
        await second.KillAsync();

        await using ServiceProcess third = await StartAsync();
        Assert.Equal("workerLost", (string)(await third.Client.Ended(culprit, "failed"))["error"]!["code"]!);
        await third.Client.Running(ids.Single(id => id != culprit), attempt: 2);
    }

    [SlowFact]
    public async Task A_second_process_on_the_file_serves_every_route_and_takes_over_when_the_first_dies()
    {
        await using ServiceProcess first = await RealProcesses.StartAsync(_data.Setting);
        string endless = await first.Client.Submit(JobCalls.Endless());
        await first.Client.Running(endless);

        await using ServiceProcess second = await RealProcesses.StartAsync(_data.Setting, ("Jobs:Workers", "2"));
        (await second.Client.Post("/v1/least-core", TestService.Example("paper-example-2.4"))).Ok();
        string small = await second.Client.Submit(JobCalls.Paper);
        await Eventually.Get(
            () => Task.FromResult(second.Log), log => log.Contains("Another process runs the jobs", StringComparison.Ordinal));
        Assert.Equal(1, (int)(await second.Client.Job(endless))["attempts"]!);

        await first.KillAsync();
        await second.Client.Running(endless, attempt: 2);
        await second.Client.SolvesThePaper(small);
        Assert.Equal("ok", _data.Run("PRAGMA integrity_check"));
    }
}
