using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Headers, titles and the columns that only number the rows.</summary>
public sealed class ColumnTests
{
    private const string Scheduling = "type=scheduling";
    private const string Facility = "type=facility";

    [Theory]
    [InlineData("Job,Day,Estimated processing time,Weight / A,9,4,3 / B,8,6,2")]
    [InlineData("Job,Start time,Duration,Priority / A,9,4,3 / B,8,6,2")]
    [InlineData("Job,Setup time,Processing time (min),Weight / A,9,4,3 / B,8,6,2")]
    [InlineData("Job,Cost,Duration,Job weight / A,9,4,3 / B,8,6,2")]
    [InlineData("Job ID,Job name,p,w / 71,A,4,3 / 72,B,6,2")]
    [InlineData("Job,Figures, / ,Duration,Weight / A,4,3 / B,6,2")]
    [InlineData("Job,Duration,Weight / (name),(h),(EUR) / A,4,3 / B,6,2")]
    [InlineData("Job,Duration,Weight / ,-,- / A,4,3 / B,6,2")]
    [InlineData("Plant,East / Week,12 / Job,Duration,Weight / A,4,3 / B,6,2")]
    [InlineData("0,1,2 / A,4,3 / B,6,2")]
    [InlineData(",0,1,2 / 0,A,4,3 / 1,B,6,2")]
    [InlineData("V1,V2,V3 / A,4,3 / B,6,2")]
    [InlineData("1,A,4,3 / 2,B,6,2")]
    [InlineData("Job,A,B / Duration,4,6 / Weight,3,2")]
    public Task Finds_the_columns_of_jobs(string file) => Gives("A:4,3 B:6,2", Scheduling, file);

    [Theory]
    [InlineData("Shop no.,Ash,Elm / 17,4,2 / 5,1,6")]
    [InlineData("#,Ash,Elm / 1,4,2 / 2,1,6")]
    [InlineData("Unnamed: 0,Ash,Elm / 0,4,2 / 1,1,6")]
    [InlineData(",Shop,Ash,Elm / 3,x,4,2 / 8,y,1,6")]
    [InlineData("shop_id,name,Ash,Elm,notes / 17,x,4,2,new / 5,y,1,6,")]
    [InlineData("Region,West,West / Shop,Ash,Elm / x,4,2 / y,1,6")]
    [InlineData("Floor area,120,340 / Customer,Ash,Elm / x,4,2 / y,1,6")]
    [InlineData("Customer,Profit, / ,Ash,Elm / x,4,2 / y,1,6")]
    [InlineData(",profit,profit / ,Ash,Elm / customer,, / x,4,2 / y,1,6")]
    public Task Finds_the_columns_of_players(string file) => Gives("Ash:4,1 Elm:2,6", Facility, file);

    [Theory]
    [InlineData("Coalition,Cost per member,Total cost / A,4,4 / B,5,5 / A+B,3.5,7")]
    [InlineData("Coalition,Average cost,Cost of the group / A,4,4 / B,5,5 / A+B,3.5,7")]
    [InlineData("Coalition,Members,Cost / C1,A,4 / C2,B,5 / C3,A+B,7")]
    [InlineData(",0,1 / 0,A,4 / 1,B,5 / 2,A+B,7")]
    [InlineData("ID,A,B,Size,Cost / 1,1,0,1,4 / 2,0,1,1,5 / 3,1,1,2,7")]
    public Task Finds_the_columns_of_a_table(string file) => Gives("A:4 B:5 A+B:7", Uploads.Costs, file);

    [Theory]
    [InlineData(Facility, ",0,1 / 0,4,2 / 1,1,6", "0:4,1 1:2,6")]
    [InlineData($"{Facility}&players=Ash,Elm", ",0,1 / 0,4,2 / 1,1,6", "Ash:4,1 Elm:2,6")]
    [InlineData("type=pairwise", ",0,1,2 / 0,7,8,5 / 1,8,9,4 / 2,7,9,2", "7+8:5 8+9:4 7+9:2")]
    [InlineData("type=pairwise", "0,1,2 / 1,2,4", "0+1:2 1+2:4")]
    public Task A_default_header_is_told_from_data(string query, string file, string game) => Gives(game, query, file);

    [Theory]
    [InlineData(Scheduling, "Job,Time,Hours,Weight / A,9,4,3 / B,8,6,2", "timeColumn=Hours", "A:4,3 B:6,2")]
    [InlineData(Scheduling, "0,1 / 4,3 / 6,2", "headerRow=1", "1:4,3 2:6,2")]
    [InlineData("type=voting&quota=5", "Party,Votes,Seats / A,900,4 / B,700,3", "weightColumn=Seats", "A:4 B:3")]
    [InlineData(Facility, "Till,Ash,Elm / 4711,4,2 / 5820,1,6 / 9003,0,1", "nameColumn=1", "Ash:4,1,0 Elm:2,6,1")]
    [InlineData(Facility, "Shop,Ash,Elm,Size / x,4,2,9 / y,1,6,9", "ignoreColumns=Size", "Ash:4,1 Elm:2,6")]
    [InlineData(Facility, "Shop,Ash,ID / x,4,2 / y,1,6", "keepColumns=ID", "Ash:4,1 ID:2,6")]
    [InlineData(Facility, "NO,SE / 4,2 / 1,6", "keepColumns=NO", "NO:4,1 SE:2,6")]
    [InlineData(Facility, "Town,Ely,Rye / Site,Ash,Elm / x,4,2 / y,1,6", "headerRow=2", "Ash:4,1 Elm:2,6")]
    [InlineData(Uploads.Costs, "Coalition,Cost per member / A,4 / B,5 / A+B,3", "valueColumn=Cost per member", "A:4 B:5 A+B:3")]
    public Task A_doubt_is_asked_and_can_be_settled(string query, string file, string answer, string game) =>
        AsksThenGives(game, query, file, answer);

    [Theory]
    [InlineData("Ash,Elm / #REF!,2 / #REF!,6", "#REF!")]
    [InlineData("Ash,Elm / 4 kg,2 / 1 kg,6", "4 kg")]
    public async Task A_first_player_without_numbers_is_not_taken_for_the_labels(string file, string cell) =>
        Assert.Contains(cell, (await Refusal(Facility, file)).Errors["row 2, column 1"][0], StringComparison.Ordinal);
}
