using System.Text.Json;
using System.Text.Json.Nodes;
using LeastCore.Api.CommandLine;
using LeastCore.Api.Tests.Files;
using LeastCore.Api.Tests.Processes;
using LeastCore.Benchmarks;

namespace LeastCore.Api.Tests.Games.Programs;

public sealed class ProgramRouteTests(TestService service) : IClassFixture<TestService>
{
    private const string Query = "type=program&switchPrefix=in_";

    /// <summary>A runway as long as the longest need, of 1, 3 or 6. Littlechild's recursion gives the nucleolus 1/2, 5/4, 17/4.</summary>
    private const string Runway = """
        \* runway *\
        Minimize
         cost: length
        Subject To
         a: length - in_A >= 0
         b: length - 3 in_B >= 0
         c: length - 6 in_C >= 0
        Bounds
         length <= 100
        Binaries
         in_A in_B in_C
        End
        """;

    /// <summary>A left glove and a right one make a pair, worth 5. The file does not say that it maximises.</summary>
    private const string Gloves = """
        NAME gloves
        ROWS
         N worth
         L left
         L right
        COLUMNS
         pairs worth 5 left 1
         pairs right 1
         in_L left -1
         in_R right -1
        RHS
         set left 0
        BOUNDS
         UP set pairs 9
        ENDATA
        """;

    private const string Infeasible = "Minimize\n in_A + in_B + in_C\nSubject To\n in_A + in_C - in_B <= 1\nEnd";

    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task A_model_in_JSON_gets_its_nucleolus_and_a_least_core_with_a_tolerance()
    {
        JsonNode nucleolus = (await _client.Post("/v1/nucleolus", Request(Runway))).Ok();
        JsonNode leastCore = (await _client.Post("/v1/least-core", Request(Runway))).Ok();

        Assert.Equal([0.5, 1.25, 4.25], Shares(nucleolus));
        Assert.Null(nucleolus["exactAllocation"]);
        Assert.Equal(("optimal", "numericalSolver"), ((string)leastCore["status"]!, (string)leastCore["bounds"]!["upperProof"]!));
        Assert.Equal(-0.5, (double)leastCore["value"]!, (double)leastCore["bounds"]!["tolerance"]!);
        Assert.Null(leastCore["exactValue"]);
    }

    [Fact]
    public async Task An_imported_file_is_a_game_that_can_be_posted()
    {
        Reply imported = await _client.Import("type=program&switches=in_C,in_A,in_B&players=Cy,Ann,Bo", Runway.ReplaceLineEndings("\r\n"));
        JsonNode result = (await _client.Post("/v1/nucleolus", JsonSerializer.Serialize(new { game = imported.Game() }))).Ok();

        Assert.Equal("lp", (string)imported.Json["reading"]!["format"]!);
        Assert.Equal([4.25, 0.5, 1.25], Shares(result));
    }

    [Fact]
    public async Task An_MPS_file_with_no_sense_is_minimised_with_a_note_unless_the_query_says_profit()
    {
        Reply unsaid = await _client.Import(Query, Gloves);
        Reply maximised = await _client.Post($"/v1/shapley/file?{Query}&sense=profit", Gloves);

        Assert.Contains("sense=profit", unsaid.Notes(), StringComparison.Ordinal);
        Assert.Equal([2.5, 2.5], Shares(maximised.Ok()));
    }

    [Theory]
    [InlineData("", "type", "program")]
    [InlineData("type=voting&quota=1", "type", "program")]
    [InlineData("type=program", "switchPrefix", "in_")]
    public async Task A_file_without_its_type_or_its_switches_is_asked_for_them(string query, string field, string choice)
    {
        Reply reply = await _client.Import(query, Runway);

        reply.IsProblem(400, field);
        Assert.Equal(choice, (string)reply.Json["choices"]![field]![0]!);
    }

    [Fact]
    public async Task The_command_line_reads_a_model()
    {
        using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Runway));
        using var output = new MemoryStream();
        using var messages = new StringWriter();

        int code = await Commands.RunAsync(
            "nucleolus - --type program --switch-prefix in_".Split(' '), new Terminal(input, output, messages, false));

        Assert.Equal(0, code);
        Assert.Equal([0.5, 1.25, 4.25], Shares(JsonNode.Parse(output.ToArray())!));
    }

    [Fact]
    public async Task A_job_is_accepted_unsolved_and_then_names_its_infeasible_coalition()
    {
        string id = await _client.Submit(JobCalls.AsJob(Request(Infeasible)));

        JsonNode job = await _client.Ended(id, "failed");

        Assert.Equal("infeasibleCoalition", (string)job["error"]!["code"]!);
        (await _client.Post("/v1/least-core", Request(Infeasible))).IsProblem(422, "game.model", "{A, C}");
    }

    [Fact]
    public async Task A_model_past_a_limit_gets_a_413()
    {
        await using TestService small = TestService.With(("Limits:ModelBytes", "100"));
        HttpClient client = small.CreateClient();
        string manyRows = $"Minimize\n x\nSubject To\n{string.Concat(Enumerable.Repeat("x>=0\n", 100_001))}End";

        (await client.Post("/v1/least-core", Request(Runway))).IsProblem(413, "game.model", "the limit is 100");
        (await client.Import(Query, Runway)).IsProblem(413, "file", "the limit is 100");
        (await _client.Import(Query, manyRows)).IsProblem(413, "game.model", "rows");
    }

    [Theory]
    [InlineData(Runway)]
    [InlineData(Gloves)]
    public async Task A_damaged_model_is_solved_or_refused_and_one_cut_short_is_always_refused(string model)
    {
        string[] insertions = ["1e308", "NaN", "-", "inf", "\n", ":", "[", "0", "1e-300", " End ", "'MARKER'", "9e14", "\u2028", "<="];
        var random = new Random(1);
        for (int trial = 0; trial < Effort.Cases(40, 300); trial++)
        {
            int at = random.Next(model.Length - 3);
            string damaged = model.Remove(at, random.Next(4)).Insert(at, insertions[random.Next(insertions.Length)]);
            Reply reply = await _client.Post($"/v1/least-core/file?{Query}", damaged);
            Assert.True(reply.Status is 200 or 400 or 422, $"HTTP {reply.Status} for {damaged}");
            Assert.Equal(400, (await _client.Post($"/v1/least-core/file?{Query}", model[..at])).Status);
        }
    }

    /// <summary>A real process, since native solvers write straight to its output.</summary>
    [Fact]
    public async Task No_text_of_a_model_reaches_the_log()
    {
        await using ServiceProcess process = await RealProcesses.StartAsync();
        string whole = Runway.Replace("Binaries", "Generals length").Replace("3 in_B", "2.5 in_B");
        string[] models = [Runway, whole, Runway.Replace(">= 0", "^ 2"), Runway.Replace("<= 100", "<= -1")];

        foreach (string model in models)
            await process.Client.Post("/v1/least-core", Request(model.Replace("length", "secret")));
        await process.Client.Get("/v1/jobs");

        string log = await Eventually.Get(() => Task.FromResult(process.Log), text => text.Contains("/v1/jobs", StringComparison.Ordinal));
        Assert.DoesNotContain("secret", log, StringComparison.Ordinal);
        Assert.All(log.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.StartsWith("{", line, StringComparison.Ordinal));
    }

    private static string Request(string model) =>
        JsonSerializer.Serialize(new { game = new { type = "program", switchPrefix = "in_", model } });

    private static double[] Shares(JsonNode result) => [.. result["allocation"]!.AsArray().Select(share => Math.Round((double)share!, 9))];
}
