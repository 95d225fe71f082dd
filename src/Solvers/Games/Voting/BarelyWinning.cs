namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// Winning coalitions with as few votes as can be, each shunning the players used most so far. Where shares in proportion to votes
/// are optimal, as in most large assemblies, these prove it within a few rounds; found one a round, they take thousands.
/// </summary>
internal static class BarelyWinning
{
    private const int CoalitionsPerPlayer = 4;

    /// <summary>A player used this much more often than the mean is shunned almost fully.</summary>
    private const double UseScale = 4;

    public static IEnumerable<Coalition> Draw(VotingGame game, Budget budget)
    {
        Random random = Seeds.Random(0);
        int[] uses = new int[game.PlayerCount];
        double count = Math.Min(CoalitionsPerPlayer * game.PlayerCount, WinningSearch.MostStates / WinningSearch.States(game));
        for (int round = 0; round < count; round++)
        {
            // All the dislike of a coalition costs less than one vote.
            double mean = uses.Average();
            IEnumerable<double> dislikes = uses.Select(used => Math.Tanh((used - mean) / UseScale) + random.NextDouble());
            double[] prices = [.. game.Weights.Zip(dislikes, (weight, dislike) => -weight * (1 + (dislike / (4.0 * game.Total))))];
            if (WinningSearch.Proper(game, prices, most: 1, budget).FirstOrDefault() is not { } winning)
                yield break;
            foreach (int player in winning.Members)
                uses[player]++;
            yield return winning;
        }
    }
}
