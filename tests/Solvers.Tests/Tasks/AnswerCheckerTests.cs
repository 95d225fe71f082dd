namespace LeastCore.Solvers.Tests.Tasks;

public class AnswerCheckerTests
{
    private static readonly Rules Rules = new(Draw.PaperExample);
    private static readonly LeastCoreResult Honest = GameSolver.LeastCore(Draw.PaperExample);

    public static TheoryData<string, Func<LeastCoreResult, LeastCoreResult>> Faults => new()
    {
        { "add up to", result => result with { Allocation = [1, .. result.Allocation.Skip(1)] } },
        { "not the lower bound", result => result with { Bounds = result.Bounds with { Lower = Math.BitIncrement(3.8) } } },
        { "above the upper bound", result => result with { Bounds = result.Bounds with { Upper = Math.BitDecrement(3.8) } } },
        { "not the exact value", result => result with { ExactValue = new Fraction(19, 4) } },
        { "not 1", result => result with { Certificate = new Certificate([.. result.Certificate.Coalitions.Skip(1)]) } },
        { "cover", result => result with { Certificate = new Certificate([new(Coalition.Of(0, 1), Fraction.One)]) } },
        { "empty or grand", result => result with { Certificate = new Certificate([new(Coalition.Grand(5), Fraction.One)]) } },
        { "negative", result => result with { Certificate = new Certificate([new(Coalition.Of(0), 2), new(Coalition.Of(1), -1)]) } },
        { "no restriction", result => result with { Certificate = result.Certificate with { Restrictions = [new(Coalition.Of(0), 1)] } } },
    };

    [Theory]
    [MemberData(nameof(Faults), DisableDiscoveryEnumeration = true)]
    public void A_damaged_answer_is_caught(string words, Func<LeastCoreResult, LeastCoreResult> damage)
    {
        Assert.Null(AnswerChecker.FindFault(Rules, Honest));
        Assert.Contains(words, AnswerChecker.FindFault(Rules, damage(Honest)), StringComparison.Ordinal);
    }
}
