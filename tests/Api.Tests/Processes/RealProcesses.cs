using System.Text.Json.Nodes;
using LeastCore.Benchmarks;

namespace LeastCore.Api.Tests.Processes;

/// <summary>For tests that start the service as a process.</summary>
internal static class RealProcesses
{
    /// <summary>Starts the service without its warm-up, which would take longer than most of these tests do.</summary>
    internal static Task<ServiceProcess> StartAsync(params (string Key, string Value)[] settings) =>
        ServiceProcess.StartAsync([("WarmUp", "false"), .. settings]);

    /// <summary>Skips a test that this machine cannot run; in CI, fails it.</summary>
    internal static void Need(bool isAtHand, string what)
    {
        Assert.True(
            isAtHand || !string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase),
            $"CI must have {what}.");
        Skip.IfNot(isAtHand, $"It needs {what}.");
    }

    internal static void NeedSignals() => Need(!OperatingSystem.IsWindows(), "POSIX signals");

    internal static Task Logs(ServiceProcess service, string id, string eventName) =>
        Eventually.Get(() => Task.FromResult(service.Log), log => Count(log, id, eventName) > 0);

    /// <summary>Asserts that, of all these processes, only one wrote the job's end, and only once.</summary>
    internal static async Task AssertEndedOnce(string id, params ServiceProcess[] services)
    {
        Task<string> ReadLogs() => Task.FromResult(string.Join('\n', services.Select(service => service.Log)));
        string logs = await Eventually.Get(ReadLogs, log => Count(log, id, "Ended") > 0);
        Assert.Equal(1, Count(logs, id, "Ended"));
    }

    private static int Count(string log, string id, string eventName) => log.Split('\n')
        .Where(line => line.Contains(id, StringComparison.Ordinal) && line.EndsWith('}'))
        .Count(line => (string?)JsonNode.Parse(line)!["EventId"]?["Name"] == eventName);
}
