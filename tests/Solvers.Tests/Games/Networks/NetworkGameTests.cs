using LeastCore.Domain.Networks;
using LeastCore.Domain.Networks.Tables;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Networks;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;

namespace LeastCore.Solvers.Tests.Games.Networks;

public sealed class NetworkGameTests
{
    public static TheoryData<string> Shapes => [.. Enum.GetNames<NetworkShape>()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Tables_and_values_match_the_definition(string shape)
    {
        foreach (DrawnNetwork drawn in Draws(shape, Effort.Cases(12, 60), 2, 6))
        {
            Fraction[] expected = drawn.Values();
            NetworkGame game = drawn.Game;
            Assert.Equal(expected, TableOf(game).Select(length => length * game.CostPerStep));
            Assert.Equal(expected, expected.Select((_, mask) => game.ExactValue(Coalition.FromMask(mask))));
        }
    }

    /// <summary>At these sizes values come from branch and cut, or from Prim, and the table from its vector loops.</summary>
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Values_found_one_by_one_match_the_table(string shape)
    {
        foreach (NetworkGame game in Draws(shape, Effort.Cases(4, 20), 13, 14).Select(drawn => drawn.Game))
        {
            long[] table = TableOf(game);
            for (int mask = table.Length - 3; mask < table.Length; mask++)
                Assert.Equal(table[mask] * game.CostPerStep, game.ExactValue(Coalition.FromMask(mask)));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Both_paths_give_the_value_of_the_full_program(string shape)
    {
        var random = new Random(2);
        Allocations[] restrictions = [Allocations.Free, Allocations.NonNegative];
        foreach (DrawnNetwork drawn in Draws(shape, Effort.Cases(6, 30), 2, 5))
        {
            var options = new SolveOptions { Penalty = (Penalty)random.Next(3), Allocations = restrictions[random.Next(2)] };
            Fraction? expected = ExactProgram.Value(drawn.Values(), Sense.Cost, options.Penalty, options.Allocations);
            Assert.Equal(expected, GameSolver.LeastCore(drawn.Game, options).ExactValue);
            Assert.Equal(expected, DrawnNetwork.WithoutTable(drawn.Game, options, LeastCoreTask.Solve).ExactValue);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_nucleolus_without_a_table_is_that_of_the_table(string shape)
    {
        foreach (NetworkGame game in Draws(shape, Effort.Cases(1, 10), 5, 9).Select(drawn => drawn.Game))
        {
            NucleolusResult searched = DrawnNetwork.WithoutTable(game, new SolveOptions(), NucleolusTask.Solve);
            Assert.Equal(GameSolver.Nucleolus(game).ExactAllocation!, searched.ExactAllocation!);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Quick_bounds_hold_under_every_penalty(string shape)
    {
        var random = new Random(3);
        foreach (DrawnNetwork drawn in Draws(shape, Effort.Cases(10, 50), 2, 6))
        {
            var options = new SolveOptions { Penalty = (Penalty)random.Next(3) };
            Run run = DrawnNetwork.WithoutTable(drawn.Game, options, (model, _, budget) =>
            {
                var quick = new Run(model, options, budget);
                model.OfferQuickBounds(quick);
                return quick;
            });
            Fraction worst = ExactProgram.Worst(drawn.Values(), Sense.Cost, ExactProgram.Of(run.Best!.Shares), options.Penalty);
            Assert.InRange(worst.ToDouble(), run.Bounds!.Lower - Noise(run), run.Bounds.Upper!.Value + Noise(run));
        }

        static double Noise(Run run) => 1e-13 * run.Game.GrandCost.ToDouble();
    }

    [Fact]
    public void Each_of_a_fleets_tours_is_the_shortest_for_its_stops()
    {
        foreach (RoutingGame game in Draws(nameof(NetworkShape.Fleet), Effort.Cases(3, 15), 12, 13).Select(drawn => drawn.Game))
        {
            long[] table = TableOf(game);
            Assert.All(game.Tours(CancellationToken.None).Each, tour => Assert.Equal(table[tour.Stops.Mask], tour.Length));
        }
    }

    [Fact]
    public void Irrational_distances_close_without_an_exact_value()
    {
        var random = new Random(4);
        for (int draw = 0; draw < Effort.Cases(4, 20); draw++)
        {
            double[][] points = [.. Enumerable.Range(0, 10).Select(_ => new[] { random.Next(900) / 10.0, random.Next(900) / 10.0 })];
            Distances distances = Distances.FromPoints(points, (Metric)(draw / 2 % 2));
            NetworkGame game = draw % 2 == 0 ? new RoutingGame(distances, 0.37) : new SpanningTreeGame(distances, 0.37);
            LeastCoreResult tabulated = GameSolver.LeastCore(game);
            LeastCoreResult searched = DrawnNetwork.WithoutTable(game, new SolveOptions(), LeastCoreTask.Solve);
            Assert.All([tabulated, searched], result => Assert.Equal((Status.Optimal, null), (result.Status, result.ExactValue)));
            Assert.Equal(tabulated.Bounds.Lower, searched.Bounds.Lower, 1e-7);
        }
    }

    /// <summary>With several tours, z* is 0 just when there is a core. The full program is given the distances as doubles.</summary>
    [Fact]
    public void A_fleet_on_irrational_distances_knows_whether_it_has_a_core()
    {
        List<CoreState> verdicts = [];
        for (int seed = 0; seed < Effort.Cases(12, 60); seed++)
        {
            Random random = Draw.Rng(seed);
            (Game game, Fraction[] values) = new SmallGames(random, 5, count => RandomReals(random, count)).Of("fleet");
            double value = ExactProgram.Value(values, Sense.Cost)!.Value.ToDouble();
            CoreState expected = value > 1e-9 ? CoreState.Empty : CoreState.NonEmpty;
            bool isPlanar = ((RoutingGame)game).Distances.Path == "game.points";
            LeastCoreResult searched = DrawnNetwork.WithoutTable((RoutingGame)game, new SolveOptions(), LeastCoreTask.Solve);
            CoreState[] found = [GameSolver.LeastCore(game).Core, searched.Core];
            Assert.All(found, core => Assert.True(core == expected || (core == CoreState.Unknown && !isPlanar), $"Seed {seed}: {core}"));
            verdicts.AddRange(isPlanar && Math.Abs(value) < 1e-9 ? found : []);
        }

        Assert.Contains(CoreState.NonEmpty, verdicts);

        static double[] RandomReals(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => 100 * random.NextDouble())];
    }

    [Fact]
    public void The_stretches_of_a_tour_are_the_best_of_all_ways_to_cut_it()
    {
        foreach (NetworkGame game in Draws(nameof(NetworkShape.Tour), Effort.Cases(10, 50), 2, 7).Select(drawn => drawn.Game))
        {
            int n = game.PlayerCount;
            Coalition[] found = new Stretches(game.Network, [.. Enumerable.Range(0, n + 1), 0]).Complements();
            int[] players = [.. Enumerable.Range(0, n)];
            Assert.All(players, player => Assert.Single(found, coalition => !coalition.Contains(player)));
            Assert.Equal(Enumerable.Range(1, (1 << (n - 1)) - 1).Max(cuts => Bound(Complements(cuts))), Bound(found));

            Coalition[] Complements(int cuts) =>
                [.. players.GroupBy(player => int.PopCount(cuts >> player)).Select(stretch => Coalition.Of(stretch).Complement(n))];

            Fraction Bound(Coalition[] cover) =>
                new(((cover.Length - 1) * InOrder(Coalition.Grand(n))) - cover.Sum(InOrder), cover.Length);

            long InOrder(Coalition members)
            {
                Network network = game.Network.Within(members);
                return Enumerable.Range(0, network.PlaceCount).Sum(place => network.Length(place, (place + 1) % network.PlaceCount));
            }
        }
    }

    /// <summary>In a chain with a link of 1 between neighbours, the second house would pay 1 more for a line of its own.</summary>
    [Fact]
    public void Birds_rule_is_in_the_core_of_a_tree_beyond_any_search()
    {
        var game = new SpanningTreeGame(Distances.FromPoints([.. Enumerable.Range(0, 401).Select(x => new double[] { x, 0 })]));
        LeastCoreResult result = GameSolver.LeastCore(game);
        Assert.Equal((CoreState.NonEmpty, -0.5, 0.0), (result.Core, result.Bounds.Lower, result.Bounds.Upper));
        Assert.All(result.Allocation, share => Assert.Equal(1, share));
    }

    [Fact]
    public void A_tree_on_irrational_distances_has_a_core_and_needs_no_subsidy()
    {
        var game = new SpanningTreeGame(Distances.FromPoints([.. Enumerable.Range(0, 302).Select(x => new double[] { x, x })]));
        Assert.Equal(CoreState.NonEmpty, GameSolver.LeastCore(game).Core);
        CostOfStabilityResult result = GameSolver.CostOfStability(game);
        Assert.Equal((Status.Optimal, 0), (result.Status, result.Subsidy));
        Assert.All(result.Allocation, share => Assert.Equal(Math.Sqrt(2), share, 1e-9));
    }

    /// <summary>Stops on a circle are best served in their order. Close triples make dozens of cuts in one round.</summary>
    [Fact]
    public void A_large_tour_on_a_circle_follows_it()
    {
        double[] angles = [.. Enumerable.Range(0, 120).Select(place => (place / 3 * Math.Tau / 40) + (place % 3 * 0.001))];
        Distances distances = Distances.FromPoints([.. angles.Select(angle => new[] { Math.Cos(angle), Math.Sin(angle) })]);
        double polygon = Enumerable.Range(0, 120).Sum(place => distances.Between(place, (place + 1) % 120));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        Assert.Equal(polygon, new RoutingGame(distances).Value(Coalition.Grand(119), patience.Token), 1e-11);
    }

    [Fact]
    public void A_tour_beyond_proof_is_refused()
    {
        var game = new RoutingGame(Distances.FromPoints([.. Enumerable.Range(0, 400).Select(x => new double[] { x, x % 7 })]));
        Assert.Equal("beyondReach", Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game)).Code);
    }

    [Theory]
    [InlineData(0, 0, 90, 0, 90)]
    [InlineData(0, 179.5, 0, -179.5, 1)]
    [InlineData(30, 10, -30, -170, 180)]
    [InlineData(0, 0, 45, 90, 90)]
    public void Great_circles_span_their_angle(double latitude, double longitude, double toLatitude, double toLongitude, double degrees)
    {
        Distances distances = Distances.FromPoints([[latitude, longitude], [toLatitude, toLongitude], [1, 1]], Metric.GreatCircle);
        Assert.Equal(6371.0088 * Math.PI * degrees / 180, distances.Between(0, 1), 1e-10);
    }

    private static IEnumerable<DrawnNetwork> Draws(string shape, int count, int fewestPlayers, int mostPlayers)
    {
        var random = new Random(1);
        for (int draw = 0; draw < count; draw++)
            yield return DrawnNetwork.Draw(Enum.Parse<NetworkShape>(shape), random.Next(fewestPlayers, mostPlayers + 1), random);
    }

    private static long[] TableOf(NetworkGame game) => game is SpanningTreeGame
        ? TreeTable.Of(game.Network, CancellationToken.None)
        : TourTable.Of(game.Network, (count, body) => Parallel.For(0, count, body), CancellationToken.None);
}
