namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// Buchbinder and Feldman's derandomized double greedy (SODA 2016): ρ = 2 always. It keeps a distribution over the states of the
/// randomized algorithm that gains at most one state a player, so it takes n² marginals and n² memory.
/// </summary>
internal sealed class DerandomizedDoubleGreedyOracle : GreedyOracle
{
    public const int MostPlayers = 3000;

    public DerandomizedDoubleGreedyOracle(GameModel model)
        : base(model)
    {
        if (model.PlayerCount > MostPlayers)
        {
            throw new NotApplicableException(
                "beyondReach",
                "options.oracle",
                $"{Name} keeps a state for each player, and is limited to {MostPlayers} players; this game has {model.PlayerCount}. "
                + "Use doubleGreedy or randomizedDoubleGreedy.");
        }
    }

    public override string Name => Oracle.DerandomizedDoubleGreedy.WireName();

    public override Guarantee? Guarantee => new(2);

    protected override int ErrorsPerStep => 2;

    /// <summary>
    /// The bound is that of <see cref="DoubleGreedyOracle"/> in the mean. Whether an optimal set holds the player is the same in every
    /// state, so a step costs it at most the larger of two means: the gain of adding where the player is dropped, and of dropping where it
    /// is added. The shares make each at most half the step's mean gain, which is the factor 2.
    /// </summary>
    protected override Pass Maximise(double[] prices, Budget budget)
    {
        int n = prices.Length;
        List<State> states = [new(Model.Marginals(grand: false), Model.Marginals(grand: true), new bool[n], 1)];
        var forgone = default(CompensatedSum);
        for (int player = 0; player < n; player++)
        {
            foreach (State state in states)
            {
                budget.Check();
                state.AddGain = prices[player] - state.Growing.Cost(player);
                state.DropGain = state.Shrinking.Cost(player) - prices[player];
            }

            budget.CountEvaluations(2L * states.Count);
            double[] shares = SharesToAdd(states);
            double lostIfMember = 0;
            double lostIfAbsent = 0;
            for (int k = 0; k < shares.Length; k++)
            {
                lostIfMember += states[k].Probability * (1 - shares[k]) * states[k].AddGain;
                lostIfAbsent += states[k].Probability * shares[k] * states[k].DropGain;
                if (shares[k] is > 0 and < 1)
                    states.Add(states[k].SplitOff(1 - shares[k]).Decide(player, adds: false));
                states[k].Decide(player, adds: shares[k] > 0);
            }

            forgone.Add(Math.Max(0, Math.Max(lostIfMember, lostIfAbsent)));
        }

        Scored[] ends = [.. states.Select(state => Coalition.FromFlags(state.IsMember)).Select(set => new Scored(set, Score(set, prices)))];
        double mean = Floats.Sum([.. ends.Select((end, k) => states[k].Probability * end.Score)]);

        // Each probability carries a rounding from each split, and each mean one from each state.
        double bound = mean + forgone.Value + Floats.Error(4 * n, Math.Abs(mean) + forgone.Value);
        return new Pass([.. ends.OrderByDescending(end => end.Score).Take(4).Select(end => end.Coalition)], bound);
    }

    /// <summary>
    /// Maximises Σ p·s·(a − 3b) subject to Σ p·s·(b − 3a) ≤ Σ p·(b − 2a). Items of negative size start in the knapsack,
    /// and leaving it is then an item like any other; so at most one state gets a share strictly between 0 and 1.
    /// </summary>
    private static double[] SharesToAdd(List<State> states)
    {
        double[] shares = new double[states.Count];
        double room = 0;
        List<(int State, double Size, double Yield)> items = [];
        for (int k = 0; k < shares.Length; k++)
        {
            double p = states[k].Probability;
            double a = states[k].AddGain;
            double b = states[k].DropGain;
            double worth = a - (3 * b);
            double size = b - (3 * a);
            shares[k] = size < 0 || (size == 0 && worth >= 0) ? 1 : 0;
            room += p * (b - (2 * a) - (shares[k] * size));
            if (size != 0 && worth / size > 0)
                items.Add((k, p * Math.Abs(size), worth / size));
        }

        foreach ((int k, double size, _) in items.OrderByDescending(item => item.Yield))
        {
            double taken = size <= room ? 1 : Math.Max(0, room / size);
            shares[k] = Math.Abs(shares[k] - taken);
            if (taken < 1)
                break;
            room -= size;
        }

        return shares;
    }

    private sealed class State(IMarginals growing, IMarginals shrinking, bool[] isMember, double probability)
    {
        public IMarginals Growing => growing;

        public IMarginals Shrinking => shrinking;

        public bool[] IsMember => isMember;

        public double Probability { get; private set; } = probability;

        public double AddGain { get; set; }

        public double DropGain { get; set; }

        public State SplitOff(double share)
        {
            var twin = new State(growing.Clone(), shrinking.Clone(), [.. isMember], Probability * share);
            Probability -= twin.Probability;
            return twin;
        }

        public State Decide(int player, bool adds)
        {
            isMember[player] = adds;
            (adds ? growing : shrinking).Toggle(player);
            return this;
        }
    }
}
