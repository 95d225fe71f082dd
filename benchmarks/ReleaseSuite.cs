using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace LeastCore.Benchmarks;

/// <summary>Whole requests against this build and another. They take turns, so that drift in the machine treats them alike.</summary>
internal sealed class ReleaseSuite : ISuite
{
    private const string BaselineVariable = "LEASTCORE_BASELINE";
    private const string Route = "/v1/least-core";
    private const int Turns = 12;
    private const double TurnSeconds = 0.3;

    /// <summary>The runtime optimises a method in the background, and only after many calls.</summary>
    private const int WarmUpTurns = 10;

    public string Name => "release";

    public async Task RunAsync()
    {
        string? program = Environment.GetEnvironmentVariable(BaselineVariable);
        if (!File.Exists(program))
        {
            Console.WriteLine($"\nSkipped: set {BaselineVariable} to the path of another build's LeastCore.Api.dll.");
            return;
        }

        await using ServiceProcess baseline = await ServiceProcess.StartBuildAsync(program);
        await using ServiceProcess current = await ServiceProcess.StartAsync();
        Measure.Header("Table as JSON", "Baseline", "This build", "Times as fast", "Baseline's processor time", "This build's");
        foreach (int players in (int[])[10, 14, 20, 22])
            await CompareAsync($"{players} players", Workloads.Overloads(players), baseline, current);
        double[] inCents = Array.ConvertAll(Workloads.Overloads(20), value => value / 100);
        await CompareAsync("20 players, two decimals", inCents, baseline, current);
    }

    private static async Task CompareAsync(string work, double[] values, ServiceProcess baseline, ServiceProcess current)
    {
        byte[] body = Workloads.TableRequest(values);
        if (await ExactValueAsync(baseline, body) != await ExactValueAsync(current, body))
            throw new InvalidOperationException($"The two builds disagree on the exact value for {work}.");

        TakeTurns(WarmUpTurns, new Series(baseline, body), new Series(current, body));
        var before = new Series(baseline, body);
        var now = new Series(current, body);
        TakeTurns(Turns, before, now);
        Measure.Row(
            work,
            Measure.Time(before.Median),
            Measure.Time(now.Median),
            $"{before.Median / now.Median:F2}",
            Measure.Time(before.ProcessorSeconds),
            Measure.Time(now.ProcessorSeconds));
    }

    private static void TakeTurns(int turns, Series first, Series second)
    {
        for (int turn = 0; turn < turns; turn++)
        {
            first.TakeTurn();
            second.TakeTurn();
        }
    }

    private static async Task<string?> ExactValueAsync(ServiceProcess service, byte[] body)
    {
        using var content = new ByteArrayContent(body);
        using HttpResponseMessage response = await service.Client.PostAsync(Route, content);
        JsonElement answer = await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>();
        return answer.GetProperty("exactValue").GetString();
    }

    /// <summary>The times of one request, sent to one service again and again.</summary>
    private sealed class Series(ServiceProcess service, byte[] body)
    {
        private readonly List<double> _seconds = [];
        private readonly TimeSpan _processorTimeAtStart = service.ProcessorTime;

        public double Median => _seconds.Order().ElementAt(_seconds.Count / 2);

        /// <summary>The service's mean for a request, on all its threads.</summary>
        public double ProcessorSeconds => (service.ProcessorTime - _processorTimeAtStart).TotalSeconds / _seconds.Count;

        public void TakeTurn()
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < TurnSeconds;)
                _seconds.Add(Measure.Post(service.Client, Route, body));
        }
    }
}
