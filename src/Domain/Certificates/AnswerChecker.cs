namespace LeastCore.Domain.Certificates;

/// <summary>The last step of every solve: tests the answer against the game as it was given.</summary>
internal static class AnswerChecker
{
    /// <summary>What is wrong with the result, or null. A fault here is a defect of a solver, never of the input.</summary>
    public static string? FindFault(Rules rules, LeastCoreResult result)
    {
        (double lower, double? upper, _) = result.Bounds;
        if (FindInefficiency(rules, [.. result.Allocation], result.Value) is { } inefficiency)
            return inefficiency;
        CertificateCheck check = CertificateChecker.Check(rules, result.Certificate);
        if (check.Bound is not { } proven)
            return check.Fault ?? check.Undecided;
        if (proven < Exact.Decimal(lower))
            return $"The certificate proves {Exact.Nearest(proven)}, not the lower bound {lower}.";
        if (upper is { } ceiling && proven > Exact.Decimal(ceiling))
            return $"The certificate proves {Exact.Nearest(proven)}, which is above the upper bound {ceiling}.";
        if (result.ExactValue is { } exact && exact != proven)
            return $"The certificate proves {Exact.Format(proven)}, not the exact value {Exact.Format(exact)}.";
        return result.WorstCoalition.Members.IsProper(rules.Game.PlayerCount) ? null : "The worst coalition is empty or grand.";
    }

    /// <summary>How the shares miss v(N) by more than the tolerance and their own rounding, or null.</summary>
    public static string? FindInefficiency(Rules rules, double[] allocation, double value)
    {
        Game game = rules.Game;
        if (allocation.Length != game.PlayerCount)
            return $"The allocation has {allocation.Length} shares for {game.PlayerCount} players.";
        double sum = Floats.Sum(allocation);
        double total = game.Sign * Exact.Nearest(game.GrandCost);
        double allowed = rules.ValueTolerance(rules.Penalty == Penalty.Proportional ? 0 : value) + Allowance.RoundingOf(allocation);
        return Math.Abs(sum - total) <= allowed ? null : $"The shares add up to {sum}, not v(N) = {total}.";
    }
}
