using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Games;

/// <summary>What every compact type owes the general solvers.</summary>
public class ModelTests
{
    public static TheoryData<string, int> Games => Compact.Cases(Effort.Cases(9, 24), "congestion", "facility", "pairwise", "voting");

    public static TheoryData<string, int> StructuredGames => Compact.Cases(4, "congestion", "facility", "pairwise");

    [Theory]
    [MemberData(nameof(Games))]
    public void Values_tables_and_marginals_match_the_definition_within_the_stated_error(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        (double[] table, IMarginals marginals) =
            Compact.With(game, (model, budget) => (model.Table(budget).Values, model.Marginals(grand: seed % 2 == 0)));
        Fraction[] exact = [.. v.Select((_, mask) => game.ExactValue(Coalition.FromMask(mask)))];
        Expect.Close(v, Array.ConvertAll(exact, Exact.Nearest));
        Assert.All(exact.Index(), entry =>
        {
            Assert.True(entry.Item.Abs() <= Exact.Binary(game.Precision.Magnitude));
            IsWithin(1, entry.Item, game.Value(Coalition.FromMask(entry.Index)));
            IsWithin(1, entry.Item, table[entry.Index] - table[0]);
        });

        int members = seed % 2 == 0 ? v.Length - 1 : 0;
        foreach (int player in Draw.Numbers(Draw.Rng(seed), 60, 0, game.PlayerCount - 1))
        {
            IsWithin(2, game.Sign * (exact[members | (1 << player)] - exact[members & ~(1 << player)]), marginals.Cost(player));
            IMarginals original = marginals;
            (marginals, members) = (original.Clone(), members ^ (1 << player));
            marginals.Toggle(player);
            original.Toggle(0);
        }

        void IsWithin(int errors, Fraction truth, double found) =>
            Assert.True((Exact.Binary(found) - truth).Abs() <= Exact.Binary(errors * game.Precision.RoundingError));
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void A_small_game_is_solved_to_the_full_programs_value(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        double truth = FullProgram.Value(v, game.Sense)!.Value;
        LeastCoreResult result = GameSolver.LeastCore(game);
        Expect.Optimal(result, v, game.Sense, truth);
        Assert.True(result.ExactValue is not null || game.Precision is not { HasShortInputs: true, Uncertainty: 0 });
        Expect.Valid(Expect.StoppedAt(seed % 3, game), v, game.Sense, truth);
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void Other_rules_are_solved_or_refused_as_the_full_program_says(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        var options = new SolveOptions { Penalty = (Penalty)(seed / 4 % 3), Allocations = (Allocations)(seed % 4) };
        bool isPosed = options.Penalty != Penalty.Proportional || v[1..^1].Min() > 1e-9;
        if (!isPosed || FullProgram.Value(v, game.Sense, options.Penalty, options.Allocations) is not { } truth)
        {
            Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, options));
            return;
        }

        Expect.Optimal(GameSolver.LeastCore(game, options), v, game.Sense, truth, options.Penalty);
        Expect.Valid(Expect.StoppedAt(0, game, options), v, game.Sense, truth, options.Penalty);
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void A_game_is_called_monotone_just_when_no_player_lowers_a_value(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        bool isMonotone = Enumerable.Range(0, v.Length).All(mask => Brute.Members(mask).All(i => v[mask ^ (1 << i)] <= v[mask] + 1e-9));
        bool isClaimed = Compact.With(game, (model, _) => model.IsMonotoneByConstruction);

        // One resource's rebate can be outweighed by the costs of the others, which only the values show.
        Assert.True(isClaimed == isMonotone || (type == "congestion" && isMonotone));
    }

    [Theory]
    [MemberData(nameof(StructuredGames))]
    public void Every_general_method_and_oracle_gives_valid_bounds(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        double truth = FullProgram.Value(v, game.Sense)!.Value;
        foreach (Method method in new[] { Method.CuttingPlane, Method.FixedAllocation })
            Assert.All(Enum.GetValues<Oracle>(), oracle => IsValid(new SolveOptions { Method = method, Oracle = oracle }));
        IsValid(new SolveOptions { Method = Method.Ellipsoid, Oracle = Oracle.DoubleGreedy, RelativeGap = 0.5 });

        void IsValid(SolveOptions options) => Expect.Valid(GameSolver.LeastCore(game, options), v, game.Sense, truth);
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void The_Shapley_value_is_that_of_the_definition(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        ShapleyResult result = GameSolver.Shapley(game);
        Expect.Close(Brute.Shapley(v), result.Allocation);

        // Votes in the millions, which odd seeds have, may be too many to count pivots by.
        if (type != "voting" || seed % 2 == 0)
            Assert.Equal(type == "congestion" ? "enumeration" : "formula", result.Method);
    }

    [Theory]
    [InlineData("congestion")]
    [InlineData("facility")]
    [InlineData("pairwise")]
    public void A_large_game_gets_the_same_answer_on_any_number_of_threads(string type)
    {
        Game game = type switch
        {
            "congestion" => Compact.Congestion(Draw.Rng(2), 400, 1).Item1,
            "facility" => Compact.Facility(Draw.Rng(2), 26, 1).Item1,
            _ => Compact.Pairwise(Draw.Rng(2), 100, 400, 1).Item1,
        };
        var options = new SolveOptions { RelativeGap = type == "pairwise" ? 0 : 1e-3, TimeLimitSeconds = 600 };
        (LeastCoreResult one, LeastCoreResult four) = (Solve(1), Solve(4));
        Assert.Equal(one.Bounds, four.Bounds);
        Assert.Equal(one.Allocation, four.Allocation);
        Assert.Equal(one.Certificate.Coalitions, four.Certificate.Coalitions);

        LeastCoreResult Solve(int threads) => GameSolver.LeastCore(game, options, new SolveControl { Threads = threads });
    }

    [Theory]
    [InlineData("congestion")]
    [InlineData("pairwise")]
    [InlineData("function")]
    public void Auto_gives_up_on_a_gap_that_it_cannot_close_and_does_not_wait_for_a_limit(string type)
    {
        Game game = type switch
        {
            "congestion" => Compact.Congestion(Draw.Rng(3), 26, 7).Item1,
            "pairwise" => Compact.Pairwise(Draw.Rng(2), 100, 400, 1).Item1,
            _ => new FunctionGame(
                Compact.Names(22), Sense.Cost, set => Math.Pow(set.Members.ToArray().Sum(player => player + 1), 2), assumeStructured: true),
        };
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { TimeLimitSeconds = 600 });
        Assert.Equal((Status.Bounded, StopCause.Method), (result.Status, result.StoppedBy));
    }
}
