using System.Diagnostics;
using System.Text;

namespace LeastCore.Benchmarks;

/// <summary>A group of measurements that prints Markdown tables. Every class that implements this is found at start.</summary>
internal interface ISuite
{
    string Name { get; }

    Task RunAsync();
}

internal static class Measure
{
    /// <summary>The median time in seconds, after one run that is not counted.</summary>
    public static double Seconds(Action work, int runs = 5)
    {
        work();
        return Enumerable.Range(0, runs).Select(_ => Once(work)).Order().ElementAt(runs / 2);
    }

    /// <summary>Repeats work until the runtime has had time to optimise its code, as it has in a service that is in use.</summary>
    public static void WarmUp(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
            work();
    }

    public static double Once(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Seconds until the last byte of an exact answer.</summary>
    public static double Post(HttpClient client, string route, byte[] body)
    {
        long start = Stopwatch.GetTimestamp();
        using var request = new HttpRequestMessage(HttpMethod.Post, route) { Content = new ByteArrayContent(body) };
        using HttpResponseMessage response = client.Send(request);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        byte[] head = new byte[500];
        string answer = Encoding.UTF8.GetString(head, 0, response.Content.ReadAsStream().Read(head));
        return answer.Contains("\"exactValue\"", StringComparison.Ordinal) ? seconds : throw new InvalidOperationException(answer);
    }

    public static void Header(params string[] columns) =>
        Console.WriteLine($"\n| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds >= 1 ? $"{seconds:F2} s" : $"{seconds * 1e3:G3} ms";
}
