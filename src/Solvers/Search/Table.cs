namespace LeastCore.Solvers.Search;

/// <summary>
/// A game's values by bit mask, cut into blocks that share their high bits. Then x(S) = high[S >> LowBits] + low[S mod BlockSize],
/// where the low sums stay in the first-level cache and a pass over the table is bound by memory.
/// </summary>
internal sealed class Table
{
    /// <summary>The most players for which another type of game is turned into a table.</summary>
    public const int MostTabulatedPlayers = 24;

    /// <summary>A parallel task takes at least this many entries, or it would cost more to start than to run.</summary>
    private const int TaskBits = 17;

    public Table(Game game, double[] values)
    {
        Game = game;
        Values = values;
        LowBits = Math.Clamp(game.PlayerCount - 6, 1, Math.Max(10, game.PlayerCount - 16));
        Precision precision = game.Precision;
        double error = precision.RoundingError + Floats.Error(1, precision.Magnitude);
        if (precision is { Decimals: <= 18 and { } decimals, Uncertainty: 0 } && error * Math.Pow(10, decimals) <= 0.25)
            Unit = (long)Exact.PowerOfTen(decimals);
    }

    public Game Game { get; }

    /// <summary>In the game's own sense. A coalition's value is its entry less entry 0.</summary>
    public double[] Values { get; }

    /// <summary>If set, rounding an entry times this gives its exact value times this.</summary>
    public long? Unit { get; }

    public int PlayerCount => Game.PlayerCount;

    public int LowBits { get; }

    public int BlockSize => 1 << LowBits;

    public int BlockCount => Values.Length >> LowBits;

    /// <summary>The sums of the terms over all subsets, by bit mask.</summary>
    public static T[] SubsetSums<T>(ReadOnlySpan<T> terms)
        where T : INumberBase<T>
    {
        var sums = new T[1 << terms.Length];
        sums[0] = T.Zero;
        for (int bit = 0; bit < terms.Length; bit++)
        {
            for (int mask = 0; mask < 1 << bit; mask++)
                sums[(1 << bit) + mask] = sums[mask] + terms[bit];
        }

        return sums;
    }

    public (T[] Low, T[] High) SplitSums<T>(T[] terms)
        where T : INumberBase<T> => (SubsetSums<T>(terms.AsSpan(..LowBits)), SubsetSums<T>(terms.AsSpan(LowBits..)));

    public ReadOnlySpan<double> Block(int block) => Values.AsSpan(block << LowBits, BlockSize);

    /// <summary>The part of a block that holds proper coalitions.</summary>
    public (int Start, int End) ProperPart(int block) => (block == 0 ? 1 : 0, block == BlockCount - 1 ? BlockSize - 1 : BlockSize);

    /// <summary>Runs the body on the blocks that are due, and returns their number.</summary>
    public int ForEachBlock(Func<int, bool> isDue, Budget budget, Action<int> body)
    {
        List<int> due = [];
        for (int block = 0; block < BlockCount; block++)
        {
            if (isDue(block))
                due.Add(block);
        }

        int perTask = 1 << Math.Max(0, TaskBits - LowBits);
        budget.For((due.Count + perTask - 1) / perTask, task =>
        {
            for (int k = task * perTask; k < Math.Min(due.Count, (task + 1) * perTask); k++)
                body(due[k]);
        });
        return due.Count;
    }
}
