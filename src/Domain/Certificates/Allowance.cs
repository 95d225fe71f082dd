namespace LeastCore.Domain.Certificates;

/// <summary>What numbers from outside are forgiven. Nothing here grows with a large number elsewhere in the game.</summary>
internal static class Allowance
{
    /// <summary>The last digit of an input for which an exact answer is owed.</summary>
    private const double Millionth = 1e-6;

    /// <summary>For a claimed penalty: the tolerance of optimal, but the part that comes from v(N) is at most a millionth.</summary>
    public static double ForPenalty(Rules rules, double claimed) => Math.Min(rules.Tolerance(claimed), Ceiling(claimed));

    /// <summary>The same for an amount in the game's own unit.</summary>
    public static double ForAmount(Rules rules, double claimed) => Math.Min(rules.ValueTolerance(claimed), Ceiling(claimed));

    /// <summary>
    /// How far shares may miss their sum for having been rounded to doubles. Large shares that cancel are too coarse to tell,
    /// so this is at most a millionth of the total or the value. A total of 0 has no size; the least share, or 1, stands in for it.
    /// </summary>
    public static double ForRoundedShares(double[] shares, double total, double value = 0)
    {
        double leastShare = shares.Where(share => share != 0).DefaultIfEmpty().Min(Math.Abs);
        double sizeOfTotal = total != 0 ? Math.Abs(total) : Math.Max(1, leastShare);
        return Math.Min(RoundingOf(shares), Millionth * Math.Max(sizeOfTotal, value));
    }

    /// <summary>The most that a few roundings of each share do to their sum.</summary>
    public static double RoundingOf(ReadOnlySpan<double> shares) => Floats.Error(4, Floats.SumOfSizes(shares));

    /// <summary>How far x(S) − c(S) may be off for having been worked out in doubles: by the size of that coalition's numbers.</summary>
    public static double ForCoalition(Game game, double[] shares, Coalition members)
    {
        Precision precision = game.Precision;
        double value = Math.Abs(game.Value(members));
        double size = value + members.Members.ToArray().Sum(player => Math.Abs(shares[player]));
        double computed = game.ValueCost == ValueCost.Formula ? Math.Min(precision.RoundingError, Floats.Error(64, value)) : 0;
        return Floats.Error(4, size) + computed + precision.Uncertainty + (precision.SolverTolerance ?? 0);
    }

    private static double Ceiling(double claimed) => (1e-9 * Math.Abs(claimed)) + Millionth;
}
