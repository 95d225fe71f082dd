namespace LeastCore.Solvers.Tests.Games.Functions;

public class FunctionGameTests
{
    private const int Players = 10;

    /// <summary>Too few evaluations for the 1,023 coalitions.</summary>
    private static readonly SolveOptions Partial = new() { MaxEvaluations = 1000 };

    public static TheoryData<int> Seeds => Expect.Seeds(24);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_small_game_is_enumerated_once_and_solved_exactly(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        List<int> asked = [];
        LeastCoreResult result = GameSolver.LeastCore(Ask(v, sense, assumeStructured: seed % 4 == 0, asked));
        Expect.Optimal(result, v, sense, FullProgram.Value(v, sense)!.Value);
        Assert.NotNull(result.ExactValue);
        Assert.Equal(Enumerable.Range(1, v.Length - 1), asked.Order());
        Assert.Equal(seed % 4 == 0 && result.Structure.Holds == false, result.Notes.Count > 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_structured_game_is_bounded_within_any_budget(int seed)
    {
        Sense sense = Draw.SenseOf(seed);
        double[] v = Draw.Structured(Draw.Rng(seed), Players, sense);
        List<int> asked = [];
        var options = new SolveOptions { MaxEvaluations = Players + (seed * seed), Method = (Method)(seed % 4) };
        LeastCoreResult result = GameSolver.LeastCore(Ask(v, sense, assumeStructured: true, asked), options);

        Expect.Valid(result, v, sense, FullProgram.Value(v, sense)!.Value);
        Assert.NotNull(result.Bounds.Upper);
        Assert.Equal(StructureBasis.Assumed, result.Structure.Basis);
        Assert.InRange(asked.Count, 1, options.MaxEvaluations.Value);
        Assert.Equal(asked.Distinct(), asked);
        Assert.True(seed > 2 || result.StoppedBy == StopCause.EvaluationLimit);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_arbitrary_game_gets_no_upper_bound_even_if_it_is_said_to_be_structured(int seed)
    {
        (Sense sense, bool assumes) = (Draw.SenseOf(seed), seed % 3 > 0);
        double[] v = Draw.Arbitrary(Draw.Rng(seed), Players, 0, 50);

        // N and the singletons alone must not give the lie away.
        v[^1] = sense == Sense.Cost ? 600 : 0;
        SolveOptions options = Partial with { Method = assumes ? (Method)(seed % 4) : Method.Auto };
        LeastCoreResult result = GameSolver.LeastCore(Ask(v, sense, assumes), options);

        Expect.Valid(result, v, sense, FullProgram.Value(v, sense)!.Value);
        Assert.Equal((Status.LowerBoundOnly, assumes ? false : null), (result.Status, result.Structure.Holds));
        Assert.Equal(assumes, result.Notes.Any(note => note.Contains("assumeStructured", StringComparison.Ordinal)));
        if (!assumes)
            return;
        (int s, int j, int k) = (result.Structure.Witness!.S.Mask, 1 << result.Structure.Witness.J, 1 << result.Structure.Witness.K);
        Assert.True((sense == Sense.Cost ? 1 : -1) * (v[s | j | k] - v[s | k] - v[s | j] + v[s]) < 0);
    }

    [Fact]
    public void A_budget_below_the_singletons_is_refused() => Assert.Equal(
        "options.maxEvaluations",
        Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(
            Ask(new double[1 << Players], Sense.Cost, false), new SolveOptions { MaxEvaluations = Players })).Path);

    [Fact]
    public void A_value_that_is_no_number_is_refused_with_its_coalition()
    {
        var game = new FunctionGame(["a", "b", "c"], Sense.Cost, coalition => coalition.Count == 2 ? double.NaN : 1);
        Assert.Contains("{a, b}", Assert.Throws<InvalidInputException>(() => GameSolver.LeastCore(game)).Message, StringComparison.Ordinal);
    }

    private static FunctionGame Ask(double[] v, Sense sense, bool assumeStructured, List<int>? asked = null) => new(
        Compact.Names(BitOperations.Log2((uint)v.Length)),
        sense,
        coalition =>
        {
            asked?.Add(coalition.Mask);
            return v[coalition.Mask];
        },
        assumeStructured);
}
