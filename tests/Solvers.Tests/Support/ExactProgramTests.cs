namespace LeastCore.Solvers.Tests.Support;

/// <summary>The reference in fractions is itself held against the paper and against Glop.</summary>
public sealed class ExactProgramTests
{
    [Fact]
    public void Finds_the_value_of_the_papers_example() =>
        Assert.Equal(new Fraction(19, 5), ExactProgram.Value(ExactProgram.Of(Draw.PaperExample.ByMask), Sense.Cost));

    [Fact]
    public void Agrees_with_the_floating_point_program_under_every_rule()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            double[] values = Draw.Arbitrary(Draw.Rng(seed), 3, 1, 30);
            Sense sense = Draw.SenseOf(seed / 12);
            var penalty = (Penalty)(seed % 3);
            var allocations = (Allocations)(seed % 4);

            double? expected = FullProgram.Value(values, sense, penalty, allocations);
            Fraction? actual = ExactProgram.Value(ExactProgram.Of(values), sense, penalty, allocations);

            Assert.Equal(expected is null, actual is null);
            Expect.Close(expected ?? 0, actual?.ToDouble() ?? 0);
        }
    }
}
