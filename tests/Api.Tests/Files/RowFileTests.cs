namespace LeastCore.Api.Tests.Files;

public sealed class RowFileTests(TestService service) : IClassFixture<TestService>
{
    private const string Jobs = """{"type":"scheduling","players":["A","B"],"processingTimes":[3,5],"weights":[4,1]}""";
    private const string Unknowns = "-1 -1 -1 -1 -1 -1 -1";
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("A,3,4\nB,5,1", "", "processing times from column 2")]
    [InlineData("job p w\nA  3\t4\nB 5 1", "", "space")]
    [InlineData("# job,weight,time\nA,4,3\nB,1,5", "", "'time'")]
    [InlineData("Year,2026\nJob,Time,Weight\n,min,-\nA,3,4\nB,5,1\nTotal,8,5", "", "totals")]
    [InlineData("Details,Values\nJob,Time,Weight,Due date\nA,3,$4,9\nB,5,$1,7", "", "'Due date'")]
    [InlineData("| Job | Time | Weight |\n|---|---|---|\n| A | 3 | 4 |\n| B | 5 | 1 |", "", "pipe")]
    [InlineData("x,y,z\nA,4,3\nB,1,5", "&timeColumn=C&weightColumn=Y&quota=3", "quota does not apply")]
    [InlineData("""[{"name":"A","weight":4,"duration":3},{"duration":5,"name":"B","weight":1}]""", "", "'duration'")]
    public async Task Reads_jobs_and_notes_each_guess(string file, string query, string note)
    {
        Reply reply = await _client.Import($"type=scheduling{query}", file);

        reply.Holds(Jobs);
        Assert.Contains(note, reply.Notes(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Zoë", "Zoe\u0308", true)]
    [InlineData("Acme Ltd", "Acme Ltd.", true)]
    [InlineData("Cy", "Ｃｙ", true)]
    [InlineData("Al Bo", "Al\u00A0Bo", true)]
    [InlineData("Zoë", "Zoé", false)]
    [InlineData("1.1", "11", false)]
    public async Task Names_that_look_alike_are_pointed_out(string first, string second, bool areAlike)
    {
        Reply reply = await _client.Import("type=pairwise", $"from,to,cost\n{first},X,1\n{second},Y,2");

        Assert.Equal([first, "X", second, "Y"], reply.Players());
        Assert.Equal(areAlike, reply.Notes().Contains("look alike", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("farms-share-a-harvester.csv", Uploads.Costs, "-2000/3")]
    [InlineData("print-jobs.csv", "type=scheduling", "265")]
    public async Task The_sample_files_solve(string name, string query, string value)
    {
        byte[] file = await File.ReadAllBytesAsync(Path.Combine(TestService.Root, "examples", "files", name));
        Assert.Equal(value, (string)(await _client.Post($"/v1/least-core/file?{query}", file)).Ok()["exactValue"]!);
    }

    [Fact]
    public async Task A_workload_trace_leaves_out_jobs_that_did_not_run()
    {
        Reply reply = await _client.Import("type=scheduling", $"""
            ; Version: 2.2
              1 0 -1 30  4 -1 -1 -1 -1 -1 1 {Unknowns}
              2 5 -1  0  8 -1 -1 -1 -1 -1 1 {Unknowns}
              3 6 -1 -1  8 -1 -1 -1 -1 -1 5 {Unknowns}
              7 9 -1 12 -1 -1 -1 16 -1 -1 1 {Unknowns}
            """);

        reply.Holds("""{"type":"scheduling","players":["1","7"],"processingTimes":[30,12],"weights":[4,16]}""");
        Assert.Contains("Skipped 2", reply.Notes(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "type=pairwise",
        "4 2 \n1 2 5\n2 3 1\n",
        """{"type":"pairwise","players":["1","2","3","4"],"pairs":[{"a":"1","b":"2","cost":5},{"a":"2","b":"3","cost":1}]}""")]
    [InlineData(
        "type=pairwise",
        "10 9\n9 2\n",
        """{"type":"pairwise","players":["10","9","2"],"pairs":[{"a":"10","b":"9","cost":1},{"a":"9","b":"2","cost":1}]}""")]
    [InlineData(
        "type=matroid&weightColumn=rate",
        "from_bus,to_bus,b,rate\n1,2,0.1,7\n2,2,0.2,8",
        """{"type":"matroid","weights":[7,8],"matroid":{"kind":"graphic","edges":[["1","2"],["2","2"]]}}""")]
    [InlineData(
        "type=voting&quota=3",
        "party,votes,population\nTotal,2,1.500\nShell,2,9.1",
        """{"type":"voting","players":["Total","Shell"],"weights":[2,2],"quota":3}""")]
    [InlineData(
        "type=voting&quota=3", "party,2024\nRed,2\nBlue,2", """{"type":"voting","players":["Red","Blue"],"weights":[2,2],"quota":3}""")]
    [InlineData(
        "type=facility",
        "customer,1,2,Total\n7,3,,3\n8,1,2,3",
        """{"type":"facility","players":["1","2"],"customers":[{"name":"7","profits":{"1":3}},{"name":"8","profits":{"1":1,"2":2}}]}""")]
    [InlineData(
        "type=facility",
        "5,0\n3,4",
        """{"type":"facility","players":["1","2"],"customers":[{"profits":{"1":5}},{"profits":{"1":3,"2":4}}]}""")]
    [InlineData(
        "type=congestion&cost=piecewiseLinear&breakpoints=2&slopes=1,3",
        "A,B\n1,4",
        """
        {"type":"congestion","players":["A","B"],
         "resources":[{"loads":{"A":1,"B":4},"cost":{"kind":"piecewiseLinear","breakpoints":[2],"slopes":[1,3]}}]}
        """)]
    public async Task Reads_edges_votes_and_matrices(string query, string file, string game) =>
        (await _client.Import(query, file)).Holds(game);
}
