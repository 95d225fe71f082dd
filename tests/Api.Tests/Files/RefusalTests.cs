using System.Text;

namespace LeastCore.Api.Tests.Files;

public sealed class RefusalTests(TestService service) : IClassFixture<TestService>
{
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("sense=cost", "coalition,cost\nA,1\nB,2\nA+B,4", "type", "table")]
    [InlineData("type=table", "coalition,cost\nA,1\nB,2\nA+B,4", "sense", "cost")]
    [InlineData(Uploads.Costs, "1\n2\n4", "order", "binary")]
    [InlineData(Uploads.Costs, "coalition,cost,profit\nA,1,1\nB,2,2\nA+B,4,3", "valueColumn", "cost")]
    [InlineData(Uploads.Costs, "coalition,2025,2026\nA,1,1\nB,2,2\nA+B,4,3", "valueColumn", "2026")]
    [InlineData(Uploads.Costs, "left,right,cost\nA,B,1\nB,A,2\nA+B,A+B,4", "coalitionColumn", "right")]
    [InlineData(Uploads.Costs, "coalition,cost\n1,1\n2,2\n3,4", "members", "mask")]
    [InlineData($"{Uploads.Costs}&order=binary", "0,0\n1,5\n2,25\n3,75", "valueColumn", "2")]
    [InlineData(Uploads.Costs, """{"old": [1, 2, 4], "new": [1, 2, 5], "order": "binary"}""", "valueColumn", "new")]
    [InlineData("type=scheduling", "job;time;weight\nA;1.200;1\nB;30;2", "decimal", "comma")]
    [InlineData("type=scheduling", "job\ttime\tweight\nA\t1,200\t1\nB\t30\t2", "decimal", "point")]
    [InlineData("type=scheduling", "job,x,y\nA,3,1\nB,5,2", "timeColumn", "y")]
    [InlineData("type=scheduling", "job,time,deadline\nA,3,1\nB,5,2", "weightColumn", "none")]
    [InlineData("type=scheduling", "job,time,weight\nA,3,1\nB,5,2\nTotal,9,4", "totalRow", "true")]
    [InlineData("type=matroid", "1 2 4\n2 3 5", "kind", "graphic")]
    [InlineData("type=matroid", "from,to,r,x\n1,2,4,1\n2,3,5,1", "weightColumn", "x")]
    [InlineData("type=voting", "A,3\nB,2", "quota", "3")]
    [InlineData("type=facility", "1,2,3\n5,0,2\n4,4,1", "headerRow", "1")]
    [InlineData("type=facility", "zone,A,B\n1,5,2\n2,4,4\n3,0,1", "nameColumn", "zone")]
    [InlineData("type=facility", "customer,A,B,demand\nx,5,2,9\ny,4,4,9", "ignoreColumns", "demand")]
    [InlineData("type=congestion&coefficient=1&exponent=2", "A,B\n5,2", "kind", "power")]
    public async Task A_file_that_can_mean_two_things_names_the_field_that_settles_it(
        string query, string file, string field, string answer)
    {
        Reply refusal = await _client.Import(query, file);

        refusal.IsProblem(400, field, field);
        Assert.Equal("ambiguousFile", (string)refusal.Json["code"]!);
        Assert.NotNull((await _client.Import($"{query}&{field}={answer}", file)).Game());
    }

    [Theory]
    [InlineData(Uploads.Costs, "Title\n\ncoalition,value\nA,1\n\nB,n/a\nA+B,4", "row 6, column 2", "'n/a'")]
    [InlineData(Uploads.Costs, "coalition,value\nA,\nB,2\nA+B,4", "row 2, column 2", "empty")]
    [InlineData(Uploads.Costs, "coalition,value\nA,1e999\nB,2\nA+B,4", "row 2, column 2", "overflow")]
    [InlineData(Uploads.Costs, "coalition,value\nA,1.5\nB,\"2,5\"\nA+B,4", "row 3, column 2", "decimal mark")]
    [InlineData(Uploads.Costs, "coalition,value\nA,1\nB,2,5\nA+B,4", "row 3, column 3", "quotes")]
    [InlineData(Uploads.Costs, "coalition,value\nA,$1\nB,€2\nA+B,$4", "row 3, column 2", "currency")]
    [InlineData(Uploads.Costs, "coalition,value\nA,1\nB,2\nA+B,4\nB+A,4", "row 5, column 1", "{A, B} twice")]
    [InlineData(Uploads.Costs, "coalition,value\nA,1\nA+B,4", "file", "{B} is missing")]
    [InlineData(Uploads.Costs, "coalition,value\n{},3\nA,1\nB,2\nA+B,4", "row 2, column 1", "subtractEmptyValue")]
    [InlineData(Uploads.Costs, "A,B,C,value\n1,0,0,1\n0,1,0,2\n0,1,2,4\n1,1,1,5", "row 4, column 3", "0 or 1")]
    [InlineData(Uploads.Costs, """{"A": 1, "B": null, "A,B": 4}""", "['B']", "number")]
    [InlineData(Uploads.Costs, """{"A": 1, "B": """, "file", "JSON")]
    [InlineData(Uploads.Costs, """{"n": 3, "values": {"A": 1, "B": 2, "A,B": 4}}""", "file", "3 players")]
    [InlineData($"{Uploads.Costs}&order=binary", "1\n2\n3\n4\n5", "file", "7 or 8")]
    [InlineData($"{Uploads.Costs}&order=binary", "1\n2\n3\nx\n5\n6\n7", "row 4, column 1", "'x'")]
    [InlineData("type=sampled&sense=cost", "A+B,1\nB+C,2", "file", "grand coalition")]
    [InlineData("type=scheduling", "A,n/a,1\nB,2,3\nC,4,5", "row 1, column 2", "'n/a'")]
    [InlineData("type=scheduling", "job,time,weight\nA,0,1\nB,2,3", "row 2, column 2", "above 0")]
    [InlineData("type=scheduling", "job,time,weight\nA,1,1\nA,2,3", "row 3, column 1", "row 2")]
    [InlineData("type=scheduling", "job,time,weight,note\nA,1,1,ok\nB,1,1,\"odd\nC,2,3,ok\n", "row 3", "quotation")]
    [InlineData("type=scheduling", "job,time,weight", "file", "no rows")]
    [InlineData("type=scheduling", " \n", "file", "empty")]
    [InlineData("type=scheduling", "\u0001\u0002\u0003\u0004", "file", "not text")]
    [InlineData("type=scheduling&sense=profit", "A,1,1\nB,2,3", "sense", "cost game")]
    [InlineData("type=scheduling&colour=red", "A,1,1\nB,2,3", "colour", "unknown")]
    [InlineData("type=scheduling&timeColumn=span", "job,time,weight\nA,1,1\nB,2,3", "timeColumn", "'time'")]
    [InlineData("type=voting&quota=2", "A,-1\nB,2", "row 1, column 2", "0 or more")]
    [InlineData("type=voting", """{"type":"scheduling","processingTimes":[1,2],"weights":[1,1]}""", "type", "scheduling")]
    [InlineData("type=pairwise", "3 3\n1 2 1\n2 3 1", "row 1, column 2", "3 edges")]
    [InlineData("type=pairwise", "3 2\n1 2 1\n2 4 1", "row 3, column 2", "1 to 3")]
    [InlineData("type=pairwise", "1 2 1\n2 3 -1", "row 2, column 3", "0 or more")]
    [InlineData("type=facility", "customer,A,B\nx,1,#DIV/0!\ny,2,3", "row 2, column 3", "#DIV/0!")]
    public async Task A_wrong_file_is_refused_at_its_place(string query, string file, string place, string words) =>
        (await _client.Import(query, file)).IsProblem(400, place, words);

    [Fact]
    public async Task A_file_in_two_encodings_is_not_guessed_at() =>
        (await _client.Import("type=voting&quota=2", [.. "Zoë,1\nRen"u8, 0xE9, .. ",2"u8])).IsProblem(400, "encoding", "line 1");

    [Fact]
    public async Task Limits_hold_for_files()
    {
        await using var small = TestService.With(("Limits:JsonBytes", "100"), ("Limits:Players", "2"), ("Limits:TablePlayers", "2"));
        HttpClient client = small.CreateClient();

        (await client.Import("type=scheduling", new string('x', 101))).IsProblem(413, "file", "101", "100");
        (await client.Import("type=scheduling", "A,1,1\nB,1,1\nC,1,1")).IsProblem(413, "file", "3 players");
        (await client.Import($"{Uploads.Costs}&order=binary", Uploads.Npy(new double[8]))).IsProblem(413, "file", "3 players");
    }

    [Fact]
    public async Task No_damage_to_a_file_fails_the_service()
    {
        (string Query, byte[] File)[] sound =
        [
            (Uploads.Costs, "Costs\ncoalition;value\n{A};1,5\n{B};2\n\"{A, B}\";4\n"u8.ToArray()),
            ("type=sampled&sense=cost", "A,B,v\n1,0,1\n0,1,2\n1,1,4"u8.ToArray()),
            (Uploads.Costs, """{"n":2,"values":{"0":1,"1":2,"0,1":4}}"""u8.ToArray()),
            ($"{Uploads.Costs}&order=binary", "1\n2\n4\n"u8.ToArray()),
            ($"{Uploads.Costs}&members=mask", "1,5\n2,6\n3,9\n"u8.ToArray()),
            ("type=scheduling", "job,p,w\nA,1,2\nB,3,4\nTotal,4,6"u8.ToArray()),
            ("type=scheduling", """[{"p":1,"w":2},{"p":3,"w":4}]"""u8.ToArray()),
            ("type=pairwise", "3 2\n1 2 1\n2 3 1"u8.ToArray()),
            ("type=facility", ",1,2\nx,1,\ny,3,4"u8.ToArray()),
            ($"{Uploads.Costs}&order=binary", Uploads.Npy(0, 1, 2, 4)),
        ];
        byte[] marks = Encoding.Latin1.GetBytes(",;\n\"{}[]():+ 019x\0\u00FF");
        var random = new Random(7);
        for (int trial = 0; trial < 1500; trial++)
        {
            (string query, byte[] file) = sound[trial % sound.Length];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(file.Length + 1), end = Math.Min(file.Length, at + random.Next(random.Next(2) == 0 ? 2 : 30));
                file = [.. file[..at], .. random.GetItems(marks, random.Next(2)), .. file[end..]];
            }

            Reply reply = await _client.Import(query, file);
            Assert.True(reply.Status is 200 or 400 or 413 or 422, $"{query}: {Encoding.Latin1.GetString(file)}");
        }
    }
}
