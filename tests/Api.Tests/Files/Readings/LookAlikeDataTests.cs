using LeastCore.Api.Games.Airports;
using LeastCore.Api.Games.Claimants;
using LeastCore.Api.Games.Energy;
using LeastCore.Api.Games.Networks;
using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Rows and columns that have a name and numbers, as data has, and are something else.</summary>
public sealed class LookAlikeDataTests
{
    private const string Voting = "type=voting&quota=11";
    private const string Members = "Red,7 / Blue,6 / Green,4 / Grey,3";
    private const string Seats = $"Party,Seats / {Members}";
    private const string SeatsGame = "Red:7 Blue:6 Green:4 Grey:3";
    private const string Sites = "type=facility";
    private const string Profits = "x,4,2,1 / y,1,6,2 / z,3,3,7";
    private const string Shops = $"Shop,Ash,Elm,Oak / {Profits}";
    private const string ShopsGame = "Ash:4,1,3 Elm:2,6,3 Oak:1,2,7";
    private const string Energy = "type=energy&buyPrice=2&sellPrice=1";
    private const string Distances = ",Ash,Elm,Oak / Ash,0,5,2 / Elm,5,0,4 / Oak,2,4,0";
    private const string Ticks = "Ann,Bo,Value / 1,0,4 / 0,1,5 / 1,1,7";

    [Theory]
    [InlineData("Min,3 / Max,7 / Median,5")]
    [InlineData("Mean,5 / Std dev,1.83")]
    [InlineData("Mean,5 / Standard deviation,1.58")]
    public Task A_block_of_statistics_is_left_out(string foot) => Gives(SeatsGame, Voting, $"{Seats} / {foot}");

    [Fact]
    public Task A_total_without_a_label_may_stand_below_rounded_percentages() =>
        Gives("A:7 B:7 C:7", Voting, "Party,Seats,Part / A,7,33% / B,7,33% / C,7,33% / ,21,100%");

    [Fact]
    public Task A_last_player_called_Max_is_not_taken_for_a_statistic_beside_an_average() =>
        AsksThenGives("Ann:5 Bo:5 Cy:5 Max:5", Voting, "Party,Seats / Ann,5 / Bo,5 / Cy,5 / Max,5 / Average,5", "keepRows=5");

    [Theory]
    [InlineData("A,330 / B,330 / C,330 / Total,991", "A:330 B:330 C:330")]
    [InlineData("A,30.2 / B,40.1 / C,50.1 / Total,120", "A:30.2 B:40.1 C:50.1")]
    public Task A_labelled_total_may_be_rounded(string file, string game) => Gives(game, "type=voting&quota=70", file);

    [Theory]
    [InlineData($"Party,Seats / Senate,20 / {Members}", "ignoreRows=2")]
    [InlineData("Party,Seats / Left,13 / Red,7 / Blue,6 / Right,7 / Green,4 / Grey,3", "ignoreRows=2,5")]
    [InlineData("Red,7 / Blue,6 / Green,4 / Total Coalition,17 / Grey,3", "ignoreRows=4")]
    [InlineData($"{Seats} / Count,4", "totalRow=true")]
    [InlineData($"{Seats} /  / Page,1", "ignoreRows=7")]
    [InlineData($"{Seats} / Votes needed,11", "ignoreRows=6")]
    [InlineData($"Members,4 / {Members}", "ignoreRows=1")]
    [InlineData($"{Seats} / Number of parties,4", "ignoreRows=6")]
    [InlineData("Party,Expected seats,Actual seats / Red,6,7 / Blue,6,6 / Green,5,4 / Grey,2,3", "weightColumn=Actual seats")]
    [InlineData("Red,7 / of which women,2 / Blue,6 / Green,4 / Grey,3", "ignoreRows=2")]
    [InlineData("Party,Seats,Turnout / Red,7,61 / Blue,6,55 / Green,4,70 / Grey,3,48 / Senate,20,59", "totalRow=true")]
    [InlineData("Party,Direct seats,Total / Red,2,7 / Blue,1,6 / Green,3,4 / Grey,1,3", "weightColumn=Total")]
    [InlineData($"Spring / {Seats} / Autumn / Party,Seats / Red,5 / Blue,8 / Green,4 / Grey,3", "ignoreRows=7-12")]
    public Task What_may_be_no_member_is_asked(string file, string answer) => AsksThenGives(SeatsGame, Voting, file, answer);

    [Theory]
    [InlineData("A,9 / B,4 / C,7 / Typical,6.67", "A:9 B:4 C:7")]
    [InlineData("A,8.3 / B,8.3 / C,3.3 / Firm,20", "A:8.3 B:8.3 C:3.3")]
    public Task A_rounded_sum_or_average_under_a_name_is_asked(string file, string game) =>
        AsksThenGives(game, Voting, file, "totalRow=true");

    [Fact]
    public async Task A_column_is_ignored_as_a_row_only_if_the_query_turns_the_sheet()
    {
        const string File = "Year,Red,Blue,Green,Grey / 2026,7,6,4,3";

        Assert.Equal(["transpose"], (await Refusal(Voting, File)).Choices().Keys);
        await AsksThenGives(SeatsGame, $"{Voting}&transpose=true", File, "ignoreRows=1");
        await Gives(SeatsGame, $"{Voting}&ignoreRows=2", "Red,Blue,Green,Grey / 9,5,3,3 / 7,6,4,3");
    }

    [Fact]
    public Task A_quota_in_percent_settles_a_total_in_percent() =>
        Gives("A:0.45 B:0.35 C:0.2", "type=voting&quota=51", "A,45% / B,35% / C,20% / Firm,100%");

    [Theory]
    [InlineData($"{Seats} / Page,1", $"{SeatsGame} Page:1")]
    [InlineData($"{Seats} / Count,2", $"{SeatsGame} Count:2")]
    [InlineData($"{Seats} / Silent Majority,2", $"{SeatsGame} Silent Majority:2")]
    [InlineData("0,1,2,3 / 7,6,4,3", "0:7 1:6 2:4 3:3")]
    public Task Members_stay_members(string file, string game) => Gives(game, Voting, file);

    [Theory]
    [InlineData("headerRow=0", "1:0 2:7 3:6")]
    [InlineData("headerRow=1", "1:7 2:6")]
    public Task A_zero_above_one_column_is_asked(string answer, string game) => AsksThenGives(game, Voting, "0 / 7 / 6", answer);

    [Theory]
    [InlineData("Shop,Till,Ash,Elm,Oak / x,4711,4,2,1 / y,1200,1,6,2 / z,9310,3,3,7", "ignoreColumns=Till")]
    [InlineData("Shop,Ash,Elm,Oak,FY / x,4,2,1,2026 / y,1,6,2,2026 / z,3,3,7,2026", "ignoreColumns=FY")]
    [InlineData($"Shop,Ash,Elm,Oak / Opening cost,90,80,70 / {Profits}", "ignoreRows=2")]
    [InlineData($"Shop,Ash,Elm,Oak / Typical,2.67,3.67,3.33 / {Profits}", "ignoreRows=2")]
    [InlineData($"{Shops} / Next year / Shop,Ash,Elm,Oak / x,5,2,1 / y,1,7,2 / z,3,3,9", "ignoreRows=5-9")]
    [InlineData("Player,x,y,z / Ash,4,1,3 / Elm,2,6,3 / Oak,1,2,7", "transpose=true")]
    [InlineData("Site,Customer 1,Customer 2,Customer 3 / Ash,4,1,3 / Elm,2,6,3 / Oak,1,2,7", "transpose=true")]
    [InlineData("Shop,Ash,Elm,Oak,Max capacity / x,4,2,1,50 / y,1,6,2,20 / z,3,3,7,90", "ignoreColumns=Max capacity")]
    [InlineData("Shop,Way (km),Ash,Elm,Oak / x,2.5,4,2,1 / y,9,1,6,2 / z,1.5,3,3,7", "ignoreColumns=Way (km)")]
    [InlineData("Shop,Ash,Elm,Oak,Part / x,4,2,1,20% / y,1,6,2,45% / z,3,3,7,35%", "ignoreColumns=Part")]
    [InlineData($"Distance (km),Ash,Elm,Oak / {Profits}", "confirmType=true")]
    public Task What_may_be_no_site_or_customer_is_asked(string file, string answer) => AsksThenGives(ShopsGame, Sites, file, answer);

    [Fact]
    public Task A_matrix_of_two_years_offers_each() =>
        AsksThenGives("A:4,1 B:2,6", Sites, "Year,Shop,A,B / 2025,x,4,2 / 2025,y,1,6 / 2026,x,5,3 / 2026,y,2,9", "where=Year:2025");

    [Fact]
    public Task Years_above_a_matrix_are_not_taken_for_data() =>
        AsksThenGives("2025:4,1 2026:2,6", Sites, "Shop,2025,2026 / x,4,2 / y,1,6", "headerRow=1");

    [Fact]
    public Task A_column_ticked_in_every_row_is_asked() => AsksThenGives(
        "A:4 B:5 C:2 A+B+C:9",
        "type=sampled&sense=cost",
        "const,A,B,C,Cost / 1,1,0,0,4 / 1,0,1,0,5 / 1,0,0,1,2 / 1,1,1,1,9",
        "ignoreColumns=const");

    [Fact]
    public Task A_cost_of_waiting_rivals_a_weight() =>
        AsksThenGives("A:4,3 B:6,2", "type=scheduling", "Job,Time,Weight (kg),Delay cost / A,4,50,3 / B,6,9,2", "weightColumn=Delay cost");

    [Theory]
    [InlineData(Sites, "Stop,x,y / Mill,4,2 / Inn,1,6 / Quay,3,3", "type")]
    [InlineData(Sites, "customer,site,profit / 1,1,40 / 1,2,25 / 2,1,12", "ignoreColumns")]
    [InlineData("type=airport", "From,To,Cost / 1,2,40 / 1,3,25 / 2,3,12", "costColumn")]
    [InlineData("type=routing", "Name,x,y / Mill,4,2 / Inn,1,6 / Main depot,0,0", "depot")]
    [InlineData(Sites, Distances, "type")]
    [InlineData("type=assignment", Distances, "type")]
    [InlineData(Energy, Distances, "type")]
    [InlineData("type=assignment", Ticks, "type")]
    [InlineData(Energy, Ticks, "type")]
    [InlineData("type=assignment", "Seller,Reserve Price,Ann,Bo / x,18,23,26 / y,15,22,24", "ignoreColumns")]
    [InlineData("type=assignment", "Cost,Roof,Wall / Ann,4,6 / Bo,5,3", "confirmType")]
    [InlineData("type=airport", "Aircraft,Additional cost / Small,8 / Large,3", "costColumn")]
    [InlineData("type=routing", "Name,x,y / Depot North,0,0 / Inn,1,6 / Depot South,9,9", "depot")]
    [InlineData("type=routing", "Name,x,y,Kind / Quay,0,0,depot / Inn,1,6,stop / Mill,9,9,depot", "depot")]
    [InlineData(Energy, "Time,A export,B / 01:00,1,2 / 02:00,5,4", "generationColumn")]
    public async Task Another_layout_is_asked(string query, string file, string field) =>
        Assert.Contains(field, (await Refusal(query, file)).Choices().Keys);

    [Fact]
    public async Task Headings_of_sections_are_offered_together()
    {
        var refusal = await Refusal(Voting, "Party,Seats / Left / Red,7 / Blue,6 / Right / Green,4 / Grey,3");

        Assert.Equal(["2,5"], refusal.Choices()["ignoreRows"]);
    }

    [Theory]
    [InlineData(Voting, "Party;Seats / Red;about 7,5 / Blue;about 6,5 / Green;about 4,5")]
    [InlineData(Voting, "Party;Seats / Red;7 MPs / Blue;6 MPs / Green;4 MPs / Grey;3 MPs")]
    [InlineData("type=pairwise", "a b {'weight': 3} / b c {'weight': 4} / a c {'weight': 5}")]
    public async Task Lines_are_not_cut_at_a_mark_inside_a_cell(string query, string file) =>
        Assert.Equal(400, (await Refusal(query, file)).Status);

    [Theory]
    [InlineData(Uploads.Costs, "甲,4 / 乙,5 / 甲、乙,7", "甲:4 乙:5 甲+乙:7")]
    [InlineData(Uploads.Costs, "<A>;4 / <B>;5 / <A,B>;7", "A:4 B:5 A+B:7")]
    [InlineData(Uploads.Costs, "Ute,4 / Jan,5 / Alle,7", "Ute:4 Jan:5 Ute+Jan:7")]
    [InlineData($"{Uploads.Costs}&order=binary", """{"0":4,"1":5,"2":7}""", "0 4 5 7")]
    [InlineData($"{Uploads.Costs}&order=binary", ",x / 1,4 / 2,5 / 3,7", "0 4 5 7")]
    [InlineData(Voting, "Red;1.200,- / Blue;6,-", "Red:1200 Blue:6")]
    [InlineData(Sites, "Rank,Shop,Year,A,B / 2,x,2026,4,2 / 1,y,2026,1,6", "A:4,1 B:2,6")]
    [InlineData("type=scheduling", "Job,Total cost,Time,Cost per hour / A,12,4,3 / B,20,6,2", "A:4,3 B:6,2")]
    [InlineData("type=scheduling", "X1,X2,X3 / A,4,3 / B,6,2", "A:4,3 B:6,2")]
    [InlineData("type=pairwise", ",A,B,C / A,x,5,2 / B,5,x,4 / C,2,4,x", "A+B:5 A+C:2 B+C:4")]
    [InlineData("type=pairwise", Distances, "Ash+Elm:5 Ash+Oak:2 Elm+Oak:4")]
    [InlineData(Sites, ",Ash,Elm,Oak / Ash,0,1,0 / Elm,1,0,1 / Oak,0,1,0", "Ash:0,1,0 Elm:1,0,1 Oak:0,1,0")]
    [InlineData("type=pairwise", "    Ash Elm / Elm   5     / Oak   2   4", "Ash+Elm:5 Ash+Oak:2 Elm+Oak:4")]
    [InlineData(Voting, "       party seats / 1        Red     7 / 2 Green Left     6", "Red:7 Green Left:6")]
    [InlineData(Uploads.Costs, "v[A] = 4 / v[B] = 5 / v[A,B] = 7", "A:4 B:5 A+B:7")]
    [InlineData(Uploads.Costs, "x[1],4 / x[2],5 / x[1]+x[2],7", "x[1]:4 x[2]:5 x[1]+x[2]:7")]
    [InlineData(Uploads.Costs, "Ann,1,0,1 / Bo,0,1,1 / Cost,4,5,7", "Ann:4 Bo:5 Ann+Bo:7")]
    [InlineData(Sites, "Shop,Ann Price,Bo / x,4,2 / y,1,6", "Ann Price:4,1 Bo:2,6")]
    [InlineData(Sites, "Shop,A profit,B profit / x,4,2 / y,1,6", "A profit:4,1 B profit:2,6")]
    [InlineData(Sites, "Shop,A,B / x,40%,20% / y,10%,60%", "A:0.4,0.1 B:0.2,0.6")]
    public Task Other_spellings_are_read(string query, string file, string game) => Gives(game, query, file);

    [Theory]
    [InlineData("bothWays=average", "A+B:1.5 B+A:1.5")]
    [InlineData("bothWays=add", "A+B:3 B+A:3")]
    public Task A_matrix_as_a_list_is_asked_whether_its_pairs_count_twice(string answer, string game) =>
        AsksThenGives(game, "type=pairwise", "from,to,cost / A,A,0 / A,B,3 / B,A,3 / B,B,0", answer);

    [Theory]
    [InlineData("type=pairwise", "from,to,cost / Alder,Birch,1 / Alder,Cedar,2 / Birch,Ceder,3 / Cedar,Rowan,1", "row 4 has 'Ceder'")]
    [InlineData("type=pairwise", "from,to,cost / A,B,3 / B,A,3 / A,C,1", "bothWays=average")]
    [InlineData(Uploads.Costs, "Group,Savings / A,0 / B,0 / A+B,4", "sense=profit")]
    public async Task What_is_read_as_told_but_looks_wrong_gets_a_note(string query, string file, string warning) =>
        Assert.Contains((await Read(query, file)).Notes, note => note.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData("<?xml version=\"1.0\"?> / <Workbook>")]
    [InlineData("<TABLE border=1> / <tr><td>Red 7</td></tr>")]
    public async Task Markup_is_refused_as_such(string file) => Assert.Equal("unreadableFile", (await Refusal(Voting, file)).Code);

    [Fact]
    public async Task A_column_of_kinds_names_the_depot()
    {
        var file = await Read("type=routing", "Name,x,y,Kind / Mill,4,2,stop / Inn,1,6,stop / Quay,0,0,depot");

        Assert.Equal(["Mill", "Inn"], ((NetworkSpec)file.Game).Players!);
    }

    [Fact]
    public async Task A_column_N_that_counts_the_rows_is_asked()
    {
        const string File = "N,Aircraft,Cost / 1,Small,8 / 2,Medium,11 / 3,Large,15";

        Assert.Contains("none", (await Refusal("type=airport", File)).Choices()["countColumn"]);
        var file = await Read("type=airport&countColumn=none", File);
        Assert.Equal([8, 11, 15], ((AirportSpec)file.Game).Costs);
    }

    [Fact]
    public async Task Label_rows_above_claims_are_left_out()
    {
        var file = await Read("type=claims&estate=9", "Prepared by,Finance / Year,2026 / Creditor,Claim / Bank,8 / Mill,5");

        Assert.Equal([8, 5], ((ClaimsSpec)file.Game).Claims);
    }

    [Theory]
    [InlineData("Time,A,A kvarh,B,B kvarh / 01:00,1,0.2,2,0.3 / 02:00,5,0.1,4,0.2", "A kvarh,B kvarh")]
    [InlineData("Time,A,B,Outdoors (°C) / 01:00,1,2,12 / 02:00,5,4,13", "Outdoors (°C)")]
    [InlineData("Time,A,B,is_holiday / 01:00,1,2,1 / 02:00,5,4,1", "is_holiday")]
    [InlineData("Time,A,B,Voltage / 01:00,1,2,230 / 02:00,5,4,231", "Voltage")]
    public async Task Other_measurements_beside_the_homes_are_asked(string file, string columns)
    {
        Assert.Equal([columns], (await Refusal(Energy, file)).Choices()["ignoreColumns"]);
        var game = (EnergySpec)(await Read($"{Energy}&ignoreColumns={columns}", file)).Game;
        Assert.Equal([[1, 5], [2, 4]], game.NetLoads);
    }

    [Fact]
    public async Task Nines_far_above_a_homes_readings_are_a_missing_reading()
    {
        var refusal = await Refusal(Energy, "Time,A,B / 01:00,1,2 / 02:00,-9999,4 / 03:00,3,1");
        var inWattHours = (EnergySpec)(await Read(Energy, "Time,A,B / 01:00,800,2 / 02:00,999,4")).Game;

        Assert.Contains("'A' at '02:00'", refusal.Detail, StringComparison.Ordinal);
        Assert.Equal([800, 999], inWattHours.NetLoads[0]);
    }

    [Fact]
    public async Task A_meter_that_adds_up_the_homes_is_asked()
    {
        const string Query = "type=energy&buyPrice=3&sellPrice=1";
        const string File = "Time,Main,A,B / 01:00,3,1,2 / 02:00,9,5,4 / 03:00,8,2,6 / 04:00,4,3,1 / 05:00,7,5,2";

        Assert.Contains("Main", (await Refusal(Query, File)).Choices()["ignoreColumns"]);
        var file = await Read($"{Query}&ignoreColumns=Main", File);
        Assert.Equal(["A", "B"], ((EnergySpec)file.Game).Players!);
    }
}
