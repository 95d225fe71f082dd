using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LeastCore.Api.Tests.Processes;
using LeastCore.Benchmarks.Load;
using static Microsoft.Playwright.Assertions;

namespace LeastCore.Api.Tests.Page;

/// <summary>What the page says and draws, for games whose answers can be worked out by hand.</summary>
[Collection(nameof(RealProcesses))]
public sealed class AnswerTests(Browser browser) : IClassFixture<Browser>
{
    /// <summary>A alone and {B, C} claim 80 of 100, so the least core gives A 10, B from 20 to 60, and C the rest.</summary>
    private const string Partners = """{"type":"table","sense":"profit","players":["A","B","C"],"order":"lexicographic","values":[0,0,0,20,30,80,100]}""";

    /// <summary>Any two earn all 12, so each gets 4 and a pair lacks 4.</summary>
    private const string Majority = """{"type":"table","sense":"profit","order":"lexicographic","values":[3,3,3,12,12,12,12]}""";

    [SkippableFact]
    public async Task The_papers_example_is_answered_in_a_sentence_with_its_proof()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve();

        await visit.Lists("#headline", "A penalty of 3.80 on leaving keeps all five together.");
        await visit.Lists("#proof", "Proven optimal");
        await visit.Lists("#shares [data-title=Pays]", "3.60", "9.00", "1.60", "4.60", "3.20");
        await visit.Lists("#shares [data-title=Alone]", "1.00", "7.00", "1.00", "4.00", "2.00");
        await visit.Lists("#binding [data-title=Weight]", "1/5", "1/5", "1/5", "1/5", "1/5");
        await visit.Shows("#structure", "Costs are supermodular");
        await Expect(visit["#triangle"]).ToBeHiddenAsync();
        double[] bars = await visit["#shares .track .share"].EvaluateAllAsync<double[]>("bars => bars.map(bar => bar.getBoundingClientRect().width)");
        Assert.Equal(9 / 3.6, bars[1] / bars[0], 0.01);
        await Eventually.Get(() => visit.Client.Get("/v1/jobs"), jobs => jobs.Ok()["jobs"]!.AsArray().Count == 0);
    }

    [SkippableTheory]
    [InlineData(Majority, "{}", "A penalty of 4 on leaving keeps all three together.")]
    [InlineData(Majority, """{"penalty":"perCapita"}""", "A penalty of 2 per member on leaving keeps all three together.")]
    [InlineData(Majority, """{"Penalty":"PROPORTIONAL"}""", "A penalty of about 33.33% of the group’s own value on leaving keeps all three together.")]
    [InlineData(Partners, "{}", "All three stay together without a penalty: any group that left would lose at least 10.")]
    [InlineData("""{"type":"table","sense":"cost","order":"binary","values":[1,2,3]}""", "{}", "Both stay together without a penalty: no group gains by leaving.")]
    public async Task The_sentence_follows_the_sign_and_the_kind_of_penalty(string game, string options, string sentence)
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve($$"""{"game":{{game}},"options":{{options}}}""");
        await visit.Lists("#headline", sentence);
    }

    [SkippableFact]
    public async Task A_lower_bound_is_rounded_down_and_not_called_enough()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve("""
            {"type":"sampled","sense":"profit","players":["A","B","C"],"coalitions":[
              {"members":["A","B"],"value":2},{"members":["A","C"],"value":2},{"members":["B","C"],"value":2},{"members":["A","B","C"],"value":2}]}
            """);

        await visit.Lists("#headline", "It takes a penalty of at least 0.666 on leaving to keep all three together.");
        await visit.Lists("#proof", "Only a lower bound is proven");
        await Expect(visit["#triangle"]).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task Shares_stand_beside_their_ranges_the_Shapley_value_and_the_nucleolus()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve(Partners);

        await visit.Lists("#shares [data-title=Range]", "10", "20 to 60", "30 to 70");
        await visit.Lists("#shares [data-title=Shapley]", "15", "40", "45");
        await visit.Lists("#shares [data-title=Nucleolus]", "10", "40", "50");
        await visit.Lists("#comparison td.number", "−10", "−5", "−10");
        Assert.Equal(["{A}", "{B, C}"], (await visit["#binding tbody th"].AllTextContentsAsync()).Order(StringComparer.Ordinal));
        await Expect(visit["#structure"]).ToContainTextAsync(new Regex("Profits are not submodular: [ABC] .*, but .*[ABC]"));
    }

    [SkippableFact]
    public async Task The_triangle_draws_the_core_and_the_least_core_where_they_are()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve(Partners);
        Assert.Equal(["0 20 80", "0 70 30", "20 0 80", "20 70 10"], await CornersOf(visit, "core", 100));
        Assert.Equal(["10 20 70", "10 60 30"], await CornersOf(visit, "least-core", 100));

        await visit.Solve("""{"type":"table","sense":"cost","order":"lexicographic","values":[0,0,0,9,9,9,30]}""");
        await Expect(visit[".triangle .core"]).ToHaveCountAsync(0);
        Assert.Equal(["10 10 10"], await CornersOf(visit, "least-core", 30));
    }

    [SkippableFact]
    public async Task A_running_solve_shows_its_bounds_and_a_cancel_keeps_them()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit["#editor"].FillAsync(LoadGames.Endless());
        await visit.Press("Solve");

        await visit.Shows("#bounds-chart", "at most");
        await Expect(visit[".bounds polyline"]).ToHaveCountAsync(2);
        await visit.Press("Cancel");

        await visit.Lists("#proof", "Proven bounds, with a gap");
        await visit.Shows("#details", "The solve was cancelled");
        JsonNode bounds = JsonNode.Parse(await visit.Download("Download JSON"))!["bounds"]!;
        double stated = double.Parse((await visit["#headline"].InnerTextAsync()).Split(' ')[3], NumberStyles.Number, CultureInfo.InvariantCulture);
        Assert.InRange(stated - (double)bounds["upper"]!, 0, 0.01);
    }

    [SkippableFact]
    public async Task Very_many_players_are_summarised()
    {
        await using Visit visit = await browser.OpenAsync();
        long n = Effort.Cases(quick: 300_000, thorough: 1_000_000);
        await visit.Upload("jobs.csv", "duration,weight\n" + string.Concat(Enumerable.Repeat("1,1\n", (int)n)));
        await visit.Choose("type", "scheduling");
        await visit.Solve();

        // Equal jobs: v(S) = |S|(|S| + 1) / 2, each pays (n + 1) / 2, and half of them are dissatisfied by n² / 8.
        await visit.Lists("#headline", FormattableString.Invariant($"A penalty of {n * n / 8:N0} on leaving keeps all {n:N0} together."));
        await visit.Page.GetByLabel("Find a player by name").FillAsync("265432");
        await visit.Lists("#found", FormattableString.Invariant($"The share of 265432 is {(n + 1) / 2.0:N2}."));
        Assert.InRange(await visit["*"].CountAsync(), 0, 1000);
        Assert.InRange((await visit["body"].InnerTextAsync()).Length, 0, 10_000);
    }

    /// <summary>A shape's corners as whole shares, read back from the picture of a game whose stand-alone values are 0.</summary>
    private static async Task<IEnumerable<string>> CornersOf(Visit visit, string shape, double total)
    {
        double[][] frame = await PointsOf("frame");
        return (await PointsOf(shape)).Select(point =>
        {
            double first = (frame[1][1] - point[1]) / (frame[1][1] - frame[0][1]), third = ((point[0] - frame[1][0]) / (frame[2][0] - frame[1][0])) - (first / 2);
            return string.Join(' ', new[] { first, 1 - first - third, third }.Select(part => (int)Math.Round(part * total)));
        }).Distinct().Order(StringComparer.Ordinal);

        async Task<double[][]> PointsOf(string kind) => [.. (await visit[$".triangle .{kind}"].GetAttributeAsync("d"))!.Trim('M', 'Z').Split('L')
            .Select(point => point.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray())];
    }
}
