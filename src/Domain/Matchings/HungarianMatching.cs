namespace LeastCore.Domain.Matchings;

/// <summary>
/// The Hungarian method, one player at a time. The dual variables are pays that prove the matching best: none is negative,
/// no pair gets less than its profit, a matched pair gets just that, and a player without a partner gets 0.
/// </summary>
internal sealed partial class HungarianMatching<T> : Matching
    where T : IBinaryInteger<T>
{
    private readonly int _rowCount;

    /// <summary>Each player's profits with the other side. Clones share them.</summary>
    private readonly T[][] _profits;
    private readonly bool[] _isPresent;
    private readonly int[] _partner;
    private readonly T[] _pay;
    private T _total = T.Zero;

    public HungarianMatching(int rows, int columns, Func<int, int, BigInteger> profit)
    {
        _rowCount = rows;
        _profits = [.. Enumerable.Range(0, rows + columns).Select(player => new T[player < rows ? columns : rows])];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                _profits[row][column] = T.CreateChecked(profit(row, column));
                _profits[rows + column][row] = _profits[row][column];
            }
        }

        _isPresent = new bool[rows + columns];
        _partner = [.. Enumerable.Repeat(Nobody, rows + columns)];
        _pay = new T[rows + columns];
    }

    private HungarianMatching(HungarianMatching<T> original)
    {
        _rowCount = original._rowCount;
        _profits = original._profits;
        _isPresent = [.. original._isPresent];
        _partner = [.. original._partner];
        _pay = [.. original._pay];
        _total = original._total;
    }

    public override BigInteger Total => BigInteger.CreateChecked(_total);

    public override int PartnerOf(int player) => _partner[player];

    public override Matching Clone() => new HungarianMatching<T>(this);

    public override void Toggle(int player)
    {
        _isPresent[player] = !_isPresent[player];
        if (_isPresent[player])
        {
            _pay[player] = BestOffer(player, _pay);
            _total += _pay[player];
            FindPartner(player);
            return;
        }

        _total -= _pay[player];
        _pay[player] = T.Zero;
        int deserted = _partner[player];
        if (deserted == Nobody)
            return;
        _partner[player] = Nobody;
        _partner[deserted] = Nobody;
        FindPartner(deserted);
    }

    private int FirstOpposite(int player) => player < _rowCount ? _rowCount : 0;

    private T ProfitOf(int player, int opposite) => _profits[player][opposite - FirstOpposite(player)];

    /// <summary>The most that a player can keep while giving someone on the other side what that one is paid now.</summary>
    private T BestOffer(int player, T[] pays)
    {
        int first = FirstOpposite(player);
        T[] profits = _profits[player];
        T best = T.Zero;
        for (int k = 0; k < profits.Length; k++)
        {
            if (_isPresent[first + k])
                best = T.Max(best, profits[k] - pays[first + k]);
        }

        return best;
    }
}
