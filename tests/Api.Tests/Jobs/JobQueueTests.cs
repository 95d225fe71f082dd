using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Jobs;

public sealed class JobQueueTests
{
    [Fact]
    public async Task The_time_limit_counts_from_the_start_and_not_from_the_queue()
    {
        await using var service = TestService.With(("Jobs:Workers", "1"));
        HttpClient client = service.CreateClient();
        string blocker = await client.Submit(JobCalls.Endless());
        await client.Running(blocker);
        string id = await client.Submit(JobCalls.Endless(seconds: 0.5));
        await Task.Delay(600);
        await client.Cancel(blocker);

        JsonNode job = await client.Ended(id, "succeeded");
        Assert.Equal("timeLimit", (string)job["result"]!["stoppedBy"]!);
        Assert.True(
            (DateTimeOffset)job["finishedAt"]! - (DateTimeOffset)job["startedAt"]! > TimeSpan.FromSeconds(0.45),
            job.ToJsonString());
    }

    [Fact]
    public async Task Pages_list_each_job_once_and_a_full_queue_refuses()
    {
        await using var service = TestService.With(("Jobs:Role", "api"), ("Jobs:Unfinished", "3"));
        HttpClient client = service.CreateClient();
        string[] ids = [await client.Submit(JobCalls.Paper), await client.Submit(JobCalls.Paper), await client.Submit(JobCalls.Paper)];
        (await client.Post("/v1/jobs", JobCalls.Paper)).IsRefusal(429, "tooManyJobs");

        JsonNode first = (await client.Get("/v1/jobs?limit=2")).Ok();
        JsonNode second = (await client.Get($"/v1/jobs?limit=2&after={first["next"]}")).Ok();
        Assert.Equal(ids.OrderDescending(StringComparer.Ordinal), [.. IdsOn(first), .. IdsOn(second)]);
        Assert.Null(second["next"]);

        JsonNode cancelled = (await client.Cancel(ids[1])).Ok();
        Assert.Equal(("cancelled", 0, null), ((string)cancelled["state"]!, (int)cancelled["attempts"]!, cancelled["result"]));
        Assert.Equal([ids[1]], IdsOn((await client.Get("/v1/jobs?state=cancelled")).Ok()));
        await client.Submit(JobCalls.Paper);
    }

    [Fact]
    public async Task A_job_that_its_worker_must_refuse_fails_with_the_reason()
    {
        using var data = new DataFolder();
        await using var api = TestService.With(data.Setting, ("Jobs:Role", "api"));
        await using var worker = TestService.With(data.Setting, ("Jobs:Role", "worker"), ("Limits:TablePlayers", "4"));
        string id = await api.CreateClient().Submit(JobCalls.Paper);
        (await worker.CreateClient().Get("/v1/jobs")).IsRefusal(404, "notFound");

        JsonNode error = (await api.CreateClient().Ended(id, "failed"))["error"]!;
        Assert.Equal((413, "tooLarge"), ((int)error["status"]!, (string)error["code"]!));
        Assert.NotNull(error["errors"]!["game.values"]);
    }

    [Fact]
    public async Task The_sweep_removes_old_jobs_and_queues_one_that_was_only_stored()
    {
        using var data = new DataFolder();
        string old, recent, stranded;
        await using (var api = TestService.With(data.Setting, ("Jobs:Role", "api")))
        {
            HttpClient client = api.CreateClient();
            old = await client.Submit(JobCalls.Paper);
            recent = await client.Submit(JobCalls.Paper);
            stranded = await client.Submit(JobCalls.Paper);
            string deleted = await client.Submit(JobCalls.Paper);
            await Task.WhenAll(client.Cancel(old), client.Cancel(recent), client.DeleteAsync($"/v1/jobs/{deleted}"));
        }

        data.Run($"UPDATE leastcore_jobs SET finished_at = finished_at - 3 * 3600000 WHERE id = '{old}'");
        data.Run("DELETE FROM qrtz_simple_triggers; DELETE FROM qrtz_triggers; DELETE FROM qrtz_job_details");
        await using var service = TestService.With(data.Setting, ("Jobs:KeepHours", "2"));
        await service.CreateClient().SolvesThePaper(stranded);
        Assert.Equal(new[] { stranded, recent }.Order(), IdsOn((await service.CreateClient().Get("/v1/jobs")).Ok()).Order());
        Assert.Equal(0L, data.Run("SELECT COUNT(*) FROM leastcore_requests"));
    }

    private static IEnumerable<string> IdsOn(JsonNode page) => page["jobs"]!.AsArray().Select(job => (string)job!["id"]!);
}
