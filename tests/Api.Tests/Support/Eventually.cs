using System.Diagnostics;

namespace LeastCore.Api.Tests.Support;

/// <summary>Waits for something that happens in the background. The deadline only ends a test that would hang.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    public static async Task<T> Get<T>(Func<Task<T>> ask, Func<T, bool> isThere)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            T answer = await ask();
            if (isThere(answer))
                return answer;
            Assert.True(clock.Elapsed < Deadline, $"Still waiting, with {answer}");
        }
    }

    /// <summary>Until /metrics has this line.</summary>
    public static Task ShowsMetric(this HttpClient client, string line) =>
        Get(() => client.GetStringAsync("/metrics"), text => text.Split('\n').Contains(line));
}
