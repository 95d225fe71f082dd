using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using LeastCore.Solvers;

namespace LeastCore.Benchmarks;

/// <summary>Whole requests, socket to socket, against the service in a process of its own. The client shares the machine's cores.</summary>
internal sealed class HttpSuite : ISuite
{
    private const string Route = "/v1/least-core";

    public string Name => "http";

    public async Task RunAsync()
    {
        Measure.Header("Work", "Measured", "Yardstick", "Ratio");
        await SmallTablesAsync();
        await TwentyPlayersAsync();
        await UploadAsync();
        await TenTimesAsync("jobs", Workloads.JobsRequest);
        await TenTimesAsync("deadlines", Workloads.DeadlinesRequest);
    }

    private static async Task SmallTablesAsync()
    {
        double[] values = Workloads.Overloads(10);
        byte[] body = Workloads.TableRequest(values);
        Measure.WarmUp(() => GameSolver.LeastCore(Workloads.CostTable(values)));

        double cold;
        await using (ServiceProcess unwarmed = await ServiceProcess.StartAsync(("WarmUp", "false")))
            cold = await FirstRequestAsync(unwarmed, body);
        await using ServiceProcess service = await ServiceProcess.StartAsync();
        double first = await FirstRequestAsync(service, body);
        await ThroughputAsync(service, body, clients: 2, seconds: 10);

        // The three take turns, so that a machine whose speed drifts treats them alike.
        List<(double InProcess, double Alone, double Loaded)> turns = [];
        while (turns.Count < 9)
        {
            const int solves = 500;
            double solve = Measure.Once(() => SolveRepeatedly(values, solves)) / solves;
            double oneClient = await ThroughputAsync(service, body, clients: 1, seconds: 1);
            double eightClients = await ThroughputAsync(service, body, clients: 8, seconds: 1);
            turns.Add((solve, oneClient, eightClients));
        }

        double inProcess = turns.Average(turn => turn.InProcess);
        double alone = turns.Average(turn => turn.Alone);
        double loaded = turns.Average(turn => turn.Loaded);
        Measure.Row("10 players, first request", Measure.Time(first), $"without the warm-up, {Measure.Time(cold)}", $"{first / cold:F2}");
        Measure.Row("10 players", Measure.Time(1 / alone), $"in process, {Measure.Time(inProcess)}", $"{1 / alone / inProcess:F2}");
        Measure.Row("10 players, 8 clients", $"{loaded:F0} a second", $"one client, {alone:F0} a second", $"{loaded / alone:F2}");
    }

    private static void SolveRepeatedly(double[] values, int count)
    {
        for (int solve = 0; solve < count; solve++)
            GameSolver.LeastCore(Workloads.CostTable(values));
    }

    private static async Task<double> FirstRequestAsync(ServiceProcess service, byte[] body)
    {
        await service.Client.GetStringAsync("/health/ready");
        return Measure.Post(service.Client, Route, body);
    }

    private static async Task TwentyPlayersAsync()
    {
        double[] values = Workloads.Overloads(20);
        FullProgramRun full = Yardsticks.FullProgram(values, "HIGHS_LP");
        Yardsticks.RequireExact(GameSolver.LeastCore(Workloads.CostTable(values)), full.Value);
        await using ServiceProcess service = await ServiceProcess.StartAsync();
        double seconds = Median(service, Workloads.TableRequest(values), runs: 21);
        Measure.Row("20 players as JSON", Measure.Time(seconds), $"full LP in HiGHS, {full.Times}", full.SpeedUp(seconds));
    }

    private static async Task UploadAsync()
    {
        double[] values = Workloads.Overloads(26);
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({values.Length},), }}".PadRight(117) + "\n";
        byte[] body = [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), .. MemoryMarshal.AsBytes(values.AsSpan())];
        await using ServiceProcess service = await ServiceProcess.StartAsync();
        double seconds = Measure.Post(service.Client, $"{Route}/file?type=table&sense=cost&order=binary", body);
        long tableBytes = sizeof(double) * (long)values.Length;
        Measure.Row(
            "26 players as .npy",
            $"{Megabytes(service.PeakBytes)}, {Measure.Time(seconds)}",
            $"the table, {Megabytes(tableBytes)}",
            $"{service.PeakBytes / (double)tableBytes:F2}");
    }

    private static async Task TenTimesAsync(string what, Func<int, byte[]> request)
    {
        (double smallTime, long smallBytes) = await RunAsync(100_000);
        (double time, long bytes) = await RunAsync(1_000_000);
        double growth = bytes / (double)smallBytes;
        Measure.Row($"1,000,000 {what}, time", Measure.Time(time), $"100,000, {Measure.Time(smallTime)}", $"{time / smallTime:F1}");
        Measure.Row($"1,000,000 {what}, peak memory", Megabytes(bytes), $"100,000, {Megabytes(smallBytes)}", $"{growth:F1}");

        async Task<(double, long)> RunAsync(int players)
        {
            await using ServiceProcess service = await ServiceProcess.StartAsync();
            return (Median(service, request(players), runs: 7), service.PeakBytes);
        }
    }

    /// <summary>Each client blocks a thread of its own, which takes less from the shared cores than the pool's spinning does.</summary>
    private static async Task<double> ThroughputAsync(ServiceProcess service, byte[] body, int clients, int seconds)
    {
        var clock = Stopwatch.StartNew();
        Task<int>[] running = [.. Enumerable.Range(0, clients).Select(_ => Task.Factory.StartNew(Count, TaskCreationOptions.LongRunning))];
        int[] counts = await Task.WhenAll(running);
        return counts.Sum() / clock.Elapsed.TotalSeconds;

        int Count()
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = service.Client.BaseAddress };
            int count = 0;
            for (; clock.Elapsed.TotalSeconds < seconds; count++)
                Measure.Post(client, Route, body);
            return count;
        }
    }

    private static double Median(ServiceProcess service, byte[] body, int runs) =>
        Enumerable.Range(0, runs).Select(_ => Measure.Post(service.Client, Route, body)).Order().ElementAt(runs / 2);

    private static string Megabytes(long bytes) => $"{bytes >> 20} MB";
}
