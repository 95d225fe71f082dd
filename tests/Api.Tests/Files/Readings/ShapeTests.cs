using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Spellings of numbers and members, sheets that run across, square matrices and files with several games.</summary>
public sealed class ShapeTests
{
    private const string Pairwise = "type=pairwise";
    private const string Sampled = "type=sampled&sense=cost";
    private const string Pairs = "A+B:6 A+C:1 B+C:3";
    private const string Table = "A:1 B:2 C:4 A+B:5 A+C:6 B+C:7 A+B+C:9";
    private static readonly int[] Values = [1, 2, 4, 5, 6, 7, 9];

    [Theory]
    [InlineData("1 250 000", "1250000")]
    [InlineData("(400)", "-400")]
    [InlineData("\"$ (1,200.50)\"", "-1200.5")]
    [InlineData("400-", "-400")]
    [InlineData("-€3", "-3")]
    [InlineData("–", "0")]
    [InlineData("$ -", "0")]
    [InlineData("0.7%", "0.007")]
    [InlineData("(12.5 %)", "-0.125")]
    public Task Reads_numbers_as_accountants_write_them(string cell, string number) =>
        Gives($"A:0 B:0 A+B:{number}", Uploads.Costs, $"coalition,cost / A,0 / B,0 / A+B,{cell}");

    [Theory]
    [InlineData("A;B;C;A and B;A and C;B and C;\"A, B, and C\"")]
    [InlineData("A;B;C;A>B;A>C;B>C;A>B>C")]
    [InlineData("A;B;C;A -> B;A -> C;B -> C;A -> B -> C")]
    [InlineData("A;B;C;AB;AC;BC;N")]
    [InlineData("v(A);v(B);v(C);v(AB);v(AC);v(BC);v(N)")]
    [InlineData("C({A});C({B});C({C});C({A,B});C({A,C});C({B,C});C({A,B,C})")]
    public async Task Reads_members_down_a_column_or_across_the_top(string coalitions)
    {
        string[] cells = coalitions.Split(';');

        await Gives(Table, Uploads.Costs, string.Join(" / ", cells.Zip(Values, (members, value) => $"{members},{value}")));
        await Gives(Table, $"{Uploads.Costs}&order=binary", $"{string.Join(',', cells)} / {string.Join(',', Values)}");
    }

    [Theory]
    [InlineData("Member 1,Member 2,Cost / A,,4 / B,,5 / A,B,7", "", "A:4 B:5 A+B:7")]
    [InlineData("Members,,Cost / A,,4 / B,,5 / A,B,7", "", "A:4 B:5 A+B:7")]
    [InlineData("Group,A,B,A+B / Cost,4,5,7", "", "A:4 B:5 A+B:7")]
    [InlineData(",0,1,2 / coalition,A,B,A+B / value,4,5,7", "", "A:4 B:5 A+B:7")]
    [InlineData("B and Q,4 / C,5 / B and Q+C,7", "", "B and Q:4 C:5 B and Q+C:7")]
    [InlineData("v1,v2,v3 / 4,5,7", "&order=binary", "0 4 5 7")]
    [InlineData("1,2,3 / 4,5,7", "&members=mask&transpose=true", "1:4 2:5 1+2:7")]
    public Task Reads_other_shapes_of_table(string file, string query, string game) => Gives(game, Uploads.Costs + query, file);

    [Theory]
    [InlineData("5,3,3,1", "1:5 2:3 3:3 4:1")]
    [InlineData("votes,5,3,3", "1:5 2:3 3:3")]
    [InlineData("The board / A,B,C / 5,3,1.5", "A:5 B:3 C:1.5")]
    public Task Reads_votes_in_one_row(string file, string game) => Gives(game, "type=voting&quota=6", file);

    [Theory]
    [InlineData("A,40% / B,35% / C,25%", "51", 0.51)]
    [InlineData("A,40% / B,35% / C,25%", "51%", 0.51)]
    [InlineData("A,40% / B,35% / C,25%", "0.51", 0.51)]
    [InlineData("A,4 / B,3 / C,3", "55%", 5.5)]
    public async Task A_quota_is_in_the_unit_of_the_votes(string file, string quota, double expected) =>
        Assert.Equal(expected, ((Api.Games.Voting.VotingSpec)(await Read($"type=voting&quota={quota}", file)).Game).Quota);

    [Theory]
    [InlineData(",A,B,C / A,0,6,1 / B,6,0,3 / C,1,3,0")]
    [InlineData(",A,B,C / C,1,3,0 / A,0,6,1 / B,6,0,3")]
    [InlineData(",A,B,C / A,,6,1 / B,,,3 / C,,,")]
    [InlineData("Cost,A,B,C,Total / A,-,6,1,7 / B,6,-,3,9 / C,1,3,-,4")]
    [InlineData("A,B,C / 0,6,1 / 6,0,3 / 1,3,0")]
    [InlineData("A,0,6,1 / B,6,0,3 / C,1,3,0")]
    [InlineData("Pair,Cost / A-B,6 / A-C,1 / B-C,3")]
    [InlineData("from,to,cost / A,B,6 / A,C,1 / B,C,3 / ,,10")]
    public Task Reads_pairs_from_a_matrix_or_a_list(string file) => Gives(Pairs, Pairwise, file);

    [Theory]
    [InlineData(Pairwise, ",A,B,C / A,0,4,1 / B,2,0,3 / C,0,0,0", "bothWays=add", Pairs)]
    [InlineData(Pairwise, ",A,B,C / A,8,6,1 / B,6,0,3 / C,1,3,0", "diagonal=standalone", $"{Pairs} A:8")]
    [InlineData(Uploads.Costs, "Week,S,v / 7,A,1 / 7,B,2 / 7,A+B,4 / 8,A,1 / 8,B,3 / 8,A+B,5", "where=Week:8", "A:1 B:3 A+B:5")]
    [InlineData($"{Sampled}&members=mask", "town,mask,loss / Ely,1,2 / Ely,3,4 / Rye,1,5 / Rye,3,6", "where=town:Ely", "1:2 1+2:4")]
    [InlineData("type=voting&quota=5", "term,party,seats / I,A,4 / I,B,3 / II,A,2 / II,B,5", "where=term:II", "A:2 B:5")]
    [InlineData(Pairwise, "scenario,from,to,cost / low,A,B,1 / low,B,C,2 / high,A,B,5 / high,B,C,6", "where=scenario:high", "A+B:5 B+C:6")]
    [InlineData("type=voting&quota=5", "year,who,seats / 2030,A,4 / 2030,B,3 / 2034,A,2 / 2034,B,5", "where=year:2034", "A:2 B:5")]
    [InlineData(Pairwise, "cause,from,to,cost / dust,A,B,1 / dust,B,C,2 / din,A,B,5 / din,B,C,6", "where=cause:din", "A+B:5 B+C:6")]
    [InlineData("type=facility", "Shop,A,B / x,4,2 / y,1,6 / Shop,A,B / x,5,2 / y,1,7", "ignoreRows=4-6", "A:4,1 B:2,6")]
    [InlineData("type=facility", "Party,Seats,Members / x,4,2 / y,1,6", "confirmType=true", "Seats:4,1 Members:2,6")]
    public Task A_doubt_is_asked_and_can_be_settled(string query, string file, string answer, string game) =>
        AsksThenGives(game, query, file, answer);

    [Theory]
    [InlineData(Uploads.Costs, "Anna;Bert;Cleo;Anna+Bert;Anan+Cleo;Bert+Cleo;Anna+Bert+Cleo", 5, "'Anan'")]
    [InlineData(Uploads.Costs, "Anna;Bart;Cleo;Anna+Bert;Anna+Cleo;Bert+Cleo;Anna+Bert+Cleo", 2, "'Bart'")]
    [InlineData(Uploads.Costs, "A;B;C;A+B;A+C;B+C;A+B+X", 7, "'X'")]
    [InlineData(Uploads.Costs, "1;2;3;1+2;1+4;2+3;1+2+3", 5, "'4'")]
    [InlineData(Sampled, "Anna;Bert;Cleo;Anna+Bert;Anna+Cleo;Bert+Clo;N", 6, "'Clo'")]
    public async Task A_mistyped_member_is_named_with_its_row(string query, string coalitions, int row, string name)
    {
        string file = string.Join(" / ", coalitions.Split(';').Zip(Values, (members, value) => $"{members},{value}"));

        Assert.Contains(name, (await Refusal(query, file)).Errors[$"row {row}, column 1"][0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sample_without_its_grand_coalition_points_at_the_name_that_is_too_many() =>
        Assert.Contains("'X' of row 3", (await Refusal(Sampled, "A,1 / A+B+C,6 / B+X,4")).Detail, StringComparison.Ordinal);

    [Fact]
    public async Task Percentages_and_plain_numbers_do_not_mix() =>
        Assert.Contains("row 2, column 2", (await Refusal("type=voting&quota=1", "A,40% / B,35 / C,25%")).Errors.Keys);
}
