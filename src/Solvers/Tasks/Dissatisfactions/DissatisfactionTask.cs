namespace LeastCore.Solvers.Tasks.Dissatisfactions;

/// <summary>The x-maximum dissatisfaction problem for a caller's own allocation.</summary>
internal static class DissatisfactionTask
{
    /// <summary>The relative error that a sum of shares, or a ratio, may have.</summary>
    private const double Leeway = 1e-9;

    public static DissatisfactionResult Solve(GameModel model, IReadOnlyList<double> allocation, SolveOptions options, Budget budget)
    {
        Game game = model.Game;
        Preconditions.RequireOnly(options, "The maximum dissatisfaction", options with { Oracle = Oracle.Auto });
        Require.Shares(allocation, game.PlayerCount, "allocation");
        double[] shares = Floats.Times(game.Sign, allocation);
        ExactVector x = ExactVector.OfDecimals(shares);
        RequireEfficient(game, shares, x);

        var rules = new Rules(game);
        WorstCase worst = WorstCase.Of(rules, model, x, budget, search => OracleChoice.For(model, options, search));
        double found = Exact.Nearest(worst.Level);
        double? upper = worst.Upper is { } proven ? Math.Max(found, Exact.AtLeast(proven)) : null;
        StopCause stop = worst.StoppedBy ?? (upper - found <= rules.Tolerance(found) ? StopCause.Proof : StopCause.Method);
        var coalition = new DissatisfiedCoalition(worst.Coalition, found);
        return new DissatisfactionResult(coalition, upper, worst.Estimate, worst.Search, GuaranteeOf(worst), stop, budget.Stats);
    }

    private static void RequireEfficient(Game game, double[] shares, ExactVector x)
    {
        Fraction sum = x.Sum(Coalition.Grand(game.PlayerCount));
        double grand = Exact.Nearest(game.GrandCost);
        double allowed = (Leeway * Math.Abs(grand)) + Allowance.ForRoundedShares(shares, grand) + game.Precision.Uncertainty;
        if ((sum - game.GrandCost).Abs() <= Exact.Binary(allowed))
            return;
        throw new NotApplicableException(
            "notEfficient",
            "allocation",
            $"The shares add up to {Exact.Nearest(game.Sign * sum)}; "
            + $"they must add up to v(N) = {game.Sign * grand}, to within 1e-9 of it.");
    }

    /// <summary>
    /// The oracle's promise if the bound bears it out, else the ratio that the bound does prove.
    /// A promise is made for exact arithmetic and exactly efficient shares, so it can fail beside large numbers.
    /// </summary>
    private static Guarantee? GuaranteeOf(WorstCase worst)
    {
        if (worst is not { Promise: { } promise, Upper: { } upper })
            return null;
        if (worst.IsExact)
            return worst.Level.IsNegative ? new Guarantee(1) : promise;
        if (!worst.Level.IsPositive)
            return null;
        double ratio = Exact.AtLeast(upper / worst.Level);

        // A randomized oracle's bound comes from a deterministic pass, which is within a factor 3.
        if (ratio <= (promise.InExpectation ? 3 : promise.Ratio) * (1 + Leeway))
            return promise;
        return double.IsFinite(ratio) ? new Guarantee(ratio) : null;
    }
}
