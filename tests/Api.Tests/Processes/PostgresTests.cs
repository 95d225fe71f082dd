using System.Text.Json.Nodes;
using LeastCore.Api.Tests.Jobs;
using LeastCore.Benchmarks;

namespace LeastCore.Api.Tests.Processes;

public sealed class PostgresTests
{
    private const double Seconds = 5;

    [SkippableFact]
    public async Task After_a_kill_another_worker_finishes_each_job_once_and_a_cancel_holds()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await using ServiceProcess api = await database.StartAsync("api");
        string cancelled = await api.Client.Submit(JobCalls.Endless());
        string timed = await api.Client.Submit(JobCalls.Endless(Seconds));
        string queued = await api.Client.Submit(JobCalls.Paper);
        ValueTask<List<(string Name, JsonNode Data)>> events = api.Client.Events(timed).ToListAsync();

        await using ServiceProcess first = await database.StartAsync("worker");
        await Task.WhenAll(api.Client.Running(cancelled), api.Client.Running(timed));
        await first.KillAsync();
        Task<Reply> cancel = api.Client.Cancel(cancelled);
        await Eventually.Get(() => api.Client.Job(cancelled), job => (bool)job["cancelRequested"]!);

        await using ServiceProcess second = await database.StartAsync("worker");
        await api.Client.SolvesThePaper(queued);
        Assert.Equal("cancelled", (string)(await api.Client.Ended(cancelled, "cancelled"))["result"]!["stoppedBy"]!);
        Assert.Equal("timeLimit", (string)(await api.Client.Ended(timed, "succeeded"))["result"]!["stoppedBy"]!);
        Assert.InRange((await cancel).Status, 200, 202);
        Assert.Equal(["progress", "end"], (await events).Select(next => next.Name).Distinct());
        foreach (string id in new[] { cancelled, timed, queued })
            await RealProcesses.AssertEndedOnce(id, api, first, second);
    }

    [SkippableFact]
    public async Task A_frozen_worker_that_wakes_changes_neither_a_result_nor_a_running_job()
    {
        RealProcesses.NeedSignals();
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await using ServiceProcess api = await database.StartAsync("api");
        string endless = await api.Client.Submit(JobCalls.Endless());
        string timed = await api.Client.Submit(JobCalls.Endless(Seconds));
        await using ServiceProcess frozen = await database.StartAsync("worker");
        await Task.WhenAll(api.Client.Running(endless), api.Client.Running(timed));
        await frozen.SignalAsync("STOP");

        await using ServiceProcess other = await database.StartAsync("worker");
        JsonNode finished = await api.Client.Ended(timed, "succeeded");
        await api.Client.Running(endless, attempt: 2);
        await frozen.SignalAsync("CONT");
        await Task.WhenAll(RealProcesses.Logs(frozen, timed, "Dropped"), RealProcesses.Logs(frozen, endless, "Dropped"));

        Assert.Equal(finished.ToJsonString(), (await api.Client.Job(timed)).ToJsonString());
        Assert.Equal("running", (string)(await api.Client.Job(endless))["state"]!);
        await RealProcesses.AssertEndedOnce(timed, frozen, other);
    }

    /// <summary>After an outage Quartz may take a live worker for dead. Forgetting its firing has the same effect, every time.</summary>
    [SkippableFact]
    public async Task A_job_that_is_queued_again_stays_with_its_live_worker_until_that_dies()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await using ServiceProcess first = await database.StartAsync("all");
        string id = await first.Client.Submit(JobCalls.Endless());
        await first.Client.Running(id);
        await database.RunAsync("TRUNCATE qrtz_job_details, qrtz_fired_triggers CASCADE");
        await RealProcesses.Logs(first, id, "LeftToItsWorker");
        Assert.Equal(1, (int)(await first.Client.Job(id))["attempts"]!);

        await first.KillAsync();
        await using ServiceProcess second = await database.StartAsync("all");
        await second.Client.Running(id, attempt: 2);
    }

    [SkippableFact]
    public async Task A_file_of_several_parts_comes_back_from_the_store_whole()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await using ServiceProcess node = await database.StartAsync("all");
        await FileJobTests.AssertSolvesALargeArray(node.Client);
        Assert.Equal(0L, await database.RunAsync("SELECT COUNT(*) FROM leastcore_file_parts"));
    }

    [SkippableFact]
    public async Task Without_the_database_jobs_get_503_and_direct_calls_work_until_it_is_back()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await using ServiceProcess early = await database.StartAsync("all");
        string interrupted = await early.Client.Submit(JobCalls.Endless(Seconds));
        await early.Client.Running(interrupted);

        await TestPostgres.ControlAsync("stop");
        Task<ServiceProcess> starting = database.StartAsync("all");
        try
        {
            foreach (HttpClient client in new[] { early.Client, (await starting).Client })
            {
                (await client.Post("/v1/jobs", JobCalls.Paper)).IsRefusal(503, "storeDown");
                (await client.Get($"/v1/jobs/{interrupted}")).IsRefusal(503, "storeDown");
                Assert.Equal(
                    "19/5",
                    (string)(await client.Post("/v1/least-core", TestService.Example("paper-example-2.4"))).Ok()["exactValue"]!);
                await Eventually.Get(() => client.GetStringAsync("/health/ready"), health => health == "Degraded");
            }

            await early.Client.ShowsMetric("leastcore_solves_running 0");
        }
        catch
        {
            await (await starting).DisposeAsync();
            throw;
        }
        finally
        {
            await TestPostgres.ControlAsync("start");
        }

        await using ServiceProcess late = await starting;
        foreach (HttpClient client in new[] { early.Client, late.Client })
        {
            await Eventually.Get(() => client.GetStringAsync("/health/ready"), health => health == "Healthy");
            await client.SolvesThePaper(await client.Submit(JobCalls.Paper));
        }

        await late.Client.Ended(interrupted, "succeeded");
        await RealProcesses.AssertEndedOnce(interrupted, early, late);
    }

    [SkippableFact]
    public async Task Nodes_that_start_together_share_one_schema_and_each_job_runs_once()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        Task<ServiceProcess> starting = database.StartAsync("all");
        await using ServiceProcess first = await database.StartAsync("all"), second = await starting;
        Array.ForEach([first, second], node => node.Client.DefaultRequestHeaders.Add("Idempotency-Key", "shared"));
        string[] ids = await Task.WhenAll(first.Client.Submit(JobCalls.Paper), second.Client.Submit(JobCalls.Paper));
        string id = Assert.Single(ids.Distinct());
        await second.Client.SolvesThePaper(id);
        await RealProcesses.AssertEndedOnce(id, first, second);

        Assert.Equal(id, (string)(await first.Client.Get("/v1/jobs")).Ok()["jobs"]![0]!["id"]!);
        Assert.Empty((await first.Client.Get("/v1/jobs?state=failed")).Ok()["jobs"]!.AsArray());
        Assert.Equal(204, (int)(await first.Client.DeleteAsync($"/v1/jobs/{id}")).StatusCode);
        (await second.Client.Get($"/v1/jobs/{id}")).IsRefusal(404, "noSuchJob");
    }

    [SkippableFact]
    public async Task A_newer_store_is_refused_and_gains_no_table()
    {
        await using TestPostgres database = await TestPostgres.CreateAsync();
        await database.RunAsync("CREATE TABLE leastcore_schema (version INTEGER PRIMARY KEY); INSERT INTO leastcore_schema VALUES (1000)");
        await using ServiceProcess node = await database.StartAsync("all");
        (await node.Client.Post("/v1/jobs", JobCalls.Paper)).IsRefusal(503, "storeTooNew");
        Assert.Equal(1L, await database.RunAsync("SELECT COUNT(*) FROM pg_tables WHERE schemaname = 'public'"));
    }
}
