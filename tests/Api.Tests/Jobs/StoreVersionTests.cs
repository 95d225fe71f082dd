namespace LeastCore.Api.Tests.Jobs;

public sealed class StoreVersionTests
{
    private static readonly string Version1 =
        File.ReadAllText(Path.Combine(TestService.Root, "tests", "Api.Tests", "Jobs", "store-version-1.sql"));

    [Fact]
    public async Task A_store_of_version_1_keeps_its_result_and_runs_its_queued_job()
    {
        using var data = new DataFolder();
        data.Run(Version1);
        string IdOf(string state) => (string)data.Run($"SELECT id FROM leastcore_jobs WHERE state = '{state}'")!;
        string succeeded = IdOf("succeeded");
        string queued = IdOf("queued");

        await using var service = TestService.With(data.Setting, ("Jobs:KeepHours", "1000000"), ("ApiKeys:0", "fixture-key"));
        HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("X-Api-Key", "fixture-key");
        await client.SolvesThePaper(succeeded);
        await client.SolvesThePaper(queued);
        Assert.Equal(2L, data.Run("SELECT MAX(version) FROM leastcore_schema"));

        client.DefaultRequestHeaders.Add("Accept", "text/csv");
        Assert.Contains(",optimal,3.8,3.8", (await client.Get($"/v1/jobs/{succeeded}/result")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_newer_store_is_refused_untouched()
    {
        using var data = new DataFolder();
        data.Run($"{Version1} INSERT INTO leastcore_schema VALUES (1000);");
        await AssertRefusedUntouched(data, "storeTooNew");
    }

    [Fact]
    public async Task A_file_that_is_no_store_is_refused_untouched()
    {
        using var data = new DataFolder();
        await File.WriteAllTextAsync(data.StoreFile, JobCalls.Endless());
        await AssertRefusedUntouched(data, "storeDown");
    }

    private static async Task AssertRefusedUntouched(DataFolder data, string code)
    {
        byte[] before = await File.ReadAllBytesAsync(data.StoreFile);
        await using (var service = TestService.With(data.Setting))
        {
            HttpClient client = service.CreateClient();
            (await client.Post("/v1/jobs", JobCalls.Paper)).IsRefusal(503, code);
            (await client.Post("/v1/least-core", TestService.Example("paper-example-2.4"))).Ok();
            await Eventually.Get(() => client.GetStringAsync("/health/ready"), health => health == "Degraded");
        }

        Assert.Equal(before, await File.ReadAllBytesAsync(data.StoreFile));
    }
}
