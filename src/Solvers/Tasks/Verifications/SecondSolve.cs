using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tasks.Verifications;

/// <summary>
/// Settles, by solving the game at most once, what rounded evidence cannot. No tolerance would do in its place:
/// beside large numbers, an allocation that is off by its rounding alone can suggest a value that is far from the truth.
/// </summary>
internal sealed class SecondSolve(GameModel model, SolveOptions options, Budget budget)
{
    private readonly Lazy<(LeastCoreResult? Result, NotApplicableException? Refusal)> _outcome = new(() => Solve(model, options, budget));

    public CoreState Core => Result?.Core ?? CoreState.Unknown;

    private LeastCoreResult? Result => _outcome.Value.Result;

    private Fraction? Lower => Result is null ? (Fraction?)null : Result.ExactValue ?? Exact.Decimal(Result.Bounds.Lower);

    private Fraction? Upper => Result?.ExactValue ?? (Result?.Bounds.Upper is { } upper ? Exact.Decimal(upper) : (Fraction?)null);

    public Finding IsAtLeast(Fraction target, string claim) => Judge(isTrue: Lower >= target, isFalse: Upper < target, claim);

    public Finding IsAtMost(Fraction target, string claim) => Judge(isTrue: Upper <= target, isFalse: Lower > target, claim);

    private static (LeastCoreResult?, NotApplicableException?) Solve(GameModel model, SolveOptions options, Budget budget)
    {
        var plain = new SolveOptions { Penalty = options.Penalty, Allocations = options.Allocations, Seed = options.Seed };
        try
        {
            return (LeastCoreTask.Solve(model, plain, budget), null);
        }
        catch (NotApplicableException refusal)
        {
            return (null, refusal);
        }
    }

    private Finding Judge(bool isTrue, bool isFalse, string claim)
    {
        if (_outcome.Value.Refusal is { } refusal)
            return new Finding(refusal.Code == "noFeasibleAllocation" ? Verdict.Refuted : Verdict.Unchecked, refusal.Message);
        string found = $"Solving the game gives {Describe(Result!)}";
        if (isTrue)
            return Finding.Proven($"{found}, which proves {claim}.");
        return isFalse ? Finding.Refuted($"{found}, not {claim}.") : Finding.Unchecked($"{found}, which does not decide {claim}.");
    }

    private static string Describe(LeastCoreResult result) => result switch
    {
        { ExactValue: { } exact } => $"exactly {Exact.Format(exact)}",
        { Bounds.Upper: { } upper } => $"a value from {result.Bounds.Lower} to {upper}",
        _ => $"a value of at least {result.Bounds.Lower}",
    };
}
