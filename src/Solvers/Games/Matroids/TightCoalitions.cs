namespace LeastCore.Solvers.Games.Matroids;

/// <summary>
/// Coalitions that are the most dissatisfied under the least core allocation of the parametric search. Ties go to the players held least
/// so far, so some mixture of them covers all players evenly, and a linear program that starts with them needs few rounds.
/// </summary>
internal static class TightCoalitions
{
    private const int CoalitionsPerPlayer = 3;

    /// <summary>Counts of uses are blurred over this range, so that the coalitions differ.</summary>
    private const double Noise = 4;

    /// <summary>The largest weight is about 2 to this power in the prices.</summary>
    private const int PriceBits = 50;

    /// <summary>What one more use takes off a price: above the rounding of a share, but small enough only to break ties.</summary>
    private const double TieBreak = 1 << 10;

    public static IEnumerable<Coalition> Draw(MatroidModel model, MatroidGame game, Budget budget)
    {
        var plain = new Run(model, new SolveOptions(), budget);
        ParametricSearch.Start(plain, game).Solve();
        double[] shares = plain.Best!.Shares;
        int shift = Math.Max(0, PriceBits - Math.ILogB(Math.Max(game.Weights.Max(), Require.SmallestFactor)));

        Random random = Seeds.Random(0);
        int[] uses = new int[game.PlayerCount];
        for (int round = 0; round < CoalitionsPerPlayer * game.PlayerCount; round++)
        {
            budget.Check();
            double mean = uses.Average();
            IEnumerable<double> lags = uses.Select(used => mean - used + (Noise * (random.NextDouble() - 0.5)));
            BigInteger[] prices = [.. shares.Zip(lags, (share, lag) => new BigInteger(Math.ScaleB(share, shift) + (TieBreak * lag)))];
            Coalition tight = new BestCoalition(game, prices, BigInteger.One << shift, budget).Members;
            foreach (int player in tight.Members)
                uses[player]++;
            if (tight.IsProper(game.PlayerCount))
                yield return tight;
        }
    }
}
