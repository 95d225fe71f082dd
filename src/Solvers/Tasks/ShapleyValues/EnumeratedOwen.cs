namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>
/// Owen's value (1977) in cost form: the mean marginal cost over the orders that keep each group together. A player then follows
/// some whole groups and a part of its own, so a game of few small groups needs few values however many players it has.
/// They are summed in whole numbers, as for the Shapley value.
/// </summary>
internal sealed class EnumeratedOwen(GameModel model, Unions unions, Budget budget)
{
    /// <summary>The most passes over a player that are spent on values by formula, where there is no table.</summary>
    private const double MostFormulaSteps = 1 << 26;

    private readonly Game _game = model.Game;

    /// <summary>The number of values that the sums take.</summary>
    private double ValueCount => unions.Members.Sum(group => Math.Pow(2, unions.Members.Count - 1 + group.Length));

    /// <summary>Costly values are enumerated only if sampling would ask for as many.</summary>
    public bool IsWithinReach(int samples)
    {
        double mostValues = _game.HasCostlyValues ? 2.0 * samples * _game.PlayerCount : MostFormulaSteps / _game.PlayerCount;
        return model.CanTabulate || ValueCount <= Math.Min(mostValues, MostFormulaSteps);
    }

    public double[] Shares()
    {
        bool readsTable = model.HasTable || (model.CanTabulate && ValueCount >= 1L << _game.PlayerCount);
        Table? table = readsTable ? model.Table(budget) : null;
        double scale = table?.Unit ?? ValueGrid.ScaleFor(table is null ? _game.Precision.Magnitude : Floats.LargestSize(table.Values));
        double[] shares = new double[_game.PlayerCount];
        foreach (int[] group in unions.Members)
        {
            int[][] others = [.. unions.Members.Where(other => other != group)];
            Func<int, int, double> valueOf = table is null ? AskGame(others, group) : ReadTable(table, others, group);
            Int128 OnGrid(int before, int part) => (Int128)Math.Round(valueOf(before, part) * scale);
            Fraction[] means = MeanMarginals(others.Length, group.Length, OnGrid);
            foreach ((int player, Fraction mean) in group.Zip(means))
                shares[player] = Exact.Nearest(_game.Sign * mean / Exact.Binary(scale));
        }

        return shares;
    }

    /// <summary>The chance that a given set of so many is just what comes before one of a number in a random order.</summary>
    private static Fraction ChanceBefore(int size, int count)
    {
        BigInteger ways = count;
        for (int k = 1; k <= size; k++)
            ways = ways * (count - k) / k;
        return new Fraction(BigInteger.One, ways);
    }

    private static IEnumerable<T> Chosen<T>(T[] items, int mask) => items.Where((_, index) => ((mask >> index) & 1) == 1);

    private static Func<int, int, double> ReadTable(Table table, int[][] others, int[] group)
    {
        int[] groupMasks = [.. others.Select(other => Coalition.Of(other).Mask)];
        int[] playerMasks = [.. group.Select(player => 1 << player)];
        return (before, part) => table.Values[Union(groupMasks, before) | Union(playerMasks, part)];

        static int Union(int[] masks, int chosen)
        {
            int union = 0;
            for (int rest = chosen; rest != 0; rest &= rest - 1)
                union |= masks[BitOperations.TrailingZeroCount(rest)];
            return union;
        }
    }

    private Func<int, int, double> AskGame(int[][] others, int[] group) => (before, part) =>
    {
        budget.Check();
        return _game.Value(Coalition.Of(Chosen(others, before).SelectMany(other => other).Concat(Chosen(group, part))));
    };

    /// <summary>For one group, from the values by the mask of the other groups that are in and the mask of its own members.</summary>
    private Fraction[] MeanMarginals(int otherCount, int memberCount, Func<int, int, Int128> valueOf)
    {
        Fraction[] means = [.. Enumerable.Repeat(Fraction.Zero, memberCount)];
        for (int groupsBefore = 0; groupsBefore <= otherCount; groupsBefore++)
        {
            var sums = new SumsBySize<Int128>(memberCount, part => SumOverGroups(groupsBefore, part), budget);
            for (int membersBefore = 0; membersBefore < memberCount; membersBefore++)
            {
                Fraction chance = ChanceBefore(groupsBefore, otherCount + 1) * ChanceBefore(membersBefore, memberCount);
                for (int member = 0; member < memberCount; member++)
                    means[member] += chance * (BigInteger)(sums.With(member, membersBefore + 1) - sums.Without(member, membersBefore));
            }
        }

        budget.CountEvaluations(1L << (otherCount + memberCount));
        return means;

        Int128 SumOverGroups(int size, int part)
        {
            Int128 sum = 0;
            int steps = 0;
            for (int before = (1 << size) - 1; before < 1 << otherCount; before = NextOfSameSize(before))
            {
                steps++;
                budget.Check(steps);
                sum += valueOf(before, part);
            }

            return sum;
        }
    }

    /// <summary>The next higher mask with as many bits (Gosper's step). The empty mask has none, and gives the highest number.</summary>
    private static int NextOfSameSize(int mask)
    {
        if (mask == 0)
            return int.MaxValue;
        int carried = mask + (mask & -mask);
        return carried | ((mask ^ carried) >> (BitOperations.TrailingZeroCount(mask) + 2));
    }
}
