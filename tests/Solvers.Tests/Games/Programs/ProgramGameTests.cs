using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Solvers.Tests.Games.Programs;

public sealed class ProgramGameTests
{
    private const string Shared = "Minimize\n 10 x\nSubject To\n x - 2 in_b >= 0\n x - 3 in_a10 - in_a2 >= 0\nEnd";

    private const string Unsigned = "NAME\nROWS\n N c\n L r\nCOLUMNS\n x c 5 r 1\n a r -1\n b r -2\nENDATA";

    public static TheoryData<string, string[]?, string?, string, string> BadSwitches => new()
    {
        { "in_a2 in_c", null, null, "game.players[1]", "no variable 'in_c'" },
        { "A B", ["in_b", "in_B"], null, "game.switches[1]", "no variable 'in_B' to be the switch of the player 'B'" },
        { "A B", ["in_b", "in_b"], null, "game.switches[1]", "'in_b' twice" },
        { "A B C", ["in_b", "in_a2"], null, "game.players", "describes 2 players" },
        { "", null, "member_", "game.switchPrefix", "No variable starts with 'member_'" },
        { "", null, "in_b", "game.switchPrefix", "Only one variable" },
        { "", null, "", "game.switchPrefix", "empty prefix" },
        { "b a2", null, "in_", "game.players", "'in_a10' starts with the prefix" },
        { "A B", ["in_b", "in_a2"], "in_", "game.switchPrefix", "both" },
        { "", null, null, "game.switchPrefix", "Among its variables are 'x', 'in_b'" },
    };

    [Fact]
    public void A_prefix_names_the_players_in_the_order_of_their_names()
    {
        ProgramGame game = ProgramGame.WithSwitchPrefix(Shared, "in_");

        Assert.Equal(["a2", "a10", "b"], game.Players);
        Assert.Equal([10, 30, 20], Enumerable.Range(0, 3).Select(player => game.Value(Coalition.Of(player))));
    }

    [Theory]
    [MemberData(nameof(BadSwitches))]
    public void Switches_that_do_not_fit_are_named(string players, string[]? switches, string? prefix, string path, string message)
    {
        var choice = new SwitchChoice(players == "" ? null : players.Split(' '), switches, prefix);

        var error = Assert.Throws<InvalidInputException>(() => choice.FindIn(Domain.Programs.Files.ModelFile.Read(Shared)));

        Assert.Equal(path, error.Path);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_switch_is_set_whatever_its_bounds()
    {
        var game = new ProgramGame("Minimize\n 3 a + 4 b\nBounds\n a = 1\n 5 <= b <= 2\nEnd", ["a", "b"]);

        Assert.Equal(3, game.Value(Coalition.Of(0)));
        Assert.Equal(4, game.Value(Coalition.Of(1)));
    }

    [Fact]
    public void The_sense_settles_an_MPS_file_that_has_none_but_overrides_no_other()
    {
        Assert.Equal(0, new ProgramGame(Unsigned, ["a", "b"]).Value(Coalition.Of(0, 1)));
        Assert.Equal(15, new ProgramGame(Unsigned, ["a", "b"], sense: Sense.Profit).Value(Coalition.Of(0, 1)));
        var error = Assert.Throws<InvalidInputException>(() => ProgramGame.WithSwitchPrefix(Shared, "in_", Sense.Profit));
        Assert.Equal("game.sense", error.Path);
    }

    [Theory]
    [InlineData("Maximize\n 3 a + 4 b + 7\nEnd")]
    [InlineData("Maximize\n 3 a + 4 b + x\nBounds\n x <= 7\nEnd")]
    public void An_empty_coalition_with_a_value_is_refused_unless_it_is_subtracted(string model)
    {
        var error = Assert.Throws<InvalidInputException>(() => GameSolver.LeastCore(new ProgramGame(model, ["a", "b"])));

        Assert.Contains("optimum is 7", error.Message);
        Expect.Close([3, 4], GameSolver.LeastCore(new ProgramGame(model, ["a", "b"], subtractEmptyValue: true)).Allocation);
    }

    [Fact]
    public void A_subtracted_value_does_not_shift_the_search()
    {
        var modelled = Modelled.Pipeline(seed: 4, n: 9);
        string text = modelled.Text.Replace("2.5 flow", "2.5 flow + 40 grant").Replace("End", "Bounds\n grant <= 1\nEnd");

        LeastCoreResult result = GameSolver.LeastCore(ProgramGame.WithSwitchPrefix(text, "in_", subtractEmptyValue: true));

        Expect.Close(FullProgram.Value(modelled.Values, Sense.Profit)!.Value, result.Bounds.Upper!.Value);
    }

    [Theory]
    [InlineData("Minimize\n a + b + c\nSubject To\n a + c - b <= 1\nEnd", "infeasibleCoalition", "{a, c}")]
    [InlineData("Minimize\n a + b + c\nSubject To\n 2 k - b = 0\nGenerals\n k\nEnd", "infeasibleCoalition", "{a, b, c}")]
    [InlineData("Maximize\n x + a + b + c\nEnd", "unboundedCoalition", "empty coalition")]
    public void A_coalition_with_no_optimum_is_named_only_once_a_solve_meets_it(string model, string code, string members)
    {
        var game = new ProgramGame(model, ["a", "b", "c"]);

        var error = Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game));

        Assert.Equal(code, error.Code);
        Assert.Contains(members, error.Message);
    }

    [Theory]
    [InlineData("Maximize\n x + b\nSubject To\n x - 2 a - b <= 0\nEnd", true)]
    [InlineData("Maximize\n x - b\nSubject To\n x - 2 a <= 0\nEnd", false)]
    [InlineData("Maximize\n x\nSubject To\n x - 2 a + b <= 0\nEnd", false)]
    [InlineData("Minimize\n x + b\nSubject To\n x - 2 a >= 0\nEnd", true)]
    [InlineData("Minimize\n x\nSubject To\n x - 2 a + b >= 0\nEnd", false)]
    [InlineData("Minimize\n x - 3 y\nSubject To\n x - a = 0\n y - b = 0\nEnd", false)]
    public void A_model_is_known_to_be_monotone_only_if_every_switch_pulls_one_way(string model, bool isMonotone)
    {
        var game = new ProgramGame(model, ["a", "b"]);

        Assert.Equal(isMonotone, game.Switched().IsMonotone(game.Sense));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void The_unit_of_money_does_not_matter(double unit)
    {
        var modelled = Modelled.Trucks(seed: 1, n: 4);
        string text = modelled.Text.Replace("31 small + 45.5 large", $"{31 * unit} small + {45.5 * unit} large");

        LeastCoreResult result = GameSolver.LeastCore(ProgramGame.WithSwitchPrefix(text, "in_"));

        Assert.Equal(Status.Optimal, result.Status);
        Expect.Close(FullProgram.Value(modelled.Values, Sense.Cost)!.Value, result.Bounds.Lower / unit);
    }
}
