namespace LeastCore.Api.Tests.Files;

public sealed class MeterFileTests(TestService service) : IClassFixture<TestService>
{
    private const string Energy = "type=energy&sellPrice=0.1";
    private const string Priced = $"{Energy}&buyPrice=0.3";
    private const string Street = """
        {"type":"energy","players":["Ann","Bo"],"netLoads":[[1,0.2,3],[-2,5,0]],"buyPrice":[0.3,0.4,0.3],"sellPrice":0.1}
        """;

    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("Time,Ann,Bo,Price\n1,1,-2,0.3\n2,0.2,5,0.4\n3,3,0,0.3")]
    [InlineData("Ann,Bo,Buy price (EUR/kWh)\n1,-2,0.3\n0.2,5,0.4\n3,0,0.3")]
    [InlineData("Hour,Ann,Bo,Total,Price\n0,1,-2,-1,0.3\n1,0.2,5,5.2,0.4\n2,3,0,3,0.3\nTotal,4.2,3,7.2,")]
    [InlineData("Datum;Uhrzeit;Ann;Bo;Preis\n01.08.2026;23:00;1;-2;0,3\n02.08.2026;00:00;0,2;5;0,4\n02.08.2026;01:00;3;0;0,3")]
    [InlineData("Date,Hour,Ann,Bo,Price\n2026-08-01,1,1,-2,0.3\n2026-08-01,2,0.2,5,0.4\n2026-08-01,3,3,0,0.3")]
    [InlineData("Month,Day,Hour,Ann,Bo,Price\n7,31,24,1,-2,0.3\n8,1,1,0.2,5,0.4\n8,1,2,3,0,0.3")]
    [InlineData("Start,End,Ann,Bo,Price\n08:00,09:00,1,-2,0.3\n09:00,10:00,0.2,5,0.4\n10:00,11:00,3,0,0.3")]
    [InlineData("t,Ann use,Ann PV,Bo use,Bo PV,Price\n1,1,0,1,3,0.3\n2,0.3,0.1,5,0,0.4\n3,3,0,1,1,0.3")]
    [InlineData("Home,08:00,09:00,10:00\nAnn,1,0.2,3\nBo,-2,5,0\nPrice,0.3,0.4,0.3")]
    [InlineData("t,member,use,generation,price\n3,Ann,3,0,0.3\n2,Ann,0.3,0.1,0.4\n1,Ann,1,0,0.3\n1,Bo,1,3,\n2,Bo,5,0,\n3,Bo,1,1,")]
    [InlineData("t,who,kWh,price\n1,Ann,1,0.3\n1,Bo,-2,0.3\n2,Ann,0.2,0.4\n2,Bo,5,0.4\n3,Ann,3,0.3\n3,Bo,0,0.3")]
    [InlineData("t,home,import,export,price\n1,Ann,1,,0.3\n2,Ann,0.2,,0.4\n3,Ann,3,,0.3\n1,Bo,0,2,0.3\n2,Bo,5,0,0.4\n3,Bo,0,0,0.3")]
    [InlineData("t,name,net,price\n1,Ann,1,0.3\n2,Ann,0.2,0.4\n3,Ann,3,0.3\n1,Bo,-2,\n2,Bo,5,\n3,Bo,0,\n1,Sum,-1,\n2,Sum,5.2,\n3,Sum,3,")]
    [InlineData("t,Ann,,Bo,,Price\n,use,PV,use,PV,\n1,1,0,1,3,0.3\n2,0.3,0.1,5,0,0.4\n3,3,0,1,1,0.3")]
    [InlineData("t,name,way,kWh,price\n1,Ann,use,1,.3\n2,Ann,use,.2,.4\n3,Ann,use,3,.3\n1,Bo,PV,2,\n2,Bo,PV,-5,\n3,Bo,PV,0,")]
    public async Task Reads_each_shape(string file) => (await _client.Import(Energy, file)).Holds(Street);

    [Theory]
    [InlineData("2026-08-01T23:00:00Z|2026-08-02T00:00:00Z|2026-08-02T01:00:00Z")]
    [InlineData("2026-10-25T02:00:00+02:00|2026-10-25T02:00:00+01:00|2026-10-25T03:00:00+01:00")]
    [InlineData("2026-11-01 01:00:00-04:00|2026-11-01 01:00:00-05:00|2026-11-01 02:00:00-05:00")]
    [InlineData("2026-08-01 23:30|2026-08-01 24:00|2026-08-02 00:30")]
    [InlineData("31/07/2026 23:00|01/08/2026 00:00|01/08/2026 01:00")]
    [InlineData("01/08/2026 23:00|02/08/2026 00:00|02/08/2026 01:00")]
    [InlineData("8/1/2026 11:00 PM|8/2/2026 12:00 AM|8/2/2026 1:00 AM")]
    [InlineData("31-Jul-26 23:00|01-Aug-26 00:00|01-Aug-26 01:00")]
    [InlineData("Fri 31 July 2026 23:45|Sat 1 August 2026 0:00|Sat 1 August 2026 0:15")]
    [InlineData("31.07.2026 23:00 - 01.08.2026 00:00|01.08.2026 00:00 - 01.08.2026 01:00|01.08.2026 01:00 - 01.08.2026 02:00")]
    [InlineData("202607312300|202608010000|202608010100")]
    [InlineData("46235.958333|46236|46236.041667")]
    [InlineData("1785625200|1785628800|1785632400")]
    [InlineData("1785625200000|1785628800000|1785632400000")]
    [InlineData("2026-01-01|2026-02-01|2026-03-01")]
    [InlineData("2026-03-29 00:00|2026-03-29 01:00|2026-03-29 03:00")]
    [InlineData("9|10|11")]
    public async Task Puts_rows_in_order_of_time_in_each_spelling(string spelling)
    {
        string[] times = spelling.Split('|');

        Reply reply = await _client.Import(Energy, $"Time,Ann,Bo,Price\n{times[2]},3,0,0.3\n{times[0]},1,-2,0.3\n{times[1]},0.2,5,0.4");

        reply.Holds(Street);
    }

    [Theory]
    [InlineData("2026-10-25", true)]
    [InlineData("2026-11-01", true)]
    [InlineData("2026-10-18", false)]
    public async Task An_hour_may_repeat_only_when_clocks_go_back(string day, bool isAccepted)
    {
        string[] readings = ["01:30,1", "02:00,2", "02:30,3", "02:00,4", "02:30,5", "03:00,6"];
        IEnumerable<string> rows = readings.SelectMany(reading => new[] { $"Ann,{day} {reading}", $"Bo,{day} {reading}" });

        Reply reply = await _client.Import(Priced, $"member,time,use\n{string.Join('\n', rows)}");

        if (isAccepted)
            Assert.Equal("[[1,2,3,4,5,6],[1,2,3,4,5,6]]", reply.Game()["netLoads"]!.ToJsonString());
        else
            reply.IsProblem(400, "row 8, column 2", "'Ann'", $"{day} 02:00");
    }

    [Theory]
    [InlineData("time,member,use\n08:00,Ann,1\n08:00,Bo,2\n09:00,Ann,1\n10:00,Ann,4\n10:00,Bo,2", "file", "'Bo'", "09:00")]
    [InlineData("time,member,use\n08:00,Ann,1\n08:00,Bo,2\n09:00,Ann,1\n09:00,Bo,4\n09:00,Bo,4", "row 6, column 1", "'Bo'", "09:00")]
    [InlineData("time,Ann,Bo\n08:00,1,2\n09:00,3,\n10:00,5,1", "row 3, column 3", "'Bo'", "09:00")]
    [InlineData("time,Ann,Bo\n08:00,1,2\n09:00,3,n/a\n10:00,5,1", "row 3, column 3", "'Bo'", "09:00")]
    [InlineData("time,Ann,Bo\n2026-08-01 08:00,1,2\n2026-08-01 09:00,3,1\n2026-08-01 11:00,5,1", "file", "'Ann'", "2026-08-01 10:00")]
    [InlineData("t,name,use\n2026-10-25 02:00,Ann,1\n2026-10-25 02:00,Bo,2\n2026-10-25 02:00,Bo,2", "row 4, column 1", "'Bo'", "02:00")]
    public async Task A_missing_or_repeated_reading_is_named_by_member_and_time(string file, string path, string member, string time) =>
        (await _client.Import(Priced, file)).IsProblem(400, path, member, time);

    [Theory]
    [InlineData("time,Ann,Bo\n1,1,2\n2,3,1", "buyPrice")]
    [InlineData("time,Ann,Bo,price\n1,1,2,0.3\n2,3,1,0.05", "row 3, column 4")]
    [InlineData("time,member,use,price\n1,Ann,2,0.3\n1,Bo,1,0.4", "row 3, column 4")]
    [InlineData("time,Ann,Bo,price\n01/02/2026,1,2,0.3\n03/04/2026,3,1,0.3", "dateOrder")]
    [InlineData("time,Ann,Bo,Solar,price\n1,1,2,7,0.3\n2,3,1,0,0.3", "generationColumn")]
    [InlineData("time,member,use,solar,price\n1,Ann,2,-1,0.3\n1,Bo,1,0,0.3", "row 2, column 4")]
    [InlineData("home,p1,p2,p3\nAnn,1,2,4\nBo,3,1,7", "timeColumn")]
    [InlineData("time,Ann,Bo,Street,price\n1,1,2,3,0.3\n2,3,-1,2,0.3\n3,0,4,4,0.3", "ignoreColumns")]
    [InlineData("t,name,use\n1,Ann,1\n2,Ann,3\n3,Ann,0\n1,Bo,2\n2,Bo,1\n3,Bo,4\n1,Street,3\n2,Street,4\n3,Street,4", "players")]
    public async Task Does_not_guess_at_a_file_that_can_mean_another_game(string file, string path) =>
        (await _client.Import(Energy, file)).IsProblem(400, path);

    [Theory]
    [InlineData("Time,101,102\n2026-08-01 08:00,1,2\n2026-08-01 09:00,3,1", "", "101 102")]
    [InlineData("Time,Day,Hill\n08:00,1.5,2\n09:00,3,1", "", "Day Hill")]
    [InlineData("t,meter id,use\n1,7,1\n1,9,2\n1,12,5\n2,7,3\n2,9,1\n2,12,1", "&players=12,7", "12 7")]
    public async Task Members_may_be_called_anything(string file, string query, string members) =>
        Assert.Equal(members.Split(' '), (await _client.Import(Priced + query, file)).Players());

    [Fact]
    public async Task Readings_that_never_fall_get_a_question_and_can_be_billed_by_their_differences()
    {
        string file = $"t,Ann,Bo\n{string.Join('\n', Enumerable.Range(1, 8).Select(t => $"{t},{500 + (t * t)},70.{t}"))}";

        (await _client.Import(Priced, file)).IsProblem(400, "readings");
        Reply reply = await _client.Import($"{Priced}&readings=cumulative", file);

        Assert.Equal("[[3,5,7,9,11,13,15],[0.1,0.1,0.1,0.1,0.1,0.1,0.1]]", reply.Game()["netLoads"]!.ToJsonString());
    }

    [Fact]
    public async Task Reads_dates_of_a_workbook_and_batteries_of_the_query()
    {
        var noon = new DateTime(2026, 8, 1, 12, 0, 0, DateTimeKind.Unspecified);
        byte[] book = Uploads.Workbook(("Meter", [["When", "Ann", "Bo"], [noon.AddHours(1), 0, 3], [noon, -6, 0]]));

        Reply reply = await _client.Post($"/v1/shapley/file?{Priced}&batteries=Ann:10:6:0.5", book);

        // Alone Ann earns 0.6 and Bo pays 0.9. Together, her 6 units are stored and meet his 3.
        Assert.Equal([-0.75, 0.75], reply.Ok()["allocation"]!.AsArray().Select(share => Math.Round((double)share!, 9)));
    }

    [Fact]
    public async Task A_meter_export_sent_as_another_type_gets_a_question()
    {
        Reply reply = await _client.Import("type=facility", "When,Ann,Bo\n2026-08-01 08:00,1,2\n2026-08-01 09:00,3,1");

        reply.IsProblem(400, "type", "energy");
    }
}
