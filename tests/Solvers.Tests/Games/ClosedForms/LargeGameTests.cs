using LeastCore.Solvers.Games.Airports;

namespace LeastCore.Solvers.Tests.Games.ClosedForms;

/// <summary>Published answers, and games too large for a table.</summary>
public class LargeGameTests
{
    /// <summary>Birmingham airport in 1968–69 (Littlechild and Thompson, 1977): each aircraft's runway cost and movements.</summary>
    private static readonly (double Cost, int Movements)[] Aircraft =
    [
        (65_899, 42), (76_725, 9555), (95_200, 288), (97_200, 303), (97_436, 151), (98_142, 1315),
        (102_496, 505), (104_849, 1128), (113_322, 151), (115_440, 112), (117_676, 22),
    ];

    private static readonly AirportGame Birmingham = new([.. Aircraft.SelectMany(kind => Enumerable.Repeat(kind.Cost, kind.Movements))]);

    /// <summary>Aumann and Maschler (1985), Table 1.</summary>
    [Theory]
    [InlineData(100, 100 / 3.0, 100 / 3.0, 100 / 3.0)]
    [InlineData(200, 50, 75, 75)]
    [InlineData(300, 50, 100, 150)]
    public void The_Talmud_divides_three_estates(double estate, double first, double second, double third) =>
        Assert.Equal([first, second, third], GameSolver.LeastCore(new ClaimsGame([100, 200, 300], estate)).Allocation);

    /// <summary>The first eight kinds, 13,287 movements, pay alike and save one fee.</summary>
    [Fact]
    public void Birmingham_gets_exact_fees_and_a_short_certificate_that_is_checked()
    {
        LeastCoreResult result = GameSolver.LeastCore(Birmingham);

        Assert.Equal(new Fraction(-104_849, 13_288), result.ExactValue);
        Assert.Equal([7.89, 40.15, 103.46], result.Allocation.Select(fee => Math.Round(fee, 2)).Distinct());
        Assert.Equal(result.Allocation, GameSolver.Nucleolus(Birmingham).Allocation);
        Assert.Equal(13_287, result.Certificate.AllButOne!.Members.Count);
        Assert.Single(result.Certificate.Coalitions);
        Assert.True(GameSolver.Verify(Birmingham, Expect.ClaimsOf(result)).Valid);
    }

    [Fact]
    public void A_short_certificate_proves_what_its_coalitions_do_when_written_out()
    {
        var game = new AirportGame([3, 3, 4, 9, 20]);
        var rules = new Rules(game);
        Coalition prefix = Coalition.Of(0, 1, 2);
        var each = new WeightedCoalition(prefix, new Fraction(1, 4));
        var certificate = new Certificate([each]) { AllButOne = each };

        Assert.Equal(Fraction.MinusOne, CertificateChecker.Check(rules, Certificate.WithAllButOne(5, [prefix], prefix)).Bound);
        Assert.Equal(Fraction.MinusOne, CertificateChecker.Check(rules, certificate).Bound);
        Assert.Contains("cover", FaultOf(each with { Members = Coalition.Of(0, 1, 3) }));
        Assert.Contains("add up", FaultOf(each with { Weight = new Fraction(1, 3) }));
        Assert.Contains("negative", FaultOf(each with { Weight = new Fraction(-1, 4) }));
        Assert.Contains("uniform", CertificateChecker.Check(rules with { Penalty = Penalty.PerCapita }, certificate).Fault);

        string? FaultOf(WeightedCoalition allButOne) => CertificateChecker.Check(rules, certificate with { AllButOne = allButOne }).Fault;
    }

    [Fact]
    public void A_small_shortfall_among_many_claimants_is_lost_equally()
    {
        var game = new ClaimsGame([.. Enumerable.Range(100, 1000).Select(claim => (double)claim)], 599_500 - 250);

        LeastCoreResult result = GameSolver.LeastCore(game);

        Assert.Equal(new Fraction(-1, 4), result.ExactValue);
        Assert.Equal(Enumerable.Range(100, 1000).Select(claim => claim - 0.25), result.Allocation);
        Assert.Empty(result.Certificate.Coalitions);
        Assert.True(GameSolver.Verify(game, Expect.ClaimsOf(result)).Valid);
    }

    /// <summary>With an estate of half the claims, every rule that treats awards and losses alike pays half of each.</summary>
    [Fact]
    public void Sixty_claimants_get_their_Shapley_value_by_counting()
    {
        double[] claims = Draw.Reals(Draw.Numbers(Draw.Rng(1), 60, 1, 300));

        ShapleyResult result = GameSolver.Shapley(new ClaimsGame(claims, claims.Sum() / 2));

        Assert.Null(result.StandardErrors);
        Expect.Close([.. claims.Select(claim => claim / 2)], result.Allocation);
    }

    [Fact]
    public void Fees_that_are_rounded_to_stay_short_keep_the_least_core_and_every_digit_of_a_double()
    {
        var game = new AirportGame([.. Enumerable.Range(1, 300).Select(size => (double)size * size * size)]);
        var exact = new LittlechildFees(game);
        var rounded = new LittlechildFees(game, mostBitsInAll: 0);

        Assert.True(exact.AreExact);
        Assert.False(rounded.AreExact);
        Assert.Equal(exact.Shares.ToDoubles(), rounded.Shares.ToDoubles());
        Assert.Equal(game.GrandCost, rounded.Shares.Sum(Coalition.Grand(300)));
        Assert.All(Enumerable.Range(1, 299), length => Assert.True(Saving(Coalition.Of(Enumerable.Range(0, length))) >= exact.Lowest));

        Fraction Saving(Coalition prefix) => game.ExactCost(prefix) - rounded.Shares.Sum(prefix);
    }

    [Theory]
    [InlineData(14, 14, 9)]
    [InlineData(17, 11, 999)]
    public void A_market_beyond_a_table_has_one_nucleolus_by_cycles_and_by_levels(int rows, int columns, int most)
    {
        Random random = Draw.Rng(most);
        var game = new AssignmentGame([.. Enumerable.Range(0, rows).Select(_ => Draw.Reals(Draw.Numbers(random, columns, 0, most)))]);

        NucleolusResult byLevels = GameSolver.Nucleolus(game, new SolveOptions { Method = Method.CuttingPlane });

        Assert.Equal(byLevels.ExactAllocation!, GameSolver.Nucleolus(game).ExactAllocation!);
    }

    [Fact]
    public void An_estate_that_is_the_claims_added_in_floating_point_pays_them_in_full() =>
        Assert.Equal([0.1, 0.2], GameSolver.LeastCore(new ClaimsGame([0.1, 0.2], 0.1 + 0.2)).Allocation);
}
