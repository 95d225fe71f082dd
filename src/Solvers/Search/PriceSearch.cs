namespace LeastCore.Solvers.Search;

/// <summary>
/// The coalition with the highest sum of prices among those that count, from a pool of players that grows. It is the players
/// with positive prices; if they do not count, with the cheapest change that makes them count.
/// </summary>
internal sealed class PriceSearch(BigInteger[] prices, CountedCoalitions counted)
{
    private readonly List<int> _pool = [];
    private BigInteger _price;
    private BigInteger _label;
    private int? _cheapestChange;

    public void AddToPool(int player)
    {
        _pool.Add(player);
        if (prices[player].Sign > 0)
        {
            _price += prices[player];
            _label += counted.LabelOf(player);
        }

        bool isCheaper = _cheapestChange is not { } cheapest || BigInteger.Abs(prices[player]) < BigInteger.Abs(prices[cheapest]);
        if (isCheaper && !counted.LabelOf(player).IsZero)
            _cheapestChange = player;
    }

    /// <summary>The best choice from the pool so far, with one member from outside it if given. Null if none counts.</summary>
    public Choice? Best(int? member = null)
    {
        BigInteger price = member is null ? _price : _price + prices[member.Value];
        BigInteger label = member is null ? _label : _label + counted.LabelOf(member.Value);
        if (counted.Counts(label))
            return new Choice(price, _pool.Count, member, Changed: null);
        return _cheapestChange is { } changed ? new Choice(price - BigInteger.Abs(prices[changed]), _pool.Count, member, changed) : null;
    }

    public Coalition MembersOf(Choice choice)
    {
        IEnumerable<int> chosen = _pool.Take(choice.PoolSize).Where(player => (prices[player].Sign > 0) != (player == choice.Changed));
        return Coalition.Of(choice.Member is { } member ? chosen.Append(member) : chosen);
    }

    /// <summary>A coalition in constant space, with the sum of its prices.</summary>
    public sealed record Choice(BigInteger Price, int PoolSize, int? Member, int? Changed);
}
