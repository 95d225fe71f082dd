using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.Subsidies;

namespace LeastCore.Solvers.Tests.Games.ClosedForms;

/// <summary>Claims, airport and assignment games on the path of large games, against the table of their definition.</summary>
public class AgainstTableTests
{
    private static readonly SolveOptions[] EveryRule =
    [
        .. from penalty in Enum.GetValues<Penalty>()
           from allocations in new[] { Allocations.Free, Allocations.NonNegative, Allocations.IndividuallyRational }
           select new SolveOptions { Penalty = penalty, Allocations = allocations },
    ];

    public static TheoryData<string> Types => DrawnGame.Types;

    [Theory]
    [MemberData(nameof(Types))]
    public void Values_marginals_and_structure_follow_the_definition(string type)
    {
        using var budget = new Budget(new SolveControl(), 600);
        foreach ((int seed, DrawnGame drawn) in DrawnGame.Many(type, 40).Index())
        {
            (Game game, double[] v) = drawn;
            int n = game.PlayerCount;
            Assert.Equal(v, Enumerable.Range(0, v.Length).Select(mask => game.Value(Coalition.FromMask(mask))));
            Expect.Close(v, drawn.Model.Table(budget).Values);
            for (int player = 0; player < n; player++)
                Assert.Equal(game.Sign * ExactProgram.Of(v[(v.Length - 1) ^ (1 << player)]), game.ExactCostWithout(player));

            StructureReport structure = drawn.Model.Structure;
            Assert.Equal(GameSolver.LeastCore(drawn.Table).Structure.Holds, structure.Holds);
            if (structure.Witness is { } found)
                Assert.True(game.Sign * (found.ValueWithJ + found.ValueWithK - found.ValueOfS - found.ValueWithBoth) > 1e-6);

            int members = seed % 2 == 0 ? v.Length - 1 : 0;
            IMarginals marginals = drawn.Model.Marginals(grand: members != 0);
            foreach (int player in Draw.Numbers(Draw.Rng(seed), 3 * n, 0, n - 1))
            {
                Expect.Close(game.Sign * (v[members | (1 << player)] - v[members & ~(1 << player)]), marginals.Clone().Cost(player));
                marginals.Toggle(player);
                members ^= 1 << player;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void The_least_core_and_its_ranges_are_those_of_the_table_under_any_rules(string type)
    {
        foreach ((int seed, DrawnGame drawn) in DrawnGame.Many(type, 36).Index())
        {
            foreach (SolveOptions rules in RulesFor(drawn, seed))
            {
                SolveOptions options = Selecting(rules, drawn, seed) with { ShareRanges = true };
                LeastCoreResult expected = GameSolver.LeastCore(drawn.Table, options);
                LeastCoreResult found = drawn.Solve(options, LeastCoreTask.Solve);

                Expect.Optimal(found, drawn.Values, drawn.Game.Sense, expected.Value, options.Penalty);
                Assert.Equal(expected.ExactValue, found.ExactValue);
                Assert.Equal(CoreState.NonEmpty, found.Core);
                Expect.Close(Ends(expected), Ends(found));
                if (options.Select != Selection.Any)
                    Expect.Close(expected.Allocation, found.Allocation);
            }

            Assert.Equal(Fraction.Zero, drawn.Solve(new SolveOptions(), CostOfStabilityTask.Solve).ExactSubsidy);
        }

        static double[] Ends(LeastCoreResult result) => [.. result.ShareRanges!.SelectMany(range => new[] { range.Min, range.Max })];
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void The_nucleolus_is_that_of_the_table_under_any_rules(string type)
    {
        foreach ((int seed, DrawnGame drawn) in DrawnGame.Many(type, 45).Index())
        {
            foreach (SolveOptions options in RulesFor(drawn, seed))
            {
                NucleolusResult found = drawn.Solve(options, NucleolusTask.Solve);
                Assert.Equal(GameSolver.Nucleolus(drawn.Table, options).ExactAllocation!, found.ExactAllocation!);
                Assert.Equal(options.Penalty == Penalty.Uniform ? "closedForm" : "cuttingPlane", found.Method);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void The_best_coalition_outside_a_span_is_found_at_prices_of_any_sign(string type)
    {
        using var budget = new Budget(new SolveControl(), 600);
        foreach ((int seed, DrawnGame drawn) in DrawnGame.Many(type, 40).Index())
        {
            Random random = Draw.Rng(seed);
            long[] cents = [.. drawn.Values.Select(value => (long)Math.Round(100 * drawn.Game.Sign * value))];
            int size = 1 + (int)Math.Abs(cents[^1]);
            var span = new CoalitionSpan(drawn.Game.PlayerCount, budget);
            while (!span.IsEverything)
            {
                int[] prices = Draw.Numbers(random, span.PlayerCount, -size / random.Next(1, 9), random.Next(3) == 0 ? size / 2 : 0);
                int[] outside = [.. Enumerable.Range(1, cents.Length - 2).Where(mask => !span.Contains(Coalition.FromMask(mask)))];
                int best = outside.MaxBy(Score);
                var oracle = (IExactOracle)drawn.Model.OracleOutside(span, new Rules(drawn.Game), budget)!;

                // The scale decides which type of integer does the work.
                BigInteger scale = BigInteger.Pow(3, 45 * (seed % 3));
                var query = new ExactQuery([.. prices.Select(price => price * scale)], 100 * scale, Score(best) * scale);
                Assert.Empty(oracle.Exceeding(query, budget));
                IReadOnlyList<Coalition> exceeding = oracle.Exceeding(query with { Threshold = query.Threshold - 1 }, budget);
                Assert.NotEmpty(exceeding);
                Assert.All(exceeding, coalition => Assert.True(Score(coalition.Mask) == Score(best) && outside.Contains(coalition.Mask)));
                span.TryAdd(Coalition.FromMask(best));

                long Score(int mask) => Brute.Members(mask).Sum(player => prices[player]) - cents[mask];
            }
        }
    }

    [Theory]
    [InlineData("claims")]
    [InlineData("airport")]
    public void The_Shapley_and_Banzhaf_values_are_the_mean_marginals(string type)
    {
        using var budget = new Budget(new SolveControl(), 600);
        foreach (DrawnGame drawn in DrawnGame.Many(type, 60))
        {
            double[] costs = [.. drawn.Values.Select(value => drawn.Game.Sign * value)];
            double[] banzhaf = [.. Enumerable.Range(0, drawn.Game.PlayerCount).Select(player => MeanMarginal(1 << player))];
            GameModel model = drawn.Model;
            Expect.Close(Brute.Shapley(costs), model.ShapleyByFormula(budget)!);
            Expect.Close(banzhaf, model.BanzhafByFormula(budget)!);

            double MeanMarginal(int bit) => Enumerable.Range(0, costs.Length).Average(mask => costs[mask | bit] - costs[mask & ~bit]);
        }
    }

    private static SolveOptions Selecting(SolveOptions rules, DrawnGame drawn, int seed) => (seed % 3) switch
    {
        0 => rules,
        1 => rules with { Select = Selection.Egalitarian },
        _ => rules with { Select = Selection.Nearest, Reference = Draw.Allocation(Draw.Rng(seed), drawn.Values) },
    };

    /// <summary>The plain rules, and one of the others in turn if it applies.</summary>
    private static IEnumerable<SolveOptions> RulesFor(DrawnGame drawn, int seed)
    {
        yield return EveryRule[0];
        SolveOptions other = EveryRule[1 + (seed % (EveryRule.Length - 1))];
        if (other.Penalty != Penalty.Proportional || drawn.Values.Skip(1).All(value => value > 0))
            yield return other;
    }
}
