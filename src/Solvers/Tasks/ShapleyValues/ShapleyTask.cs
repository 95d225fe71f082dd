namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>The Shapley value, or Owen's with groups: by the game's own formula, else from coalitions' values, else by sampling.</summary>
internal static class ShapleyTask
{
    private const string Formula = "formula";
    private const string Enumeration = "enumeration";

    /// <summary>So many orders are drawn before a table is filled, to have an answer if the time ends first.</summary>
    private const int FallbackSamples = 8;

    public static ShapleyResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        Preconditions.RequireOnly(options, "The Shapley value", options with { RoundTo = null, Groups = null });
        List<string> notes = [];
        ShapleyResult result = Compute(model, options, notes, budget);
        RoundedAllocation? rounded = null;
        if (options.RoundTo is not null)
        {
            ExactVector x = ExactVector.OfDecimals(Floats.Times(model.Game.Sign, result.Allocation));
            rounded = new Rounding(model, options, notes, budget).Round(x);
        }

        return result with { Rounded = rounded, Notes = notes, Stats = budget.Stats };
    }

    /// <summary>The value in cost form, or null if it can only be sampled.</summary>
    public static (double[] Shares, string Method)? Exactly(GameModel model, Budget budget)
    {
        if (model.KeptShapley(budget) is { } formula)
            return (formula, Formula);
        return model.CanTabulate ? (EnumeratedShapley.OfTable(model.Table(budget), [], budget), Enumeration) : null;
    }

    private static ShapleyResult Compute(GameModel model, SolveOptions options, List<string> notes, Budget budget)
    {
        Unions? unions = Unions.Of(options.Groups, model.Game.Names);
        if (!model.Game.KnowsEveryValue)
        {
            const string reason = "The Shapley value needs the value of any coalition, and this game gives only some.";
            throw new NotApplicableException("valueUnknown", "game", reason);
        }

        // Groups or not, each of two players comes first in half the orders, which is all that pairwise terms depend on.
        if (unions is not null && !model.ShapleyIsPrenucleolus)
            return ComputeOwen(model, unions, options, budget);

        // What is at hand is summed sooner than a sample could be drawn.
        Budget time = model.HasTableAtHand || model.ShapleyIsPrenucleolus ? budget.Untimed : budget;
        double[]? shares = null;
        budget.Attempt(() => shares = model.ShapleyByFormula(time));
        if (shares is not null)
            return ExactResult(model, shares, Formula, budget);

        var sampler = new ShapleySampler(model, options.Seed, budget);
        StopCause? stop = budget.Attempt(() =>
        {
            if (!model.HasTableAtHand)
                sampler.Draw(model.CanTabulate ? Math.Min(FallbackSamples, options.Samples) : options.Samples);
            if (model.CanTabulate)
                shares = EnumeratedShapley.OfTable(model.Table(time), notes, budget);
            else if (IsNearlyEnumerated(model, options.Samples))
                shares = EnumeratedShapley.OfExactValues(model.Game, budget);
        });
        return shares is null ? SampledResult(model, sampler, stop, budget) : ExactResult(model, shares, Enumeration, budget);
    }

    private static ShapleyResult ComputeOwen(GameModel model, Unions unions, SolveOptions options, Budget budget)
    {
        var enumeration = new EnumeratedOwen(model, unions, budget);
        bool isEnumerated = enumeration.IsWithinReach(options.Samples);
        var sampler = new ShapleySampler(model, options.Seed, budget, unions);
        double[]? shares = null;
        StopCause? stop = budget.Attempt(() =>
        {
            sampler.Draw(isEnumerated ? Math.Min(FallbackSamples, options.Samples) : options.Samples);
            shares = isEnumerated ? enumeration.Shares() : null;
        });
        return shares is null ? SampledResult(model, sampler, stop, budget) : ExactResult(model, shares, Enumeration, budget);
    }

    /// <summary>Costly values are remembered, and the samples of a small game have met most of them already.</summary>
    private static bool IsNearlyEnumerated(GameModel model, int samples) =>
        model.Game.ValueCost == ValueCost.Optimisation
        && model.PlayerCount <= Math.Min(Table.MostTabulatedPlayers, Math.Log2(4.0 * samples));

    private static ShapleyResult ExactResult(GameModel model, double[] shares, string method, Budget budget) => new()
    {
        Allocation = Floats.Times(model.Game.Sign, shares),
        Method = method,
        StoppedBy = StopCause.Proof,
        Stats = budget.Stats,
    };

    private static ShapleyResult SampledResult(GameModel model, ShapleySampler sampler, StopCause? stop, Budget budget)
    {
        if (sampler.Count < 2)
        {
            throw new NotApplicableException(
                "beyondReach",
                stop == StopCause.EvaluationLimit ? "options.maxEvaluations" : "options.timeLimitSeconds",
                $"Sampling was stopped ({stop!.Value.WireName()}) after {sampler.Count} of the 2 orders that a standard error takes. "
                + "Raise the limit.");
        }

        return new ShapleyResult
        {
            Allocation = Floats.Times(model.Game.Sign, sampler.Means),
            StandardErrors = sampler.StandardErrors(),
            Samples = sampler.Count,
            Method = "sampling",
            StoppedBy = stop ?? StopCause.Method,
            Stats = budget.Stats,
        };
    }
}
