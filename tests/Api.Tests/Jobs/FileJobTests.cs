using System.Text.Json.Nodes;
using LeastCore.Api.Tests.Files;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Jobs;

public sealed class FileJobTests(TestService service) : IClassFixture<TestService>
{
    private const string Route = "/v1/jobs/file";
    private const string Sheet = "coalition,value\nA,4\nB,5\nA+B,12\n";
    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public Task An_array_of_several_parts_comes_back_from_the_store_whole() => AssertSolvesALargeArray(_client);

    [Fact]
    public async Task A_form_may_hold_the_task_and_the_fields()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("shapley"), "task" },
            { new StringContent("cost"), "sense" },
            { new StringContent(Sheet), "file", "costs.csv" },
        };
        Reply accepted = await Reply.Of(await _client.PostAsync($"{Route}?type=table", form));
        JsonNode job = await _client.Ended((string)accepted.Json["id"]!, "succeeded");
        Assert.Equal(("shapley", "[5.5,6.5]"), ((string)job["task"]!, job["result"]!["allocation"]!.ToJsonString()));
    }

    [Theory]
    [InlineData(Uploads.Costs, 400, "task")]
    [InlineData($"task=verify&{Uploads.Costs}", 400, "task")]
    [InlineData($"task=shapley&task=nucleolus&{Uploads.Costs}", 400, "task")]
    [InlineData("task=shapley&type=table", 400, "sense")]
    [InlineData($"task=shapley&{Uploads.Costs}&colour=red", 400, "colour")]
    [InlineData($"task=leastCore&{Uploads.Costs}&timeLimitSeconds=1e9", 400, "options.timeLimitSeconds")]
    [InlineData($"task=leastCore&{Uploads.Costs}&method=fptas", 422, "options.method")]
    public async Task What_a_direct_call_refuses_is_refused_at_once(string query, int status, string path) =>
        (await _client.Post($"{Route}?{query}", Sheet)).IsProblem(status, path);

    [Fact]
    public async Task An_idempotency_key_stands_for_the_file_and_its_fields()
    {
        const string Call = $"{Route}?task=shapley&{Uploads.Costs}";
        using HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("Idempotency-Key", "one file");
        string id = (string)(await client.Post(Call, Sheet)).Json["id"]!;

        Assert.Equal(id, (string)(await client.Post(Call, Sheet)).Json["id"]!);
        (await client.Post(Call, Sheet.Replace("12", "13", StringComparison.Ordinal))).IsProblem(409, "Idempotency-Key", id);
        (await client.Post($"{Call}&seed=1", Sheet)).IsProblem(409, "Idempotency-Key", id);
    }

    [Fact]
    public async Task There_is_no_result_while_a_job_waits_or_if_it_is_cancelled_there()
    {
        await using var api = TestService.With(("Jobs:Role", "api"));
        HttpClient client = api.CreateClient();
        string id = await client.Submit(JobCalls.Paper);
        (await client.Get($"/v1/jobs/{id}/result")).IsRefusal(409, "noResult");
        await client.Cancel(id);
        (await client.Get($"/v1/jobs/{id}/result")).IsRefusal(409, "noResult");
    }

    [Fact]
    public async Task The_store_shrinks_once_a_large_job_is_gone()
    {
        using var data = new DataFolder();
        long StoreBytes() => new[] { data.StoreFile, $"{data.StoreFile}-wal" }.Where(File.Exists).Sum(file => new FileInfo(file).Length);

        // The first round rewrites the file, and the second shrinks it in place.
        for (int round = 0; round < 2; round++)
        {
            await using (var api = TestService.With(data.Setting, ("Jobs:Role", "api")))
            {
                HttpClient client = api.CreateClient();
                string id = await client.Submit(JobCalls.Paper.PadRight(12 << 20));
                await client.DeleteAsync($"/v1/jobs/{id}");
            }

            Assert.True(StoreBytes() > 12 << 20);
            await using var worker = TestService.With(data.Setting);
            worker.CreateClient();
            await Eventually.Get(() => Task.FromResult(StoreBytes()), bytes => bytes < 1 << 20);
        }
    }

    internal static async Task AssertSolvesALargeArray(HttpClient client)
    {
        (double[] costs, double value) = LoadGames.Squares(players: 18, seed: 1);
        Reply accepted = await client.Post($"{Route}?task=leastCore&{Uploads.Costs}&order=binary", Uploads.Npy(costs));
        Assert.True(accepted.Status == 202, accepted.Text);
        JsonNode job = await client.Ended((string)accepted.Json["id"]!, "succeeded");
        Assert.Equal(value, (double)job["result"]!["value"]!);
    }
}
