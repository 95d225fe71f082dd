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

    [Theory]
    [InlineData("Min,3 / Max,7 / Median,5")]
    [InlineData("Mean,5 / Std dev,1.83")]
    [InlineData("Mean,5 / Standard deviation,1.58")]
    public Task A_block_of_statistics_is_left_out(string foot) => Gives(SeatsGame, Voting, $"{Seats} / {foot}");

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
    [InlineData(Voting, "Party;Seats / Red;7 kr / Blue;6 kr / Green;4 kr / Grey;3 kr")]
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
    public Task Other_spellings_are_read(string query, string file, string game) => Gives(game, query, file);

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
