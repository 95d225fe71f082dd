using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LeastCore.Benchmarks.Load;
using static Microsoft.Playwright.Assertions;

namespace LeastCore.Api.Tests.Page;

/// <summary>What the page says and draws of the least core, for games whose answers can be worked out by hand.</summary>
[Collection(nameof(Browser))]
public sealed class ProofTests(Browser browser)
{
    /// <summary>A alone and {B, C} claim 80 of 100, so the least core gives A 10, B from 20 to 60, and C the rest.</summary>
    private const string Partners =
        """{"type":"table","sense":"profit","players":["A","B","C"],"order":"lexicographic","values":[0,0,0,20,30,80,100]}""";

    /// <summary>Any two earn all 12, so each gets 4 and a pair lacks 4.</summary>
    private const string Majority = """{"type":"table","sense":"profit","order":"lexicographic","values":[3,3,3,12,12,12,12]}""";

    private const string Additive = """{"type":"table","sense":"cost","order":"binary","values":[1,2,3]}""";

    [SlowFact]
    public async Task The_papers_example_has_a_bill_and_a_proof_and_leaves_no_job_behind()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Press("Write the game as JSON");
        await visit.WorkOut();
        await visit.Lists("#bill [data-title=Pays]", "3.60", "9.00", "1.60", "4.60", "3.20", "22.00");
        await visit.Lists("#stability .badge", "Least unstable");
        const string Widths = "bars => bars.map(bar => bar.getBoundingClientRect().width)";
        double[] bars = await visit["#bill .track .share"].EvaluateAllAsync<double[]>(Widths);
        Assert.Equal(9 / 3.6, bars[1] / bars[0], 0.01);

        await visit[".afterword button"].ClickAsync();
        await visit.Lists("#verdict-title", "A penalty of 3.80 on leaving keeps all five together.");
        await visit.Lists("#claim", "Proven optimal");
        await visit.Lists("#binding [data-title=Weight]", "1/5", "1/5", "1/5", "1/5", "1/5");
        await visit.Shows("#structure", "Costs are supermodular");
        await visit.Counts("#triangle", 0);

        string result = (await visit["#bill a"].GetAttributeAsync("href"))!;
        await visit.Press("Start over");
        await Eventually.Get(() => visit.Client.GetAsync(result), reply => reply.StatusCode == System.Net.HttpStatusCode.NotFound);
    }

    [SlowFact]
    public async Task The_sentence_follows_the_sign_and_the_kind_of_penalty()
    {
        (string Game, string Options, string Sentence)[] cases =
        [
            (Majority, "{}", "A penalty of 4 on leaving keeps all three together."),
            (Majority, """{"penalty":"perCapita"}""", "A penalty of 2 per member on leaving keeps all three together."),
            (Majority, """{"Penalty":"PROPORTIONAL"}""", "A penalty of about 33.33% of the group’s own value on leaving"),
            (Partners, "{}", "All three stay together without a penalty: any group that left would lose at least 10."),
            (Additive, "{}", "Both stay together without a penalty: no group gains by leaving."),
        ];
        await using Visit visit = await browser.OpenAsync();
        foreach ((string game, string options, string sentence) in cases)
        {
            await visit.Prove($$"""{"game":{{game}},"options":{{options}}}""");
            await visit.Shows("#verdict-title", sentence);
        }
    }

    [SlowFact]
    public async Task A_lower_bound_is_rounded_down_and_not_called_enough()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Prove("""
            {"type":"sampled","sense":"profit","players":["A","B","C"],"coalitions":[{"members":["A","B"],"value":2},
              {"members":["A","C"],"value":2},{"members":["B","C"],"value":2},{"members":["A","B","C"],"value":2}]}
            """);

        await visit.Lists("#verdict-title", "It takes a penalty of at least 0.666 on leaving to keep all three together.");
        await visit.Lists("#claim", "Only a lower bound is proven");
        await visit.Counts("#triangle", 0);
    }

    [SlowFact]
    public async Task A_corner_of_the_least_core_is_marked_and_drawn_where_it_is()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Prove(Partners);
        await visit.Shows("#point", "not a bill");
        await visit.Lists("#point [data-title=Least]", "10", "20", "30");
        await visit.Lists("#point [data-title=Most]", "10", "60", "70");
        Assert.Equal(["A", "B and C"], (await visit["#binding tbody th"].AllTextContentsAsync()).Order(StringComparer.Ordinal));
        await Expect(visit["#structure"]).ToContainTextAsync(new Regex("Profits are not submodular: [ABC] .*, but .*[ABC]"));
        Assert.Equal(["0 20 80", "0 70 30", "20 0 80", "20 70 10"], await CornersOf(visit, "core", 100));
        Assert.Equal(["10 20 70", "10 60 30"], await CornersOf(visit, "least-core", 100));

        await visit.WorkOut();
        await visit.Lists("#bill [data-title=Gets]", "10.00", "40.00", "50.00", "100.00");

        await visit.Prove("""{"type":"table","sense":"cost","order":"lexicographic","values":[0,0,0,9,9,9,30]}""");
        await visit.Counts(".triangle .core", 0);
        Assert.Equal(["10 10 10"], await CornersOf(visit, "least-core", 30));
    }

    [SlowFact]
    public async Task A_running_solve_shows_its_bounds_and_a_cancel_keeps_them()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Write(LoadGames.Endless());
        await visit.StartLeastCore();

        await visit.Shows("#bounds-chart", "at most");
        await visit.Counts(".bounds polyline", 2);
        await visit.Press("Cancel");

        await visit.Lists("#claim", "Proven bounds, with a gap");
        await visit.Shows("#details", "The solve was cancelled");
        JsonNode bounds = JsonNode.Parse(await visit.Download("Download JSON"))!["bounds"]!;
        string penalty = (await visit["#verdict-title"].InnerTextAsync()).Split(' ')[3];
        Assert.InRange(Number(penalty) - (double)bounds["upper"]!, 0, 0.01);
    }

    /// <summary>A shape's corners as whole shares, read back from the picture of a game whose stand-alone values are 0.</summary>
    private static async Task<IEnumerable<string>> CornersOf(Visit visit, string shape, double total)
    {
        double[][] frame = await PointsOf(visit, "frame");
        return (await PointsOf(visit, shape)).Select(SharesAt).Distinct().Order(StringComparer.Ordinal);

        string SharesAt(double[] point)
        {
            double first = (frame[1][1] - point[1]) / (frame[1][1] - frame[0][1]);
            double third = ((point[0] - frame[1][0]) / (frame[2][0] - frame[1][0])) - (first / 2);
            return string.Join(' ', new[] { first, 1 - first - third, third }.Select(part => (int)Math.Round(part * total)));
        }
    }

    private static async Task<double[][]> PointsOf(Visit visit, string shape)
    {
        string path = (await visit[$".triangle .{shape}"].GetAttributeAsync("d"))!;
        return [.. path.Trim('M', 'Z').Split('L').Select(point => Array.ConvertAll(point.Split(','), Number))];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
