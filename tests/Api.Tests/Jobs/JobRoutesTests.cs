using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Jobs;

public sealed class JobRoutesTests(TestService service) : IClassFixture<TestService>
{
    private const string Unstructured = """ "game": {"type": "table", "sense": "cost", "order": "binary", "values": [0, 5, 5, 6]} """;
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("leastCore", "/v1/least-core")]
    [InlineData("nucleolus", "/v1/nucleolus")]
    [InlineData("shapley", "/v1/shapley")]
    [InlineData("costOfStability", "/v1/cost-of-stability")]
    public async Task A_job_gives_what_its_direct_route_gives(string task, string route)
    {
        string request = TestService.Example("paper-example-2.4");
        Reply accepted = await _client.Post("/v1/jobs", JobCalls.AsJob(request, task));
        string id = (string)accepted.Json["id"]!;
        Assert.Equal(
            (202, $"/v1/jobs/{id}", "queued"),
            (accepted.Status, accepted.Headers.Location?.ToString(), (string)accepted.Json["state"]!));

        JsonObject result = (await _client.Ended(id, "succeeded"))["result"]!.AsObject();
        JsonObject direct = (await _client.Post(route, request)).Ok().AsObject();
        result.Remove("stats");
        direct.Remove("stats");
        Assert.Equal(direct.ToJsonString(), result.ToJsonString());
    }

    [Theory]
    [InlineData($$"""{ {{Unstructured}} }""", 400, "task")]
    [InlineData($$"""{"task": "core", {{Unstructured}} }""", 400, "task")]
    [InlineData(
        """{"task": "leastCore", "game": {"type": "scheduling", "processingTimes": [1, -2], "weights": [1, 1]}}""",
        400,
        "game.processingTimes[1]")]
    [InlineData($$$"""{"task": "leastCore", {{{Unstructured}}}, "options": {"epsilon": 2}}""", 400, "options.epsilon")]
    [InlineData($$$"""{"task": "leastCore", {{{Unstructured}}}, "options": {"timeLimitSeconds": 1e9}}""", 400, "options.timeLimitSeconds")]
    [InlineData($$$"""{"task": "leastCore", {{{Unstructured}}}, "options": {"method": "parametric"}}""", 422, "options.method")]
    [InlineData($$$"""{"task": "leastCore", {{{Unstructured}}}, "options": {"requireStructure": true}}""", 422, "options.requireStructure")]
    public async Task What_a_direct_call_refuses_is_refused_at_once(string job, int status, string path) =>
        (await _client.Post("/v1/jobs", job)).IsProblem(status, path);

    [Fact]
    public async Task Events_give_tightening_bounds_and_a_cancel_keeps_the_best_result()
    {
        string id = await _client.Submit(JobCalls.Endless());
        List<(string Name, JsonNode Data)> events = [];
        await foreach ((string, JsonNode) next in _client.Events(id))
        {
            events.Add(next);
            if (events.Count == 1)
                await _client.Cancel(id);
        }

        Assert.Equal(("end", """{"state":"cancelled"}"""), (events[^1].Name, events[^1].Data.ToJsonString()));
        Assert.All(events[..^1], progress => Assert.Equal("progress", progress.Name));
        JsonNode result = (await _client.Ended(id, "cancelled"))["result"]!;
        Assert.Equal("cancelled", (string)result["stoppedBy"]!);
        double[] Series(string bound) => [.. events[..^1].Select(progress => (double?)progress.Data[bound] ?? double.PositiveInfinity)];
        Assert.Equal(Series("lower").Order(), Series("lower"));
        Assert.Equal(Series("upper").OrderDescending(), Series("upper"));
        Assert.Equal(
            ((double)result["bounds"]!["lower"]!, (double)result["bounds"]!["upper"]!),
            (Series("lower")[^1], Series("upper")[^1]));
    }

    [Fact]
    public async Task A_cancel_after_the_end_changes_nothing()
    {
        string id = await _client.Submit(JobCalls.Paper);
        JsonNode ended = await _client.Ended(id, "succeeded");
        Assert.Equal(ended.ToJsonString(), (await _client.Cancel(id)).Ok().ToJsonString());
    }

    [Fact]
    public async Task Deleting_a_running_job_frees_its_worker()
    {
        string id = await _client.Submit(JobCalls.Endless());
        await _client.Running(id);
        Assert.Equal(204, (int)(await _client.DeleteAsync($"/v1/jobs/{id}")).StatusCode);
        (await _client.Get($"/v1/jobs/{id}")).IsRefusal(404, "noSuchJob");
        await _client.ShowsMetric("leastcore_solves_running 0");
    }

    [Fact]
    public async Task An_idempotency_key_names_one_job_even_in_a_race()
    {
        using HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Idempotency-Key", "order'; DROP TABLE leastcore_jobs; --");
        string[] ids = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => client.Submit(JobCalls.Paper)));
        await client.SolvesThePaper(Assert.Single(ids.Distinct()));
        string another = JobCalls.Paper.Replace("22", "23", StringComparison.Ordinal);
        (await client.Post("/v1/jobs", another)).IsProblem(409, "Idempotency-Key", ids[0]);
    }

    [Theory]
    [InlineData("limit=0", "limit")]
    [InlineData("limit=many", "limit")]
    [InlineData("state=done", "state")]
    [InlineData("after=%00", "after")]
    public async Task A_wrong_query_is_named(string query, string field) => (await _client.Get($"/v1/jobs?{query}")).IsProblem(400, field);

    [Theory]
    [InlineData("0123456789abcdef0123456789abcdef")]
    [InlineData("x'%20OR%201=1")]
    public async Task An_unknown_id_is_404_on_every_route(string id)
    {
        Reply[] replies = await _client.TryEveryRoute(id);
        Assert.All(replies, reply => reply.IsRefusal(404, "noSuchJob"));
    }
}
