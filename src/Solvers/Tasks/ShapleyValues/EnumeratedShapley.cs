namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>
/// The Shapley value, in cost form, from every coalition's value. The values are put on a grid and summed in whole numbers,
/// so nothing cancels however large they are, and a player who adds nothing gets exactly 0.
/// </summary>
internal static class EnumeratedShapley
{
    /// <summary>A share that the doubles of a table may miss by more than this part of it is worked out from exact values.</summary>
    private const double Accuracy = 1e-10;

    /// <summary>Up to here exact values are used whatever the accuracy, since they take only milliseconds.</summary>
    private const int MostPlayersAlwaysExact = 10;

    private const int MostPlayersExact = 22;

    /// <summary>Exact values keep this many digits, which is all of them unless they are recurring decimals.</summary>
    private const int ExactDigits = 60;

    /// <summary>One pass over the table is always made. The time limit only bounds a second one, over exact values.</summary>
    public static double[] OfTable(Table table, List<string> notes, Budget budget)
    {
        Game game = table.Game;
        if (table.Unit is { } unit)
            return OnGrid(table, unit, budget.Untimed);

        double largest = Floats.LargestSize(table.Values);
        double scale = ValueGrid.ScaleFor(largest);
        double[] shares = OnGrid(table, scale, budget.Untimed);
        double error = 2 * (game.Precision.RoundingError + (1 / scale));
        bool isAccurate = shares.Index().All(share => error <= Accuracy * Math.Abs(share.Item) || IsNullPlayer(table, share.Index));
        bool isQuick = game.PlayerCount <= MostPlayersAlwaysExact && game.ValueCost != ValueCost.Optimisation;
        if (isQuick)
            return OfExactValues(game, budget.Untimed);
        if (isAccurate)
            return shares;
        if (game.PlayerCount > MostPlayersExact || budget.Attempt(() => shares = OfExactValues(game, budget)) is not null)
            notes.Add($"The values were summed as doubles, so each share may be off by up to {error:G2}.");
        return shares;
    }

    /// <summary>Asks the game for each exact value in turn.</summary>
    public static double[] OfExactValues(Game game, Budget budget)
    {
        // The grid is chosen before the values are seen, so it reaches below the least of the players' own.
        IEnumerable<double> own = Enumerable.Range(0, game.PlayerCount).Select(player => Math.Abs(game.Value(Coalition.Single(player))));
        double least = own.Append(Math.Abs(Exact.Nearest(game.GrandCost))).Where(size => size > 0).Append(1).Min();
        BigInteger scale = Exact.PowerOfTen(ExactDigits - (int)Math.Log10(least));
        return Sum(game, mask => mask == 0 ? BigInteger.Zero : Scaled(game.ExactValue(Coalition.FromMask(mask))), scale, budget);

        BigInteger Scaled(Fraction value)
        {
            budget.Check();
            return value.Numerator * scale / value.Denominator;
        }
    }

    private static double[] OnGrid(Table table, double scale, Budget budget)
    {
        double[] values = table.Values;
        return Sum<Int128>(table.Game, mask => (long)Math.Round(values[mask] * scale), Exact.Binary(scale), budget);
    }

    private static bool IsNullPlayer(Table table, int player)
    {
        double[] values = table.Values;
        for (int mask = 0; mask < values.Length; mask++)
        {
            if (values[mask] != values[mask | (1 << player)])
                return false;
        }

        return true;
    }

    /// <summary>
    /// Of the n! orders, s! (n − s − 1)! put a given coalition of s others just before a player. So the player gets each value
    /// with it in so many orders for s = |S| − 1, and gives up each value without it in so many for s = |S|.
    /// </summary>
    private static double[] Sum<T>(Game game, Func<int, T> scaledValue, Fraction scale, Budget budget)
        where T : struct, IBinaryInteger<T>
    {
        int n = game.PlayerCount;
        var sums = new SumsBySize<T>(n, scaledValue, budget);
        budget.CountEvaluations(1L << n);
        BigInteger[] factorials = [BigInteger.One, .. new BigInteger[n]];
        for (int k = 1; k <= n; k++)
            factorials[k] = k * factorials[k - 1];

        double[] shares = new double[n];
        for (int player = 0; player < n; player++)
        {
            BigInteger total = BigInteger.Zero;
            for (int others = 0; others < n; others++)
            {
                T marginals = sums.With(player, others + 1) - sums.Without(player, others);
                total += factorials[others] * factorials[n - others - 1] * BigInteger.CreateChecked(marginals);
            }

            shares[player] = Exact.Nearest(game.Sign * total * scale.Denominator, factorials[n] * scale.Numerator);
        }

        return shares;
    }
}
