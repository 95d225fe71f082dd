using System.Text.Json;

namespace LeastCore.Api.Tests.Reading;

/// <summary>Bodies that are read in several pieces, and whose buffers pass from one request to the next.</summary>
public class LargeBodyTests(TestService service) : IClassFixture<TestService>
{
    private const string Route = "/v1/least-core";
    private const int Players = 16;

    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task A_fault_far_into_a_list_is_named_by_its_path()
    {
        string[] values = Values(scale: 1);
        values[60_000] = "null";
        (await _client.Post(Route, Table(values))).IsProblem(400, "game.values[60000]", "null");
    }

    /// <summary>Under equal shares of k · |S|², a coalition of half the players objects most: by k · 8 · 16 − k · 8² = 64 k.</summary>
    [Fact]
    public Task Requests_in_turn_and_at_once_each_get_their_own_answer() =>
        Parallel.ForEachAsync((int[])[100, 1, 30, 7, 2, 50], new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (scale, token) =>
        {
            using var body = new StringContent(Table(Values(scale)));
            using HttpResponseMessage response = await _client.PostAsync(Route, body, token);
            using JsonDocument answer = JsonDocument.Parse(await response.Content.ReadAsStringAsync(token));
            Assert.Equal($"{64 * scale}", answer.RootElement.GetProperty("exactValue").GetString());
        });

    private static string[] Values(int scale) =>
        [.. Enumerable.Range(0, 1 << Players).Select(int.PopCount).Select(size => $"{scale * size * size}")];

    private static string Table(string[] values) =>
        $$$"""{"game": {"type": "table", "sense": "cost", "order": "binary", "values": [{{{string.Join(", ", values)}}}]}}""";
}
