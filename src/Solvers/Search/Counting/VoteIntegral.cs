namespace LeastCore.Solvers.Search.Counting;

/// <summary>
/// Integrates Owen's multilinear extension, for a game whose values depend only on a sum of whole weights. When the others join with
/// chance t, a player's mean marginal value is a polynomial in t. Its value at ½ is the Banzhaf value, and its integral the Shapley value.
/// </summary>
/// <param name="Rising">Every player's weight, the lightest first.</param>
/// <param name="Length">The distribution is needed for sums below this.</param>
/// <param name="Rule">The chances to try.</param>
internal sealed record VoteIntegral(long[] Rising, long Length, GaussRule Rule)
{
    /// <summary>The longest distribution that fits in memory.</summary>
    public const long MostEntries = Budget.WorkingBytes * 3 / 4 / sizeof(double);

    /// <summary>What one slow core does. A count that would outlast the time limit would leave no time for a sample.</summary>
    private const double StepsPerSecond = 5e8;

    /// <summary>Whether each distribution is <see cref="YesVotes.Accumulate">accumulated</see> before it is read.</summary>
    public bool Accumulates { get; init; }

    public bool IsInReach(Budget budget) =>
        Length <= MostEntries && Rule.PairCount * YesVotes.Steps(Rising, Length) <= StepsPerSecond * budget.Remaining.TotalSeconds;

    /// <summary>The integral for each of some distinct positive weights.</summary>
    /// <param name="weights">The weights.</param>
    /// <param name="atBothNodes">The integrand at t plus that at 1 − t, from the distribution at t.</param>
    /// <param name="budget">Stops the work.</param>
    public Dictionary<long, double> Evaluate(long[] weights, Func<YesVotes, long, double> atBothNodes, Budget budget)
    {
        int workers = (int)Math.Min(Math.Min(budget.Threads, Rule.PairCount), MostEntries / Length);
        double[][] terms = new double[Rule.PairCount][];
        budget.For(workers, worker =>
        {
            var yesVotes = new YesVotes((int)Length);
            for (int pair = worker; pair < terms.Length; pair += workers)
            {
                (double chance, double share) = Rule.Pair(pair);
                yesVotes.Fill(Rising, chance, budget);
                if (Accumulates)
                    yesVotes.Accumulate();
                terms[pair] = [.. budget.Checking(weights).Select(weight => share * atBothNodes(yesVotes, weight))];
            }
        });

        return weights.Index().ToDictionary(
            entry => entry.Item,
            entry => Math.Max(0, Floats.Sum(Array.ConvertAll(terms, term => term[entry.Index]))));
    }
}
