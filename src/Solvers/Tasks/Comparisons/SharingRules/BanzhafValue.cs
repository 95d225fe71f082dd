using LeastCore.Solvers.Tasks.ShapleyValues;

namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>Each player's mean marginal value over all coalitions of the others, scaled to v(N).</summary>
internal static class BanzhafValue
{
    /// <summary>Costly values are remembered, and sampling the Shapley value would meet most of them up to here anyway.</summary>
    private const int MostPlayersOptimisedOneByOne = 12;

    public static Sharing Find(GameModel model, OwnValues own, Budget budget)
    {
        Sharing means = MeanMarginals(model, budget);
        double[] raw = Floats.Times(model.Game.Sign, means.X.ToDoubles());
        Fraction sum = means.X.Total().Abs();
        if (sum <= own.Noise + Exact.Binary(means.Error))
            throw Sharing.Undefined("the mean marginal values add up to 0, so they cannot be scaled to the total");
        double scale = Exact.Nearest(model.Game.GrandCost.Abs() / sum);
        return new Sharing(ProRata.Share(model.Game.GrandCost, means.X), scale * means.Error) { Raw = raw };
    }

    private static Sharing MeanMarginals(GameModel model, Budget budget)
    {
        Game game = model.Game;
        if (model.BanzhafByFormula(budget) is { } formula)
            return Sharing.OfDoubles(formula);
        if (model.CanTabulate)
            return OfValues(game, model.Table(budget).Values, model.Table(budget).Unit, budget);
        if (game.ValueCost != ValueCost.Optimisation || game.PlayerCount > MostPlayersOptimisedOneByOne)
        {
            string lack = game.KnowsEveryValue ? $"{game.PlayerCount} players have too many" : "this game gives only some";
            throw Sharing.OutOfReach($"it needs the value of every coalition, and {lack}");
        }

        IEnumerable<int> masks = budget.Checking(Enumerable.Range(0, 1 << game.PlayerCount));
        return OfValues(game, [.. masks.Select(mask => game.Value(Coalition.FromMask(mask)))], unit: null, budget);
    }

    /// <summary>Sums in whole numbers, so that nothing cancels. They are exact if the values are multiples of 1 / unit.</summary>
    private static Sharing OfValues(Game game, double[] values, long? unit, Budget budget)
    {
        int n = game.PlayerCount;
        double scale = unit ?? ValueGrid.ScaleFor(Floats.LargestSize(values));
        var sums = new SumsBySize<Int128>(n, mask => (long)Math.Round(values[mask] * scale), budget);
        budget.CountEvaluations(values.Length);
        Fraction divisor = game.Sign * Exact.Binary(scale) * (BigInteger.One << (n - 1));
        var means = ExactVector.Of([.. Enumerable.Range(0, n).Select(player => SumOfMarginals(player) / divisor)]);
        return new Sharing(means, unit is null ? 2 * n * (game.Precision.RoundingError + (1 / scale)) : 0);

        Fraction SumOfMarginals(int player) => Enumerable.Range(0, n)
            .Select(others => (BigInteger)(sums.With(player, others + 1) - sums.Without(player, others)))
            .Aggregate(BigInteger.Add);
    }
}
