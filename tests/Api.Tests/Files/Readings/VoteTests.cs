using LeastCore.Api.Games.Voting;
using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Votes that do not come as a row a member.</summary>
public sealed class VoteTests
{
    [Theory]
    [InlineData("", "[12; 4, 4, 1000, 2]", 12)]
    [InlineData("", "G = [12: 4 4 1,000 2]", 12)]
    [InlineData("", "(12|4,4,1000,2)", 12)]
    [InlineData("", "12; 4, 4, 1,000, 2", 12)]
    [InlineData("&quota=9", "12; 4, 4, 1000, 2", 9)]
    public async Task The_quota_may_stand_before_the_votes(string query, string file, double quota)
    {
        var game = (VotingSpec)(await Read($"type=voting{query}", file)).Game;

        Assert.Equal([4, 4, 1000, 2], game.Weights);
        Assert.Equal(quota, game.Quota);
    }

    [Theory]
    [InlineData("[7; 6; 4]", "1:7 2:6 3:4")]
    [InlineData("7; 6; 4", "1:7 2:6 3:4")]
    [InlineData("[7; 6]", "1:7 2:6")]
    [InlineData("1: 7 / 2: 6 / 3: 4", "1:7 2:6 3:4")]
    public Task A_list_with_other_marks_has_no_quota(string file, string game) => Gives(game, "type=voting&quota=11", file);

    [Theory]
    [InlineData("Class,Votes each,Number of members / Big,4,2 / Small,1,3", "Number of members", "Big #1:4 Big #2:4 Small #1:1")]
    [InlineData("Votes,Count / 4,2 / 1,3", "Count", "1:4 2:4 3:1")]
    public async Task Classes_of_members_are_asked_and_counted(string file, string column, string start)
    {
        Assert.Equal([column, "none"], (await Refusal("type=voting&quota=5", file)).Choices()["countColumn"]);
        var counted = (VotingSpec)(await Read($"type=voting&quota=5&countColumn={column}", file)).Game;
        var single = (VotingSpec)(await Read("type=voting&quota=5&countColumn=none", file)).Game;

        Assert.Equal([4, 4, 1, 1, 1], counted.Weights);
        Assert.StartsWith(start, Describe(counted), StringComparison.Ordinal);
        Assert.Equal([4, 1], single.Weights);
    }
}
