using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace LeastCore.Api.Tests.CompactGames;

/// <summary>Most of these use the cost |S|², under which k of n players overpay k(n − k); so z* is n²/4 for even n.</summary>
public class RemoteGameTests
{
    [Fact]
    public async Task A_small_game_is_enumerated_in_batches_with_its_context_and_the_configured_headers()
    {
        await using LoopbackSource source = await LoopbackSource.Start(Squares, ("BatchSize", "100"));
        Assert.Equal("25", (string?)(await source.Solve(10, """ "context":{"Year":[2030]}, """)).Ok()["exactValue"]);

        IEnumerable<JsonNode?> coalitions = source.Calls.SelectMany(call => call.Body["coalitions"]!.AsArray());
        string[] asked = [.. coalitions.Select(members => members!.ToJsonString())];
        Assert.Equal((1023, 1023), (asked.Length, asked.Distinct().Count()));
        Assert.InRange(source.Calls.Count, 11, 12);
        Assert.All(
            source.Calls,
            call => Assert.Equal((LoopbackSource.Secret, """{"Year":[2030]}"""), (call.Token, call.Body["context"]!.ToJsonString())));
    }

    [Fact]
    public async Task A_large_game_gets_an_upper_bound_only_on_the_word_that_it_is_structured()
    {
        await using LoopbackSource source = await LoopbackSource.Start(Squares);
        JsonNode assumed = (await source.Solve(30, """ "assumeStructured":true, """, """{"maxEvaluations":400}""")).Ok();
        Assert.InRange(source.Calls.Sum(call => call.Body["coalitions"]!.AsArray().Count), 31, 400);
        Assert.Equal(
            ("bounded", "evaluationLimit", "assumed"),
            ((string?)assumed["status"], (string?)assumed["stoppedBy"], (string?)assumed["structure"]!["basis"]));
        Assert.InRange(225, (double)assumed["bounds"]!["lower"]!, (double)assumed["bounds"]!["upper"]!);

        JsonNode unknown = (await source.Solve(30, options: """{"maxEvaluations":1000}""")).Ok();
        Assert.Equal("lowerBoundOnly", (string?)unknown["status"]);
        Assert.InRange((double)unknown["value"]!, 30, 225);
    }

    [Fact]
    public async Task Values_that_contradict_the_assumption_withdraw_the_upper_bound()
    {
        static double Cost(int size) => Math.Min(size * size, 400 + size);
        await using LoopbackSource source = await LoopbackSource.Start(body => LoopbackSource.BySize(body, Cost));
        JsonNode result = (await source.Solve(30, """ "assumeStructured":true, """, """{"maxEvaluations":600}""")).Ok();
        Assert.Null(result["bounds"]!["upper"]);
        Assert.NotNull(result["structure"]!["witness"]);
        Assert.Contains("assumeStructured", (string)result["notes"]![0]!, StringComparison.Ordinal);
    }

    /// <summary>By symmetry equal shares are optimal, so z* is the most that a coalition of some size overpays under them.</summary>
    [Fact]
    public async Task A_source_that_searches_closes_a_large_game_without_structure()
    {
        const int n = 26;
        static double Cost(int size) => (3 * size) + (size * size % 7);
        await using LoopbackSource source = await LoopbackSource.Start(
            body => body["allocation"] is { } shares ? Search(shares.Deserialize<double[]>()!) : LoopbackSource.BySize(body, Cost),
            ("SeparationUrl", "{0}/separation"));
        JsonNode result = (await source.Solve(n, options: """{"timeLimitSeconds":300}""")).Ok();
        Assert.Equal(("optimal", "source"), ((string?)result["status"], (string?)result["bounds"]!["upperProof"]));
        Assert.Equal(Enumerable.Range(1, n - 1).Max(size => (size * Cost(n) / n) - Cost(size)), (double)result["value"]!, tolerance: 1e-8);

        static IResult Search(double[] shares)
        {
            int[] falling = [.. Enumerable.Range(1, n).OrderByDescending(player => shares[player - 1])];
            var worst = Enumerable.Range(1, n - 1).Select(size => new { members = falling[..size], value = Cost(size) }).ToArray();
            double upperBound = worst.Max(entry => entry.members.Sum(player => shares[player - 1]) - entry.value);
            return Results.Json(new { coalitions = worst, upperBound });
        }
    }

    [Fact]
    public async Task A_passing_failure_is_retried()
    {
        int calls = 0;
        await using LoopbackSource source = await LoopbackSource.Start(body => ++calls <= 2 ? Results.StatusCode(503) : Squares(body));
        Assert.Equal("1", (string?)(await source.Solve(2)).Ok()["exactValue"]);
    }

    [Fact]
    public async Task A_retry_waits_as_long_as_the_source_asks()
    {
        Stopwatch? sinceRefusal = null;
        await using LoopbackSource source = await LoopbackSource.Start((body, context) =>
        {
            sinceRefusal ??= Stopwatch.StartNew();
            context.Response.Headers.RetryAfter = "1";
            return Task.FromResult(sinceRefusal.Elapsed.TotalSeconds < 0.9 ? Results.StatusCode(429) : Squares(body));
        });
        Assert.Equal("1", (string?)(await source.Solve(2)).Ok()["exactValue"]);
        Assert.Equal(2, source.Calls.Count);
    }

    [Theory]
    [InlineData("3600")]
    [InlineData("Fri, 01 Jan 2100 00:00:00 GMT")]
    public async Task A_source_that_asks_for_too_long_a_wait_is_not_asked_again(string retryAfter)
    {
        await using LoopbackSource source = await LoopbackSource.Start((_, context) =>
        {
            context.Response.Headers.RetryAfter = retryAfter;
            return Task.FromResult(Results.StatusCode(429));
        });
        (await source.Solve(2)).IsProblem(502, "game.source", "status 429", "more than 60 seconds");
        Assert.Single(source.Calls);
    }

    [Fact]
    public async Task Only_the_job_itself_asks_its_source()
    {
        const string Job = """{"task": "leastCore", "game": {"type": "remote", "sense": "cost", "source": "model", "players": [1, 2]}}""";
        await using LoopbackSource source = await LoopbackSource.Start(Squares);
        HttpClient client = source.ServiceClient();
        await client.Ended(await client.Submit(Job), "succeeded");
        Assert.Single(source.Calls);
    }

    [Theory]
    [InlineData(500, LoopbackSource.Secret, 3, "status 500")]
    [InlineData(401, LoopbackSource.Secret, 1, "status 401")]
    [InlineData(307, "", 1, "redirects")]
    [InlineData(200, LoopbackSource.Secret, 1, "not JSON")]
    [InlineData(200, "[1,1,4]", 1, "'values'")]
    [InlineData(200, """{"values":[1,1]}""", 1, "2 values for 3")]
    [InlineData(200, """{"values":[1,null,4]}""", 1, "not a number")]
    [InlineData(200, """{"values":[1,1e999,4]}""", 1, "not a number")]
    [InlineData(200, $$"""{"values":[1,"{{LoopbackSource.Secret}}",4]}""", 1, "not a number")]
    [InlineData(200, $$"""{"values":[1,1,4],"padding":"{{LoopbackSource.Secret}}{{LoopbackSource.Secret}}"}""", 1, "limit of 80 bytes")]
    public async Task A_failed_or_nonsensical_source_is_a_502_that_leaks_nothing(int status, string text, int calls, string word)
    {
        await using LoopbackSource source = await LoopbackSource.Start(
            (_, context) =>
            {
                context.Response.Headers.Location = "/moved";
                return Task.FromResult(Results.Text(text, statusCode: status));
            },
            ("ReplyBytes", "80"));
        Reply reply = await source.Solve(2);
        reply.IsProblem(502, "game.source", "'model'", word);
        Assert.DoesNotContain(LoopbackSource.Secret, reply.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("127.0.0.1", reply.Text, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Repeat("/values", calls), source.Calls.Select(call => call.Path));
    }

    [Fact]
    public async Task A_source_that_hangs_up_is_a_502()
    {
        await using LoopbackSource source = await LoopbackSource.Start((_, context) =>
        {
            context.Abort();
            return Task.FromResult(Results.Empty);
        });
        (await source.Solve(2)).IsProblem(502, "game.source", "broke off");
    }

    [Theory]
    [InlineData("0.2", "{}", "within 0.2 seconds")]
    [InlineData("600", """{"timeLimitSeconds":0.2}""", "time limit")]
    public async Task A_source_that_never_ends_its_reply_is_a_502(string timeout, string options, string word)
    {
        await using LoopbackSource source = await LoopbackSource.Start(
            (_, context) => Stall(context), ("TimeoutSeconds", timeout), ("Retries", "0"));
        (await source.Solve(2, options: options)).IsProblem(502, "game.source", word);
    }

    [Fact]
    public async Task A_source_that_stalls_later_leaves_the_bounds_so_far()
    {
        int calls = 0;
        await using LoopbackSource source = await LoopbackSource.Start(
            (body, context) => ++calls <= 2 ? Task.FromResult(Squares(body)) : Stall(context), ("TimeoutSeconds", "600"));

        // The first solve takes one call, and warms up both ends.
        (await source.Solve(2)).Ok();
        JsonNode result = (await source.Solve(10, """ "assumeStructured":true, """, """{"timeLimitSeconds":1.5}""")).Ok();
        Assert.Equal("timeLimit", (string?)result["stoppedBy"]);
        Assert.InRange(25, (double)result["bounds"]!["lower"]!, (double)result["bounds"]!["upper"]!);
    }

    [Theory]
    [InlineData("""{"coalitions":[],"upperBound":1}""", "upperBound")]
    [InlineData("""{"coalitions":[{"members":[1],"value":7}]}""", "both 1 and 7")]
    [InlineData($$"""{"coalitions":[{"members":["{{LoopbackSource.Secret}}"],"value":1}]}""", "not a player")]
    [InlineData("""{"coalitions":[{"members":[1,2]}]}""", "not a number")]
    public async Task A_nonsensical_separation_is_a_502(string text, string word)
    {
        await using LoopbackSource source = await LoopbackSource.Start(
            body => body["allocation"] is null ? Squares(body) : Results.Text(text), ("SeparationUrl", "{0}/separation"));
        Reply reply = await source.Solve(30);
        reply.IsProblem(502, "game.source", word);
        Assert.DoesNotContain(LoopbackSource.Secret, reply.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Url", "ftp://127.0.0.1/values")]
    [InlineData("Retries", "-1")]
    [InlineData("Headers:X-Token", "two\nlines")]
    [InlineData("Ulr", "misspelt")]
    public async Task A_bad_setting_stops_the_start(string key, string value)
    {
        string failure = await FailedStart.With(("Sources:model:Url", "http://127.0.0.1/values"), ($"Sources:model:{key}", value));
        Assert.Contains(key, failure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_example_source_agrees_with_itself_by_enumeration_and_by_its_own_search()
    {
        string script = Path.Combine(TestService.Root, "examples", "source", "dock.py");
        using Process python = Process.Start(new ProcessStartInfo("python3", [script, "0"]) { RedirectStandardOutput = true })!;
        try
        {
            string url = (await python.StandardOutput.ReadLineAsync())!, example = TestService.Example("remote-carriers-share-a-dock");
            await using TestService plain = TestService.With(("Sources:dock:Url", $"{url}/values"));
            await using TestService searching = TestService.With(
                ("Sources:dock:Url", $"{url}/values"), ("Sources:dock:SeparationUrl", $"{url}/separation"));
            JsonNode enumerated = (await plain.CreateClient().Post("/v1/least-core", example)).Ok();
            JsonNode searched = (await searching.CreateClient().Post("/v1/least-core", example)).Ok();

            Assert.Equal(("optimal", "enumeration"), ((string?)enumerated["status"], (string?)enumerated["bounds"]!["upperProof"]));
            Assert.Equal(("optimal", "source"), ((string?)searched["status"], (string?)searched["bounds"]!["upperProof"]));
            Assert.Equal((double)enumerated["value"]!, (double)searched["value"]!, tolerance: 1e-8);
        }
        finally
        {
            python.Kill();
        }
    }

    private static IResult Squares(JsonNode body) => LoopbackSource.BySize(body, size => size * size);

    private static async Task<IResult> Stall(HttpContext context)
    {
        await context.Response.WriteAsync("""{"values":[""");
        await Task.Delay(TimeSpan.FromMinutes(1), context.RequestAborted);
        return Results.Empty;
    }
}
