namespace LeastCore.Solvers.Tasks.Analyses;

/// <summary>
/// Looks for witnesses in a game too large for a table, along chains of coalitions. Where a chain's value parts from the sum of its
/// members' own, bisection finds the player at which it does, and then the player who changes that one's marginal value.
/// </summary>
internal sealed class WitnessSearch(GameModel model, GameAnalysis analysis, Budget budget)
{
    private const int Chains = 8;
    private readonly Game _game = model.Game;
    private readonly int _n = model.PlayerCount;

    /// <summary>Differences up to this are put down to the values' own uncertainty.</summary>
    private readonly Fraction _noise = Exact.Binary(4 * model.Game.Precision.Uncertainty);

    public void Run(long seed)
    {
        Fraction[] alone = [.. Enumerable.Range(0, _n).Select(player => Value([player]))];
        bool isStructured = model.Structure is { Holds: true, Basis: StructureBasis.ByConstruction };
        if (Array.FindIndex(alone, value => value < -_noise) is >= 0 and int negative)
            analysis.Monotone = Property<PairWitness>.Checked(PairWitness.At(_game, Coalition.Empty, Coalition.Single(negative)));
        else if (isStructured && _game.Sense == Sense.Cost)
            analysis.Monotone = new(true, StructureBasis.ByConstruction);
        else if (isStructured && analysis.Monotone.Holds is null)
            CheckLastMarginals();

        // A structured game whose grand coalition is worth just the sum of its players is additive throughout.
        if (isStructured && _noise.IsZero && alone.Sum() == _game.Sign * _game.GrandCost)
        {
            AnalysisTask.SetModularity(analysis, -_game.Sign, Property<StructureWitness>.Checked(null));
            return;
        }

        int[] order = [.. Enumerable.Range(0, _n)];
        Random random = Seeds.Random(seed);
        for (int chain = 0; chain < (isStructured ? 1 : Chains); chain++, random.Shuffle(order))
            Follow(order, alone);
    }

    /// <summary>Submodular marginals are least on joining last.</summary>
    private void CheckLastMarginals()
    {
        IMarginals marginals = model.Marginals(grand: true);
        int player = 0;
        for (; player < _n && _game.Sign * marginals.Cost(player) >= -2 * _game.Precision.RoundingError; player++)
            budget.Check();
        analysis.Monotone = Property<PairWitness>.Checked(player == _n ? null : PairWitness.At(_game, Coalition.Single(player).Complement(_n), Coalition.Single(player)));
    }

    private void Follow(int[] order, Fraction[] alone)
    {
        var sums = new Fraction[_n + 1];
        for (int k = 0; k < _n; k++)
            sums[k + 1] = sums[k] + alone[order[k]];
        if (FindStep(_n, k => Value(order[..k]) - sums[k]) is not var (at, direction))
            return;

        (int j, int[] others) = (order[at], [.. order[..at], .. order[(at + 1)..]]);
        Refute(direction, order[..at], [j]);
        if (at + 1 < _n)
            Refute(SignOf(Value(order) - Value(order[..(at + 1)]) - Value(order[(at + 1)..])), order[..(at + 1)], order[(at + 1)..]);
        if (Marginal(at) < -_noise)
            analysis.Monotone = Property<PairWitness>.Checked(PairWitness.At(_game, Coalition.Of(order[..at]), Coalition.Single(j)));
        foreach ((int from, int to) in new[] { (0, at), (at, _n - 1) })
        {
            if (FindStep(to - from, k => Marginal(from + k)) is var (step, change))
                AnalysisTask.SetModularity(analysis, -change, Property<StructureWitness>.Checked(StructureWitness.At(_game, Coalition.Of(others[..(from + step)]), j, others[from + step])));
        }

        Fraction Marginal(int k) => Value([.. others[..k], j]) - Value(others[..k]);
    }

    /// <summary>Two coalitions that are worth more together refute subadditivity; less, superadditivity.</summary>
    private void Refute(int direction, int[] s, int[] t)
    {
        if (direction != 0)
            AnalysisTask.SetAdditivity(analysis, -direction, Property<PairWitness>.Checked(PairWitness.At(_game, Coalition.Of(s), Coalition.Of(t))));
    }

    /// <summary>A k at which f(k + 1) − f(k) has the sign of f(count) − f(0), with that sign; null if there is none beyond noise.</summary>
    private (int At, int Sign)? FindStep(int count, Func<int, Fraction> f)
    {
        (int low, int high, Fraction atLow, Fraction atHigh) = (0, count, f(0), f(count));
        int sign = SignOf(atHigh - atLow);
        while (sign != 0 && high - low > 1)
        {
            int middle = (low + high) / 2;
            Fraction value = f(middle);
            if (sign * (value - atLow) >= sign * (atHigh - value))
                (high, atHigh) = (middle, value);
            else
                (low, atLow) = (middle, value);
        }

        return sign != 0 && SignOf(atHigh - atLow) == sign ? (low, sign) : null;
    }

    private int SignOf(Fraction difference) => difference.Abs() > _noise ? difference.Numerator.Sign : 0;

    private Fraction Value(int[] members)
    {
        budget.Check();
        return members.Length == 0 ? Fraction.Zero : _game.ExactValue(Coalition.Of(members));
    }
}
