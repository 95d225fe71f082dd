using LeastCore.Solvers.Tasks;

namespace LeastCore.Solvers.Tests.Tasks;

/// <summary>No claim may be false, with no tolerance at all, when one game holds numbers from 1e-9 to 1e18.</summary>
public class MixedMagnitudeTests
{
    public static TheoryData<string> Types => [.. MixedMagnitudes.Types];

    [Theory]
    [MemberData(nameof(Types))]
    public void Bounds_exact_values_and_verdicts_hold_against_the_program_in_fractions(string type) => ForEachCase(type, drawn =>
    {
        if (drawn.Truth is not { } truth)
        {
            Assert.Equal("noFeasibleAllocation", Assert.Throws<NotApplicableException>(drawn.Solve).Code);
            return;
        }

        AssertTrue(drawn.Solve(), drawn, truth, drawn.Options.Penalty);
        AssertTrue(Expect.StoppedAt(1, drawn.Game, drawn.Options), drawn, truth, drawn.Options.Penalty);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void Verify_accepts_our_results_and_no_false_claim(string type) => ForEachCase(type, drawn =>
    {
        if (drawn.Truth is not { } truth)
            return;
        LeastCoreResult result = drawn.Solve();
        Claims claims = Expect.ClaimsOf(result);
        Verification own = GameSolver.Verify(drawn.Game, claims, drawn.Options);
        Assert.True(own.LowerBound.Verdict == Verdict.Proven, $"{own}");
        Assert.True(own.Valid || IsTooCoarse(result.Allocation, drawn.Values[^1]), $"{own}");

        double value = truth.ToDouble();
        double step = (1e-8 * Math.Abs(value)) + 1e-5;
        Claims bare = claims with { Lower = null, Upper = null, ExactValue = null, Status = null, Core = CoreState.Unknown };
        Fraction tiny = Fraction.Pow(10, -60);
        Claims[] lies =
        [
            bare with { Lower = value + step },
            bare with { Upper = value - step },
            bare with { Upper = value, ExactValue = truth + tiny },
            bare with { Upper = value, ExactValue = truth - tiny },
            bare with { Core = drawn.Core == CoreState.Empty ? CoreState.NonEmpty : CoreState.Empty },
        ];
        Assert.All(lies, lie => Assert.False(GameSolver.Verify(drawn.Game, lie, drawn.Options).Valid));
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void The_worst_coalition_is_the_worst_of_all_for_any_shares(string type) => ForEachCase(type, drawn =>
    {
        double[] shares = [.. MixedMagnitudes.Numbers(drawn.Random, drawn.Game.PlayerCount)];
        if (drawn.Random.Next(3) > 0)
            shares = [.. GameSolver.Shapley(drawn.Game).Allocation];
        Penalty penalty = drawn.Options.Penalty;
        Fraction truth = ExactProgram.Worst(drawn.Values, drawn.Game.Sense, ExactProgram.Of(shares), penalty);
        ExactVector x = ExactVector.OfDecimals(Floats.Times(drawn.Game.Sign, shares));

        WorstCase worst = GameSolver.Solve(
            drawn.Game, null, null, (model, _, budget) => WorstCase.Of(new Rules(model.Game, penalty), model, x, budget));

        int mask = worst.Coalition.Mask;
        Assert.Equal(ExactProgram.Level(drawn.Values, drawn.Game.Sense, ExactProgram.Of(shares), mask, penalty), worst.Level);
        Assert.True(worst.Upper >= truth, $"The bound {worst.Upper} is below {truth}.");
        Assert.True(worst.Level == truth || penalty == Penalty.Proportional, $"Found {worst.Level}, not {truth}.");
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void Each_Shapley_share_is_right_to_its_own_ninth_digit(string type) => ForEachCase(type, drawn =>
    {
        IReadOnlyList<double> shares = GameSolver.Shapley(drawn.Game).Allocation;
        for (int player = 0; player < shares.Count; player++)
        {
            Fraction truth = MeanMarginal(drawn.Values, player, before: 0);
            Assert.True((ExactProgram.Of(shares[player]) - truth).Abs() <= truth.Abs() / 1_000_000_000, $"{shares[player]} for {truth}");
        }
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void Named_methods_and_oracles_state_only_true_bounds_and_ratios(string type) => ForEachCase(type, drawn =>
    {
        Method[] methods = [Method.CuttingPlane, Method.FixedAllocation, Method.Ellipsoid];
        var options = new SolveOptions { Method = methods[drawn.Random.Next(3)], Oracle = (Oracle)drawn.Random.Next(5) };
        if (GameSolver.LeastCore(drawn.Game).Structure.Holds != true)
            options = new SolveOptions { Method = Method.CuttingPlane };
        LeastCoreResult result = GameSolver.LeastCore(drawn.Game, options);
        AssertTrue(result, drawn, ExactProgram.Value(drawn.Values, drawn.Game.Sense)!.Value, Penalty.Uniform);
        if (IsTooCoarse(result.Allocation, drawn.Values[^1]))
            return;

        DissatisfactionResult search = GameSolver.MaxDissatisfaction(drawn.Game, result.Allocation, options with { Method = Method.Auto });
        double worst = ExactProgram.Worst(drawn.Values, drawn.Game.Sense, ExactProgram.Of(result.Allocation)).ToDouble();
        double lastDigits = 1e-8 * Math.Abs(worst);
        Assert.True(search.UpperBound >= worst - lastDigits, $"{search} misses {worst}.");
        if (search.Guarantee is { InExpectation: false, Ratio: var ratio })
            Assert.True(ratio * search.Coalition.Dissatisfaction >= worst - lastDigits, $"{search} misses {worst}.");
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void The_nucleolus_lies_in_the_least_core_and_the_subsidy_just_opens_the_core(string type) => ForEachCase(type, drawn =>
    {
        Sense sense = drawn.Game.Sense;
        if (GameSolver.Nucleolus(drawn.Game).ExactAllocation is { } nucleolus)
            Assert.Equal(ExactProgram.Value(drawn.Values, sense), ExactProgram.Worst(drawn.Values, sense, [.. nucleolus]));

        Bounds subsidy = GameSolver.CostOfStability(drawn.Game).Bounds;
        Assert.True(ValueWith(subsidy.Upper!.Value) <= 0, $"{subsidy} is too little.");
        Assert.True(subsidy.Lower == 0 || ValueWith(subsidy.Lower) >= 0, $"{subsidy} is too much.");

        Fraction? ValueWith(double paid) =>
            ExactProgram.Value([.. drawn.Values[..^1], drawn.Values[^1] - (drawn.Game.Sign * ExactProgram.Of(paid))], sense);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void Rounded_shares_add_up_and_keep_their_own_bound(string type) => ForEachCase(type, drawn =>
    {
        double largest = drawn.Values.Max(value => value.Abs()).ToDouble() + 1e-9;
        if (largest > Require.LargestFactor)
            return;
        Fraction unit = Fraction.Pow(10, (int)Math.Log10(largest) - drawn.Random.Next(12));
        var options = new SolveOptions { RoundTo = Exact.Nearest(unit) };
        AssertRounded(GameSolver.Shapley(drawn.Game, options).Rounded, Penalty.Uniform);
        AssertRounded(GameSolver.Nucleolus(drawn.Game, options).Rounded, Penalty.Uniform);
        AssertRounded(GameSolver.LeastCore(drawn.Game, options with { Penalty = drawn.Options.Penalty }).Rounded, drawn.Options.Penalty);

        void AssertRounded(RoundedAllocation? rounded, Penalty penalty)
        {
            Fraction[] shares = ExactProgram.Of(rounded!.Allocation);
            Assert.All(shares, share => Assert.True((share / unit).Reduce().Denominator.IsOne));
            Assert.True((ExactProgram.Total(shares) - drawn.Values[^1]).Abs() <= unit / 2);
            Assert.True(ExactProgram.Of(rounded.Value!.Value) >= ExactProgram.Worst(drawn.Values, drawn.Game.Sense, shares, penalty));
        }
    });

    /// <summary>Whoever has not come yet is as likely as any other to come next.</summary>
    private static Fraction MeanMarginal(Fraction[] v, int player, int before)
    {
        int[] waiting = [.. Brute.Members((v.Length - 1) & ~before)];
        Fraction IfNext(int next) => next == player ? v[before | (1 << next)] - v[before] : MeanMarginal(v, player, before | (1 << next));
        return ExactProgram.Total(waiting.Select(IfNext)) / waiting.Length;
    }

    private static void AssertTrue(LeastCoreResult result, Case drawn, Fraction truth, Penalty penalty)
    {
        Assert.True(ExactProgram.Of(result.Bounds.Lower) <= truth, $"{result.Bounds} is above {truth.ToDouble()}.");
        Assert.True(ExactProgram.Of(result.Bounds.Upper ?? double.MaxValue) >= truth, $"{result.Bounds} is below {truth.ToDouble()}.");
        Assert.Equal(truth, result.ExactValue ?? truth);
        Assert.Contains(result.Core, new[] { drawn.Core, CoreState.Unknown });
        double scale = penalty == Penalty.Proportional ? 1 : Math.Abs(drawn.Values[^1].ToDouble());
        bool isClosed = result.Bounds.Upper - result.Bounds.Lower <= (1e-9 * Math.Abs(result.Value)) + (1e-12 * scale);
        Assert.Equal(isClosed, result.Status == Status.Optimal);
    }

    /// <summary>Shares this far above their total cannot add up to it as doubles, and a check rightly says so.</summary>
    private static bool IsTooCoarse(IReadOnlyList<double> shares, Fraction total) =>
        shares.Max(Math.Abs) > 1e9 * Math.Abs(total.ToDouble());

    /// <summary>Twelve seeds in a row meet every penalty under every restriction. A failure names its seed by its index.</summary>
    private static void ForEachCase(string type, Action<Case> check) =>
        Assert.All(Enumerable.Range(0, Effort.Cases(12, 100)).Select(seed => new Case(type, seed)), check);

    private sealed class Case
    {
        public Case(string type, int seed)
        {
            Random = Draw.Rng(seed);
            (Game, Values) = MixedMagnitudes.Game(type, Random);
            var penalty = (Penalty)(seed % 3);
            bool isPositive = Values[1..^1].All(value => value.IsPositive);
            Options = new SolveOptions
            {
                Penalty = penalty == Penalty.Proportional && !isPositive ? Penalty.Uniform : penalty,
                Allocations = (Allocations)(seed % 4),
            };
        }

        public Random Random { get; }

        public Game Game { get; }

        public Fraction[] Values { get; }

        public SolveOptions Options { get; }

        public Fraction? Truth => ExactProgram.Value(Values, Game.Sense, Options.Penalty, Options.Allocations);

        public CoreState Core => ExactProgram.Value(Values, Game.Sense)!.Value.IsPositive ? CoreState.Empty : CoreState.NonEmpty;

        public LeastCoreResult Solve() => GameSolver.LeastCore(Game, Options);

        public override string ToString() =>
            $"{Game.Sense}, {Options.Penalty}, {Options.Allocations}: {string.Join(", ", Values.Select(value => value.ToDouble()))}";
    }
}
