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
        int negative = Array.FindIndex(alone, value => value < -_noise);
        if (negative >= 0)
            RefuteMonotony(Coalition.Empty, negative);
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
        for (int chain = 0; chain < (isStructured ? 1 : Chains); chain++)
        {
            Follow(order, alone);
            random.Shuffle(order);
        }
    }

    /// <summary>Submodular marginals are least on joining last.</summary>
    private void CheckLastMarginals()
    {
        IMarginals marginals = model.Marginals(grand: true);
        for (int player = 0; player < _n; player++)
        {
            budget.Check();
            if (_game.Sign * marginals.Cost(player) < -2 * _game.Precision.RoundingError)
            {
                RefuteMonotony(Coalition.Single(player).Complement(_n), player);
                return;
            }
        }

        analysis.Monotone = Property<PairWitness>.Checked(null);
    }

    private void Follow(int[] order, Fraction[] alone)
    {
        var sums = new Fraction[_n + 1];
        for (int k = 0; k < _n; k++)
            sums[k + 1] = sums[k] + alone[order[k]];
        if (FindStep(_n, k => Value(order[..k]) - sums[k]) is not var (at, direction))
            return;

        int player = order[at];
        int[] before = order[..at];
        int[] after = order[(at + 1)..];
        int[] others = [.. before, .. after];
        RefuteAdditivity(direction, before, [player]);
        if (after.Length > 0)
            RefuteAdditivity(SignOf(Value(order) - Value([.. before, player]) - Value(after)), [.. before, player], after);
        if (Marginal(at) < -_noise)
            RefuteMonotony(Coalition.Of(before), player);
        RefuteModularity(0, at);
        RefuteModularity(at, _n - 1);

        Fraction Marginal(int k) => Value([.. others[..k], player]) - Value(others[..k]);

        // A marginal that rises along this part of the chain refutes submodularity; one that falls, supermodularity.
        void RefuteModularity(int from, int to)
        {
            if (FindStep(to - from, k => Marginal(from + k)) is not var (step, change))
                return;
            var witness = StructureWitness.At(_game, Coalition.Of(others[..(from + step)]), player, others[from + step]);
            AnalysisTask.SetModularity(analysis, -change, Property<StructureWitness>.Checked(witness));
        }
    }

    private void RefuteMonotony(Coalition coalition, int joining) =>
        analysis.Monotone = Property<PairWitness>.Checked(PairWitness.At(_game, coalition, Coalition.Single(joining)));

    /// <summary>Two coalitions that are worth more together refute subadditivity; less, superadditivity.</summary>
    private void RefuteAdditivity(int direction, int[] one, int[] other)
    {
        if (direction == 0)
            return;
        var witness = PairWitness.At(_game, Coalition.Of(one), Coalition.Of(other));
        AnalysisTask.SetAdditivity(analysis, -direction, Property<PairWitness>.Checked(witness));
    }

    /// <summary>A k at which f(k + 1) − f(k) has the sign of f(count) − f(0), with that sign; null if there is none beyond noise.</summary>
    private (int At, int Sign)? FindStep(int count, Func<int, Fraction> f)
    {
        (int At, Fraction Value) low = (0, f(0));
        (int At, Fraction Value) high = (count, f(count));
        int sign = SignOf(high.Value - low.Value);
        while (sign != 0 && high.At - low.At > 1)
        {
            int middle = (low.At + high.At) / 2;
            Fraction value = f(middle);
            if (sign * (value - low.Value) >= sign * (high.Value - value))
                high = (middle, value);
            else
                low = (middle, value);
        }

        return sign != 0 && SignOf(high.Value - low.Value) == sign ? (low.At, sign) : null;
    }

    private int SignOf(Fraction difference) => difference.Abs() > _noise ? difference.Numerator.Sign : 0;

    private Fraction Value(int[] members)
    {
        budget.Check();
        return members.Length == 0 ? Fraction.Zero : _game.ExactValue(Coalition.Of(members));
    }
}
