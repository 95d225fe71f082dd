using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Solvers.Tests.Tasks;

/// <summary>Checks and shares of a game whose values are a floating-point solver's word.</summary>
public class NumericalGameTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void A_result_verifies_within_its_stated_tolerance_and_no_further(int n)
    {
        ProgramGame game = Vans(n);
        LeastCoreResult result = GameSolver.LeastCore(game);
        double tolerance = result.Bounds.Tolerance!.Value;
        Claims claims = Expect.ClaimsOf(result);

        Assert.True(GameSolver.Verify(game, claims).Valid);
        Assert.True(GameSolver.Verify(game, Shifted(-tolerance / 2)).Valid);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, Shifted(-100 * tolerance) with { Tolerance = 1 }).UpperBound.Verdict);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, Shifted(100 * tolerance) with { Tolerance = 1 }).LowerBound.Verdict);
        Assert.False(GameSolver.Verify(game, claims with { ExactValue = ExactProgram.Of(result.Value) }).Valid);

        Claims Shifted(double by) => claims with { Lower = claims.Lower + by, Upper = claims.Upper + by };
    }

    [Theory]
    [InlineData(4, 2000, "enumeration")]
    [InlineData(9, 128, "enumeration")]
    [InlineData(9, 10, "sampling")]
    public void Costly_values_are_enumerated_only_where_the_samples_would_ask_for_about_as_many(int n, int samples, string method)
    {
        ShapleyResult result = GameSolver.Shapley(Vans(n, kind: "Bounds\n vans <= 9"), new SolveOptions { Samples = samples });
        Assert.Equal(method, result.Method);
        Assert.All(result.Allocation, share => Expect.Close(10 / 3.0, share));
    }

    /// <summary>A van costs 10 and serves three players. Vans are whole unless told otherwise.</summary>
    private static ProgramGame Vans(int n, string kind = "General\n vans")
    {
        string riders = string.Concat(Enumerable.Range(0, n).Select(player => $" - s_{player}"));
        return ProgramGame.WithSwitchPrefix($"Minimize\n cost: 10 vans\nSubject To\n seats: 3 vans{riders} >= 0\n{kind}\nEnd\n", "s_");
    }
}
