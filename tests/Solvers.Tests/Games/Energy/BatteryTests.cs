using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Energy;
using LeastCore.Solvers.Games.Energy.Batteries;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tests.Games.Energy;

public sealed class BatteryTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(8, 40));

    public static TheoryData<int> FewSeeds => Expect.Seeds(Effort.Cases(3, 15));

    [Theory]
    [InlineData(10, 4, 0.9)] // Takes in 4 for 0.4, keeps 2, and buys the last unit for 0.5.
    [InlineData(1, 4, 1.2)] // Takes in 2 for 0.2, keeps 1, and buys 2 for 1.
    [InlineData(1e12, 1e12, 0.6)] // Takes in 6 for 0.6, and keeps all 3.
    public void A_battery_serves_its_owners_coalition_within_its_limits(double capacity, double power, double bill)
    {
        Dictionary<string, Battery> batteries = new() { ["1"] = new Battery(capacity, power, Efficiency: 0.5) };

        var game = new EnergyGame([[0, 0], [0, 3]], buyPrice: [0.1, 0.5], sellPrice: [0], batteries: batteries);

        Assert.Equal(1.5, game.Value(Coalition.Of(1)), 1e-9);
        Assert.Equal(bill, game.Value(Coalition.Of(0, 1)), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Bills_are_the_least_possible_and_the_own_prices_share_them_stably(int seed)
    {
        DrawnCommunity drawn = DrawnCommunity.Of(seed, members: 4, periods: 1 + (seed * 5 % 24)).WithBatteries(seed);
        double[] v = drawn.Values();
        EnergyGame game = drawn.Game;

        double[] shares = game.WithBatteries!.OwnPriceShares(CancellationToken.None);

        Expect.Close(v, [.. v.Select((_, mask) => game.Value(Coalition.FromMask(mask)))]);
        Expect.Close(v[^1], shares.Sum());
        Assert.True(Brute.Worst(v, Sense.Cost, shares) <= 1e-9);
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void The_least_core_is_that_of_the_full_program_with_and_without_a_table(int seed)
    {
        DrawnCommunity drawn = DrawnCommunity.Of(seed, members: 4, periods: 6).WithBatteries(seed);
        double[] v = drawn.Values();
        double truth = FullProgram.Value(v, Sense.Cost)!.Value;
        foreach (bool mayTabulate in (bool[])[true, false])
        {
            using var budget = new Budget(new SolveControl(), 30);
            EnergyGame game = drawn.Game;
            var model = new BatteryModel(new RememberedGame(game, budget), game.WithBatteries!, 0, budget) { MayTabulate = mayTabulate };

            LeastCoreResult result = LeastCoreTask.Solve(model, new SolveOptions(), budget);

            Assert.Equal((Status.Optimal, "numericalSolver", null), (result.Status, result.Bounds.UpperProof, result.ExactValue));
            Assert.Equal(truth, result.Bounds.Lower, result.Bounds.Tolerance!.Value);
            Assert.Equal(truth, Brute.Worst(v, Sense.Cost, result.Allocation), result.Bounds.Tolerance.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Where_pooling_saves_nothing_each_member_pays_its_own_bill(int seed)
    {
        // Each battery moves one unit to the dear period for 0.1 / efficiency, whoever its owner is with.
        double efficiency = 0.3 + (seed / 250.0);
        var batteries = Enumerable.Range(1, 3).ToDictionary(name => $"{name}", _ => new Battery(1, 5, efficiency));
        var game = new EnergyGame([[0, 2], [0, 2], [0, 2]], buyPrice: [0.1, 0.5], sellPrice: [0], batteries: batteries);

        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = Allocations.IndividuallyRational });

        Assert.All(result.Allocation, share => Expect.Close(0.5 + (0.1 / efficiency), share));
    }

    [Fact]
    public void A_program_too_large_to_hold_is_refused()
    {
        Dictionary<string, Battery> batteries = new() { ["1"] = new Battery(1, 1, 0.9), ["2"] = new Battery(2, 1, 0.9) };
        var game = new EnergyGame([new double[60_000], new double[60_000]], [0.3], [0.1], batteries: batteries);

        NotApplicableException refusal = Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game));

        Assert.Equal(("beyondReach", "game.batteries"), (refusal.Code, refusal.Path));
    }
}
