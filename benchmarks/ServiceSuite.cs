using System.Collections.Concurrent;
using System.Diagnostics;
using LeastCore.Benchmarks.Load;

namespace LeastCore.Benchmarks;

/// <summary>
/// The service as a process on loopback: a small solve beside the health route, and how it bears a mixed load. The client shares its cores.
/// </summary>
internal sealed class ServiceSuite : ISuite
{
    private const int Players = 10;
    private static readonly TimeSpan Span = TimeSpan.FromSeconds(5);

    public string Name => "service";

    public async Task RunAsync()
    {
        await CompareRoutesAsync();
        LoadReport report = await MixedLoad.RunAsync(requests: 2000);
        Measure.Header("Mixed load", "Outcome", "Requests");
        foreach (((string kind, string outcome), int count) in report.Outcomes.OrderBy(entry => entry.Key))
            Measure.Row(kind, outcome, count);
        Measure.Header("Heap cap", "Resident before", "Peak", "After");
        Measure.Row([.. new[] { MixedLoad.HeapBytes, report.Before, report.Peak, report.After }.Select(bytes => $"{bytes >> 20} MB")]);
    }

    private static async Task CompareRoutesAsync()
    {
        await using ServiceProcess service = await ServiceProcess.StartAsync(("Limits:RequestsPerMinute", $"{int.MaxValue}"));
        double[] costs = LoadGames.Squares(Players, seed: 0).Costs;
        byte[] body = LoadGames.TableRequest(costs);
        (string Name, Func<Task> Call)[] calls =
        [
            ($"{Players}-player table, over HTTP", async () =>
            {
                using HttpResponseMessage response = await service.Client.PostAsync("/v1/least-core", new ByteArrayContent(body));
                response.EnsureSuccessStatusCode();
            }),
            ("/health/live", () => service.Client.GetStringAsync("/health/live")),
        ];

        // The first round is not counted: it lets the compiler finish.
        foreach ((_, Func<Task> call) in calls)
            await TimesAsync(call, Environment.ProcessorCount);
        Measure.Header("Call", "Clients", "Calls a second", "Median", "p99");
        foreach (int clients in new[] { 1, 4 * Environment.ProcessorCount })
        {
            foreach ((string name, Func<Task> call) in calls)
            {
                double[] times = await TimesAsync(call, clients);
                double median = times[times.Length / 2];
                double slow = times[(int)(times.Length * 0.99)];
                Measure.Row(name, clients, $"{times.Length / Span.TotalSeconds:F0}", Measure.Time(median), Measure.Time(slow));
            }
        }
    }

    /// <summary>The sorted seconds of the calls that these clients make, each one after another, within the span.</summary>
    private static async Task<double[]> TimesAsync(Func<Task> call, int clients)
    {
        var times = new ConcurrentBag<double>();
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, clients).Select(_ => Task.Run(async () =>
        {
            while (clock.Elapsed is var start && start < Span)
            {
                await call();
                times.Add((clock.Elapsed - start).TotalSeconds);
            }
        })));
        return [.. times.Order()];
    }
}
