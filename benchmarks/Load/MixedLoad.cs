using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace LeastCore.Benchmarks.Load;

/// <summary>What a load run saw.</summary>
/// <param name="Outcomes">Requests by their kind and their outcome: right, busy, or what was wrong.</param>
/// <param name="Before">Resident memory once every kind has been served and the service has rested.</param>
/// <param name="Peak">The most resident memory.</param>
/// <param name="After">Resident memory after the run and a rest.</param>
internal sealed record LoadReport(IReadOnlyDictionary<(string Kind, string Outcome), int> Outcomes, long Before, long Peak, long After);

/// <summary>
/// A fixed number of small, large, malformed and abandoned requests from several clients at once, to a service with a capped heap.
/// </summary>
internal static class MixedLoad
{
    public const string Right = "right", Busy = "busy";
    public const long HeapBytes = 384L << 20;

    /// <summary>What compiled code, thread stacks and native heaps may add for good under load.</summary>
    public const long SlackBytes = 64L << 20;

    private const int Clients = 12;
    private const int JsonBytes = 24 << 20;

    public static async Task<LoadReport> RunAsync(int requests)
    {
        await using ServiceProcess service =
            await ServiceProcess.StartAsync(("DOTNET_GCHeapHardLimit", $"{HeapBytes:X}"), ("Limits:JsonBytes", $"{JsonBytes}"));
        Call[] calls = Calls();
        foreach (Call call in calls.Distinct())
            await SendAsync(service.Client, call);
        long before = await RestAsync(service, long.MaxValue);

        var random = new Random(6);
        var outcomes = new ConcurrentDictionary<(string, string), int>();
        await Parallel.ForEachAsync(
            random.GetItems(calls, requests),
            new ParallelOptions { MaxDegreeOfParallelism = Clients },
            async (call, _) => outcomes.AddOrUpdate((call.Kind, await SendAsync(service.Client, call)), 1, (_, count) => count + 1));
        return new LoadReport(outcomes, before, service.PeakBytes, await RestAsync(service, before + SlackBytes));
    }

    private static Call[] Calls()
    {
        Call[] small = [.. Enumerable.Range(0, 14).Select(seed => Table("small", 10, seed))];
        Call large = Table("large", 20, 0);
        byte[] blanks = new byte[4 * JsonBytes];
        Array.Fill(blanks, (byte)' ');
        return
        [
            .. small,
            large,
            large with { Kind = "large, compressed", Body = LoadGames.Compress(large.Body, "gzip"), Encoding = "gzip" },
            large with { Kind = "large, abandoned", Patience = TimeSpan.FromMilliseconds(20) },
            new("malformed", small[0].Body[..^40], HttpStatusCode.BadRequest),
            new("malformed", large.Body[..^40], HttpStatusCode.BadRequest),
            new("too large once expanded", LoadGames.Compress(blanks, "gzip"), HttpStatusCode.RequestEntityTooLarge) { Encoding = "gzip" },
            new("endless, abandoned", Encoding.UTF8.GetBytes(LoadGames.Endless()), HttpStatusCode.OK)
            {
                Patience = TimeSpan.FromMilliseconds(300),
            },
        ];
    }

    private static Call Table(string kind, int players, int seed)
    {
        (double[] costs, double value) = LoadGames.Squares(players, seed);
        return new Call(kind, LoadGames.TableRequest(costs), HttpStatusCode.OK, value);
    }

    private static async Task<string> SendAsync(HttpClient client, Call call)
    {
        using var patience = new CancellationTokenSource(call.Patience);
        using var content = new ByteArrayContent(call.Body);
        if (call.Encoding is not null)
            content.Headers.ContentEncoding.Add(call.Encoding);
        try
        {
            using HttpResponseMessage response = await client.PostAsync("/v1/least-core", content, patience.Token);
            if (response is { StatusCode: HttpStatusCode.ServiceUnavailable, Headers.RetryAfter: not null })
                return Busy;
            if (response.StatusCode != call.Status)
                return $"status {(int)response.StatusCode}";
            double? value = (double?)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["value"];
            bool isRight = call.Value is not { } expected || Math.Abs(expected - value!.Value) <= 1e-9 * expected;
            return isRight ? Right : $"value {value} for {call.Value}";
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            return Right;
        }
    }

    /// <summary>
    /// Memory after a pause long enough for the service to notice it; on a slow machine, once it is down to the level, within a minute.
    /// </summary>
    private static async Task<long> RestAsync(ServiceProcess service, long level)
    {
        await Task.Delay(TimeSpan.FromSeconds(5));
        for (var clock = Stopwatch.StartNew(); service.Bytes > level && clock.Elapsed < TimeSpan.FromMinutes(1);)
            await Task.Delay(200);
        return service.Bytes;
    }

    private sealed record Call(string Kind, byte[] Body, HttpStatusCode Status, double? Value = null)
    {
        public string? Encoding { get; init; }

        public TimeSpan Patience { get; init; } = Timeout.InfiniteTimeSpan;
    }
}
