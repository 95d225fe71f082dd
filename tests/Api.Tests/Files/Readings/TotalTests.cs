using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

public sealed class TotalTests
{
    private const string Voting = "type=voting&quota=11";
    private const string Seats = "Party,Seats / Red,7 / Blue,6 / Green,4 / Grey,3";
    private const string SeatsGame = "Red:7 Blue:6 Green:4 Grey:3";
    private const string Jobs = "Job,Duration,Weight / A,4,3 / B,6,2 / C,1,5";
    private const string JobsGame = "A:4,3 B:6,2 C:1,5";
    private const string SitesGame = "Ash:4,1,3 Elm:2,6,3 Oak:1,2,7";

    [Theory]
    [InlineData($"{Seats} / Total seats,20")]
    [InlineData($"{Seats} / Sum of all parties,20")]
    [InlineData($"{Seats} / Both chambers together,20")]
    [InlineData($"{Seats} / Yhteensä,20")]
    [InlineData($"{Seats} / Riksdag,20")]
    [InlineData($"{Seats} / ,20")]
    [InlineData($"{Seats} / Mean,5 / TOTAL:,20")]
    [InlineData($"{Seats} / Total,20 / Count,4 / Min,3 / Source: the clerk's office")]
    [InlineData("Party,Seats / Total,20 / Red,7 / Blue,6 / Green,4 / Grey,3")]
    [InlineData("Party,Seats / Red,7 / Blue,6 / Total,20 / Green,4 / Grey,3")]
    [InlineData("Party,Seats / Red,7 / Blue,6 / Total Left,13 / Green,4 / Grey,3 / Total Right,7")]
    [InlineData("Party,Seats / Subtotal,13 / Red,7 / Blue,6 / Subtotal,7 / Green,4 / Grey,3")]
    [InlineData("Party,Seats / Red,7 / Blue,6 / Green,4 / Grey,3 / Small parties subtotal,7")]
    [InlineData("Bloc,Party,Seats / L,Red,7 / L,Blue,6 / L Total,,13 / R,Green,4 / R,Grey,3 / R Total,,7 / Grand Total,,20")]
    [InlineData("No.,Party,Seats,Share / 1,Red,7,35% / 2,Blue,6,30% / 3,Green,4,20% / 4,Grey,3,15% / ,Total,20,100%")]
    [InlineData("Party,Seats / Red,7 / Blue,6 / Party,Seats / Green,4 / Grey,3")]
    [InlineData("Party,Red,Blue,Green,Grey,Total / Seats,7,6,4,3,20")]
    public Task A_total_is_no_member(string file) => Gives(SeatsGame, Voting, file);

    [Theory]
    [InlineData("Total,11,10")]
    [InlineData("Total,11,")]
    [InlineData("Workshop,11,10")]
    [InlineData(",11,10 / ,3.67,3.33")]
    [InlineData("Average job,3.7,3.3")]
    public Task A_total_is_no_job(string foot) => Gives(JobsGame, "type=scheduling", $"{Jobs} / {foot}");

    [Theory]
    [InlineData("Shop,Ash,Elm,Oak,All sites / x,4,2,1,7 / y,1,6,2,9 / z,3,3,7,13")]
    [InlineData("Shop,Ash,Elm,Oak,Firm / x,4,2,1,7 / y,1,6,2,9 / z,3,3,7,13")]
    [InlineData("Shop,Ash,Elm,Oak, / x,4,2,1,7 / y,1,6,2,9 / z,3,3,7,13 / ,8,11,10,29")]
    [InlineData("Shop,Total,Ash,Elm,Oak / x,7,4,2,1 / y,9,1,6,2 / z,13,3,3,7")]
    [InlineData("Shop,Ash,Elm,Subtotal,Oak,Average / x,4,2,6,1,2.33 / y,1,6,7,2,3 / z,3,3,6,7,4.33")]
    public Task A_total_is_no_site(string file) => Gives(SitesGame, "type=facility", file);

    [Theory]
    [InlineData("Coalition,Cost / A,4 / B,5 / A+B,7 / Total,16")]
    [InlineData("Coalition,Cost / A,4 / B,5 / A+B,7 / ,16")]
    [InlineData("A,B,Cost / 1,0,4 / 0,1,5 / 1,1,7 / 2,2,16")]
    public Task A_total_is_no_coalition(string file) => Gives("A:4 B:5 A+B:7", Uploads.Costs, file);

    [Theory]
    [InlineData("quota=21", $"{Seats} / Gold,20", $"{SeatsGame} Gold:20")]
    [InlineData("quota=21", $"{Seats} / Total Energies,20", $"{SeatsGame} Total Energies:20")]
    [InlineData("quota=21", "Gold,20 / Red,7 / Blue,6 / Green,4 / Grey,3", $"Gold:20 {SeatsGame}")]
    [InlineData("quota=11", $"{Seats} / Max,7", $"{SeatsGame} Max:7")]
    [InlineData("quota=9", "BP,2 / Eni,3 / Total Energies,5 / Shell,6 / Sum,16", "BP:2 Eni:3 Total Energies:5 Shell:6")]
    [InlineData("quota=9", "Total,5 / BP,2 / Eni,4 / Shell,6 / Sum,17", "Total:5 BP:2 Eni:4 Shell:6")]
    [InlineData("quota=3", "A,1 / B,2 / C,3", "A:1 B:2 C:3")]
    public Task A_member_may_look_like_a_total(string quota, string file, string game) => Gives(game, $"type=voting&{quota}", file);

    [Theory]
    [InlineData("type=facility", "Ash,Elm,Oak / 1,0,0 / 0,1,0 / 0,0,1 / 1,1,1", "Ash:1,0,0,1 Elm:0,1,0,1 Oak:0,0,1,1")]
    [InlineData("type=facility", "Shop,BP,Total Energies / x,4,2 / y,1,6", "BP:4,1 Total Energies:2,6")]
    [InlineData(Uploads.Costs, "A,1 / B,2 / All,3", "A:1 B:2 A+B:3")]
    [InlineData("type=sampled&sense=cost", "BP,1 / Eni,2 / Total,3 / BP+Eni+Total,5", "BP:1 Eni:2 Total:3 BP+Eni+Total:5")]
    public Task Other_data_may_look_like_a_total(string query, string file, string game) => Gives(game, query, file);

    [Theory]
    [InlineData(Voting, $"{Seats} / Total,19", "totalRow=true", SeatsGame)]
    [InlineData("type=voting&quota=20", $"{Seats} / Gold,20", "totalRow=false", $"{SeatsGame} Gold:20")]
    [InlineData(Voting, $"{Seats} / Total,20 / Needed to win,11", "totalRow=true", SeatsGame)]
    [InlineData(Voting, "Total,21 / Red,7 / Blue,6 / Green,4 / Grey,3", "ignoreRows=1", SeatsGame)]
    [InlineData(Voting, "Red,7 / Blue,6 / Left,13 / Green,4 / Grey,3 / Right,7", "ignoreRows=3,6", SeatsGame)]
    [InlineData(Voting, "A,7 / B,6 / C,13 / D,4 / E,3 / F,7", "keepRows=3,6", "A:7 B:6 C:13 D:4 E:3 F:7")]
    [InlineData("type=scheduling", $"{Jobs} / Typical,3.67,3.33", "totalRow=true", JobsGame)]
    [InlineData("type=facility", "Shop,BP,Total / x,4,2 / y,1,6", "keepColumns=Total", "BP:4,1 Total:2,6")]
    [InlineData("type=facility", "Shop,Ash,Elm,Oak,Best / x,4,2,1,4 / y,1,6,2,6 / z,3,3,7,7", "ignoreColumns=Best", SitesGame)]
    public Task A_doubt_is_asked_and_can_be_settled(string query, string file, string answer, string game) =>
        AsksThenGives(game, query, file, answer);

    [Fact]
    public Task The_query_may_keep_a_row_that_was_taken_for_a_total() =>
        Gives($"{SeatsGame} Total:20", $"{Voting}&keepRows=5-6", $"{Seats} / Total,20");
}
