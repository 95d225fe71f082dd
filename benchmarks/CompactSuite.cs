using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace LeastCore.Benchmarks;

/// <summary>Games too large for a table, over HTTP: the gap against the time allowed, and time and memory against the size.</summary>
internal sealed class CompactSuite : ISuite
{
    private const double DefaultSeconds = 30;

    private static readonly double[] ShortLimits = [0.1, 0.3, 1, 3];

    /// <summary>The last size of a pairwise game is past the limit of the semidefinite proof.</summary>
    private static readonly Family[] Families =
    [
        new("congestion", "players", CompactGames.Congestion, [1000, 10_000, 100_000]),
        new("pairwise", "players", CompactGames.Pairwise, [500, 5000, 50_000]),
        new("facility", "players", CompactGames.Facility, [100, 1000, 10_000]),
        new("voting", "players", CompactGames.Voting, [100, 1000, 10_000]),
        new("sampled", "coalitions", CompactGames.Sampled, [1000, 10_000, 100_000]),
        new("remote", "players", CompactGames.Remote, [30, 300]),
    ];

    public string Name => "compact";

    public async Task RunAsync()
    {
        await using WebApplication source = await StartSourceAsync();
        (string, string) setting = ($"Sources:{CompactGames.Source}:Url", source.Urls.Single());
        await CompareLimitsAsync(setting);
        await CompareSizesAsync(setting);
    }

    private static async Task CompareLimitsAsync((string, string) source)
    {
        Measure.Header(["Gap at a time limit of", .. ShortLimits.Select(seconds => $"{seconds} s"), "Default options"]);
        await using ServiceProcess service = await ServiceProcess.StartAsync(source);
        foreach (Family family in Families)
        {
            // The longest solve goes first, so that the short ones find their code compiled.
            object game = family.Build(family.Sizes[1]);
            Answer full = await SolveAsync(service, game, DefaultSeconds);
            List<string> gaps = [];
            foreach (double seconds in ShortLimits)
                gaps.Add((await SolveAsync(service, game, seconds)).Gap);
            Measure.Row([family.Describe(family.Sizes[1]), .. gaps, $"{full.Gap} in {Measure.Time(full.Seconds)}"]);
        }
    }

    /// <summary>Each solve has a process of its own, whose peak therefore is that solve's, native memory included.</summary>
    private static async Task CompareSizesAsync((string, string) source)
    {
        Measure.Header("Default options", "Request", "Time", "Peak memory above an idle service's", "Gap", "Upper proof", "Stopped by");
        foreach ((Family family, int size) in Families.SelectMany(family => family.Sizes.Select(size => (family, size))))
        {
            await using ServiceProcess service = await ServiceProcess.StartAsync(source);
            await SolveAsync(service, CompactGames.Congestion(12), DefaultSeconds);
            long idle = service.Bytes;
            Answer answer = await SolveAsync(service, family.Build(size), DefaultSeconds);
            Measure.Row(
                family.Describe(size),
                $"{answer.RequestBytes / 1e3:N0} kB",
                Measure.Time(answer.Seconds),
                $"{(service.PeakBytes - idle) / 1e6:N0} MB",
                answer.Gap,
                (string?)answer.Result["bounds"]!["upperProof"] ?? "none",
                (string)answer.Result["stoppedBy"]!);
        }
    }

    private static async Task<Answer> SolveAsync(ServiceProcess service, object game, double timeLimitSeconds)
    {
        byte[] request = JsonSerializer.SerializeToUtf8Bytes(new { game, options = new { timeLimitSeconds } });
        long start = Stopwatch.GetTimestamp();
        using HttpResponseMessage response = await service.Client.PostAsync("/v1/least-core", new ByteArrayContent(request));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        string text = await response.Content.ReadAsStringAsync();
        if (!response.IsSuccessStatusCode)
            throw new InvalidOperationException(text);
        return new Answer(JsonNode.Parse(text)!, seconds, request.Length);
    }

    private static async Task<WebApplication> StartSourceAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        WebApplication source = builder.Build();
        source.Run(async context =>
        {
            Question asked = (await context.Request.ReadFromJsonAsync<Question>())!;
            await context.Response.WriteAsJsonAsync(new { values = asked.Coalitions.Select(CompactGames.RemoteCost) });
        });
        await source.StartAsync();
        return source;
    }

    /// <summary>Web defaults read the names, which are digits, as numbers.</summary>
    private sealed record Question(int[][] Coalitions);

    private sealed record Family(string Type, string Unit, Func<int, object> Build, int[] Sizes)
    {
        public string Describe(int size) => string.Create(CultureInfo.InvariantCulture, $"{Type}, {size:N0} {Unit}");
    }

    private sealed record Answer(JsonNode Result, double Seconds, int RequestBytes)
    {
        /// <summary>The relative gap, or the lower bound where there is no upper one.</summary>
        public string Gap => ((string?)Result["status"], (double)Result["bounds"]!["lower"]!, (double)Result["value"]!) switch
        {
            ("optimal", _, _) => "0",
            ("lowerBoundOnly", double lower, _) => $"z ≥ {lower:G5}",
            (_, double lower, double upper) => $"{(upper - lower) / Math.Abs(upper):0.0e0}",
        };
    }
}
