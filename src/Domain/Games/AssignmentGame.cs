using LeastCore.Domain.Matchings;

namespace LeastCore.Domain.Games;

/// <summary>
/// A market with two sides, such as sellers and buyers, in which each player makes at most one deal with the other side.
/// A coalition earns its best matching (Shapley and Shubik, 1971). The players are the matrix's rows, then its columns.
/// </summary>
public sealed class AssignmentGame : Game
{
    private const string Path = "game.profits";

    /// <summary>No answer can do without v(N), so one matching must be quick whatever the time limit.</summary>
    private const long MostPairs = 1500 * 1500;

    private readonly ScaledIntegers _profits;
    private readonly Matching _ofNobody;

    /// <summary>Builds the game from a copy of the profits.</summary>
    /// <param name="profits">What each row would earn together with each column; 0 or more.</param>
    /// <param name="players">Unique names for the rows, then for the columns; "1" to "n" if left out.</param>
    public AssignmentGame(IReadOnlyList<double[]> profits, IReadOnlyList<string>? players = null)
        : base(NamesFor(profits, players), Sense.Profit)
    {
        RowCount = profits.Count;
        _profits = new ScaledIntegers([.. profits.SelectMany(row => row)]);
        _ofNobody = Matching.OfNobody(RowCount, ColumnCount, _profits.Bits, Profit);

        double bestOfRows = Floats.Sum([.. profits.Select(row => row.Max())]);
        double bestOfColumns = Floats.Sum([.. Enumerable.Range(0, ColumnCount).Select(column => profits.Max(row => row[column]))]);
        Precision = NamedAmounts.PrecisionOfSums(Math.Min(bestOfRows, bestOfColumns), _profits.Decimals);
    }

    internal int RowCount { get; }

    internal int ColumnCount => PlayerCount - RowCount;

    /// <summary>What stands for 1 in <see cref="Profit"/> and in matchings.</summary>
    internal BigInteger Unit => _profits.Unit;

    /// <summary>The best matching of all players. It is shared, so only a clone may be changed.</summary>
    internal Matching Best => field ??= _ofNobody.With(Coalition.Grand(PlayerCount));

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    private BigInteger[] AddedLast => field ??= Best.Marginals();

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => Exact.Nearest(Earned(coalition), Unit);

    /// <summary>Why a market is too large, or null.</summary>
    internal static string? SizeFault(int rows, int columns) => (long)rows * columns <= MostPairs
        ? null
        : $"Found a market of {rows} by {columns}; it may have at most {MostPairs} pairs. Split it into markets that do not trade.";

    internal override Fraction ExactValue(Coalition coalition) => new(Earned(coalition), Unit);

    internal override Fraction ExactCostWithout(int player) => new(AddedLast[player] - Best.Total, Unit);

    /// <summary>One entry, counted in the last decimal of the input. Rows and columns both count from 0.</summary>
    internal BigInteger Profit(int row, int column) => _profits.At<BigInteger>((row * ColumnCount) + column);

    internal Coalition Pair(int row, int column) => Coalition.Of(row, RowCount + column);

    /// <summary>A best matching of a coalition, which the caller may change. It is built from the nearer of nobody and everybody.</summary>
    internal Matching Match(Coalition coalition) =>
        2 * coalition.Count > PlayerCount ? Best.With(coalition.Complement(PlayerCount)) : _ofNobody.With(coalition);

    private static PlayerList NamesFor(IReadOnlyList<double[]> profits, IReadOnlyList<string>? players)
    {
        Require.That(profits is [{ Length: > 0 }, ..], Path, "Found no profits; give a matrix of at least one row and one column.");
        int columns = profits[0].Length;
        for (int row = 0; row < profits.Count; row++)
        {
            int found = profits[row]?.Length ?? 0;
            if (found != columns)
                throw new InvalidInputException($"{Path}[{row}]", $"Found {found} profits; every row needs the {columns} of the first.");
            Require.Factors(profits[row], $"{Path}[{row}]", allowZero: true);
        }

        if (SizeFault(profits.Count, columns) is { } fault)
            throw new InvalidInputException(Path, fault);
        return PlayerList.For(players, profits.Count + columns, $"{Path}, by its rows and then its columns,");
    }

    private BigInteger Earned(Coalition coalition) => coalition.Members switch
    {
        [] or [_] => BigInteger.Zero,
        [int first, int second] => first < RowCount && second >= RowCount ? Profit(first, second - RowCount) : BigInteger.Zero,
        _ => Match(coalition).Total,
    };
}
