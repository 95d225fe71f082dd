using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tests.Engine;

public class ExactMasterTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_reaches_the_optimum_from_no_guess_and_from_a_wrong_one(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        var rules = new Rules(Draw.Table(v, sense));
        int n = rules.Game.PlayerCount;
        Row[] rows = [.. Enumerable.Range(1, v.Length - 2).Select(mask => Row.Stability(rules, Coalition.FromMask(mask)))];
        Draw.Rng(seed).Shuffle(rows);
        using var budget = new Budget(new SolveControl(), 60);
        var wrongGuess = new FloatSolution(new double[n], 7, [.. rows.Take(seed % (n + 2)).Select(row => (row, 1.0))]);
        foreach (FloatSolution? guess in new[] { null, wrongGuess })
        {
            ExactSolution solution = new ExactMaster(n, [Row.Efficiency(rules.Game), .. rows], new Objective(n), guess, budget).Solve();
            Expect.Close(FullProgram.Value(v, sense)!.Value, Exact.Nearest(solution.Z));
            Assert.Equal(solution.Z, CertificateChecker.Check(rules, solution.ToCertificate()).Bound);
        }
    }

    [Fact]
    public void Rows_that_leave_a_player_uncovered_are_unbounded()
    {
        var rules = new Rules(Draw.PaperExample);
        using var budget = new Budget(new SolveControl(), 60);
        Row[] rows = [Row.Efficiency(rules.Game), Row.Stability(rules, Coalition.Of(0, 1)), Row.Stability(rules, Coalition.Of(2, 3))];
        var master = new ExactMaster(5, [.. rows], new Objective(5), null, budget);
        Assert.True(Assert.Throws<UnboundedProgramException>(master.Solve).Direction[5] < 0);
    }
}
