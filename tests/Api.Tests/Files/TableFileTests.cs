using System.Text;

namespace LeastCore.Api.Tests.Files;

public sealed class TableFileTests(TestService service) : IClassFixture<TestService>
{
    private static readonly double[] Table = [0, 1, 2, 4, 3, 5, 6, 9];
    private readonly HttpClient _client = service.CreateClient();

    /// <summary>Each file lists the coalitions 1, 2, 12, 3, 13, 23 and 123, separated here by slashes.</summary>
    [Theory]
    [InlineData("\"{A}\"/\"{B}\"/\"{A,B}\"/{C}/\"{A, C}\"/\"{C,B}\"/\"{A,B,C}\"", "", "A,B,C")]
    [InlineData("{A}/{B}/{A,B}/{C}/{A, C}/{C,B}/{A,B,C}", "", "A,B,C")]
    [InlineData("\"(0,)\"/\"(1,)\"/\"(0, 1)\"/\"(2,)\"/\"(0, 2)\"/\"(1, 2)\"/\"(0, 1, 2)\"", "", "0,1,2")]
    [InlineData("[0]/[1]/\"[0, 1]\"/[2]/\"[0, 2]\"/\"[1, 2]\"/\"[0, 1, 2]\"", "&players=X,Y,Z", "X,Y,Z")]
    [InlineData("['a b']/['c']/['a b', 'c']/['d']/['a b', 'd']/['c', 'd']/['a b', 'c', 'd']", "", "a b,c,d")]
    [InlineData("New York/R&D/New York+R&D/St-Malo/New York+St-Malo/R&D + St-Malo/New York+R&D+St-Malo", "", "New York,R&D,St-Malo")]
    [InlineData("A/B/A|B/C/A|C/B|C/A|B|C", "", "A,B,C")]
    [InlineData("1/2/1;2/3/1;3/2;3/1;2;3", "", "1,2,3")]
    [InlineData("1/2/1 2/3/1 3/2 3/1 2 3", "", "1,2,3")]
    [InlineData("s_0/s_1/s_0_1/s_2/s_0_2/s_1_2/s_0_1_2", "", "0,1,2")]
    [InlineData("Ann/Bo/ann+BO/Cy/Ann+cy/Bo+Cy/Ann+Bo+Cy", "", "Ann,Bo,Cy")]
    [InlineData("a/A/a+A/B/a+B/A+B/a+A+B", "", "a,A,B")]
    [InlineData("A/B/A+B/C/A+C/B+C/Grand coalition", "", "A,B,C")]
    [InlineData("A/B/AB/C/AC/BC/ABC", "", "A,B,C")]
    [InlineData("1/2/12/3/13/23/123", "", "1,2,3")]
    [InlineData("1/2/3/4/5/6/7", "&members=mask", "1,2,3")]
    [InlineData("001/010/011/100/101/110/111", "&members=mask", "1,2,3")]
    [InlineData("100/010/110/001/101/011/111", "&members=bits&players=X,Y,Z", "X,Y,Z")]
    public async Task Reads_every_way_of_writing_members(string coalitions, string query, string players)
    {
        string rows = string.Concat(coalitions.Split('/').Select((members, i) => $"{members},{Table[i + 1]}\n"));
        foreach (string header in new[] { "coalition,value\n", "" })
        {
            Reply reply = await _client.Import(Uploads.Costs + query, header + rows);
            Assert.Equal(players.Split(','), reply.Players());
            Assert.Equal(Table, reply.ByMask());
        }
    }

    [Theory]
    [InlineData("1\n2\n4\n3\n5\n6\n9", "&order=binary")]
    [InlineData("value\n0\n1\n2\n4\n3\n5\n6\n9", "&order=binary")]
    [InlineData("1,0\n2\n4\n3,0\n5\n6\n9", "&order=binary")]
    [InlineData("1,0\n2,0\n4,0\n3,0\n5,0\n6,0\n9,0", "&order=binary&decimal=comma")]
    [InlineData(",value\n0,0\n1,1\n2,2\n3,4\n4,3\n5,5\n6,6\n7,9", "&order=binary")]
    [InlineData("N = 3\n1, 2, 3, 4, 5, 6, 9", "&order=lexicographic")]
    [InlineData("1 2 3 4 5 6 9", "&order=sizeThenBinary")]
    [InlineData("0 1 2 4\n3 5 6 9", "&order=binary")]
    [InlineData("0 1\n2 4\n3 5\n6 9", "&order=binary&valueColumn=all")]
    [InlineData("v = [1 2 4 3 5 6 9];", "&order=binary")]
    [InlineData("v <- c(1, 2, 3,\n 4, 5, 6, 9)", "&order=lexicographic")]
    [InlineData("v({1}) = 1\nv({2}) = 2\nv({3}) = 3\nv({1,2}) = 4\nv({1,3}) = 5\nv({2,3}) = 6\nv({1,2,3}) = 9", "")]
    [InlineData("1,2,3,loss\n1,0,0,1\n0,1,0,2\n1,1,0,4\n0,0,1,3\n1,0,1,5\n0,1,1,6\n1,1,1,9", "")]
    [InlineData("size;V;N;S;cost\n0;;;;0\n1;x;;;1\n1;;X;;2\n2;x;x;;4\n1;;;x;3\n2;x;;x;5\n2;;x;x;6\n3;x;x;x;9", "")]
    [InlineData("1 0 0 1\n0 1 0 2\n1 1 0 4\n0 0 1 3\n1 0 1 5\n0 1 1 6\n1 1 1 9", "")]
    [InlineData("[1, 2, 4, 3, 5, 6, 9]", "&order=binary")]
    [InlineData("""{"n": 3, "order": "lexicographic", "v": [1, 2, 3, 4, 5, 6, 9]}""", "")]
    [InlineData("""{"": 0, "A": 1, "B": 2, "A,B": 4, "C": 3, "A,C": 5, "B,C": 6, "A,B,C": 9,}""", "")]
    [InlineData(
        """
        {"metadata": {"n_players": 3, "x": 0}, "parameters": {},
         "data": {"Empty": 0, "0": 1, "1": 2, "2": 3, "0,1": 4, "0,2": 5, "1,2": 6, "0,1,2": 9}}
        """,
        "")]
    [InlineData(
        """
        [{"members":[1],"value":1},{"members":[2],"value":2},{"members":[3],"value":3},{"members":[1,2],"value":4},
         {"members":[1,3],"value":5},{"members":[2,3],"value":6},{"members":[1,2,3],"value":9}]
        """,
        "")]
    public async Task Reads_every_shape_of_table(string file, string query) =>
        Assert.Equal(Table, (await _client.Import(Uploads.Costs + query, file)).ByMask());

    [Fact]
    public async Task The_values_of_a_simple_game_are_not_taken_for_a_player()
    {
        Reply reply = await _client.Import("type=table&sense=profit", "value,A,B\n0,1,0\n0,0,1\n1,1,1");

        Assert.Equal(["A", "B"], reply.Players());
        Assert.Equal([0, 0, 0, 1], reply.ByMask());
    }

    [Fact]
    public async Task Numbered_players_take_the_names_that_the_file_states() => Assert.Equal(
        ["age", "income"],
        (await _client.Import(Uploads.Costs, """
            {"metadata": {"player_names": ["age", "income"]}, "data": {"0": 1, "1": 2, "0,1": 4}}
            """)).Players());

    [Theory]
    [InlineData("windows-1251", "Москва", "Тверь")]
    [InlineData("shift_jis", "東京の店", "おおさか")]
    [InlineData("ks_c_5601-1987", "서울특별시와인천광역시", "부산대구대전울산세종제주강릉")]
    [InlineData("gb2312", "重庆市", "西安工厂")]
    public async Task Reads_a_code_page_and_says_which(string codePage, string first, string second)
    {
        string text = $"coalition,value\n{first},1\n{second},2\n{first}+{second},4";
        Reply reply = await _client.Import(Uploads.Costs, CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text));

        Assert.Equal([first, second], reply.Players());
        Assert.Contains(codePage, reply.Notes(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("euc-kr", "서울")]
    [InlineData("gbk", "北京")]
    public async Task A_few_letters_that_can_be_Korean_or_Chinese_are_asked_about(string codePage, string name)
    {
        byte[] file = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"coalition,value\n{name},1\nB,2\nB|{name},4");

        (await _client.Import(Uploads.Costs, file)).IsProblem(400, "encoding", name, $"encoding={codePage}");
        Assert.Equal([name, "B"], (await _client.Import($"{Uploads.Costs}&encoding={codePage}", file)).Players());
    }

    [Fact]
    public async Task A_long_file_is_read_whole()
    {
        static string Members(int mask) => string.Join(';', Enumerable.Range(0, 12).Where(bit => (mask >> bit & 1) == 1));
        IEnumerable<string> rows = Enumerable.Range(1, 4095).Select(mask => $"{Members(mask)},{mask}");

        Reply reply = await _client.Import(Uploads.Costs, string.Join("\r\n", rows.Reverse()));

        Assert.Equal(Enumerable.Range(0, 4096).Select(mask => (double)mask), reply.ByMask());
    }

    [Fact]
    public async Task Options_in_the_query_reach_the_solver()
    {
        const string File = "coalition,value\nA,4\nB,5\nA+B,12";

        const string Query = "TYPE=Table&sense=COST&roundTo=1&shareRanges=true&select=nearest&reference=6,6";
        Reply reply = await _client.Post($"/v1/least-core/file?{Query}", File);

        Assert.Equal(1.5, (double)reply.Ok()["value"]!);
        Assert.Equal(5.5, (double)reply.Json["shareRanges"]![0]!["max"]!);
        Assert.Equal(12, reply.Json["rounded"]!["allocation"]!.AsArray().Sum(share => (double)share!));
        (await _client.Post($"/v1/least-core/file?{Uploads.Costs}&method=fast", File)).IsProblem(400, "method", "cuttingPlane");
        (await _client.Post($"/v1/least-core/file?{Uploads.Costs}&timeLimitSeconds=1e9", File)).IsProblem(400, "options.timeLimitSeconds");
    }
}
