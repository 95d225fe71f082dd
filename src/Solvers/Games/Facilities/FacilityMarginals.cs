namespace LeastCore.Solvers.Games.Facilities;

/// <summary>Keeps each customer's two best profits within the coalition: a member adds their difference where it is the best.</summary>
internal sealed class FacilityMarginals : IMarginals
{
    private readonly FacilityGame _game;
    private readonly bool[] _isMember;
    private readonly (double First, double Second)[] _best;

    public FacilityMarginals(FacilityGame game, bool grand)
        : this(game, new bool[game.PlayerCount], new (double, double)[game.ByCustomer.RowCount])
    {
        for (int player = 0; grand && player < game.PlayerCount; player++)
            Toggle(player);
    }

    private FacilityMarginals(FacilityGame game, bool[] isMember, (double, double)[] best)
    {
        _game = game;
        _isMember = isMember;
        _best = best;
    }

    public double Cost(int player)
    {
        SparseRows offers = _game.ByPlayer;
        bool isMember = _isMember[player];
        var gain = default(CompensatedSum);
        for (int entry = offers.Start(player), end = offers.End(player); entry < end; entry++)
        {
            (double first, double second) = _best[offers.Columns[entry]];
            double lead = offers.Values[entry] - (isMember ? second : first);
            if (lead > 0)
                gain.Add(lead);
        }

        return -gain.Value;
    }

    public void Toggle(int player)
    {
        SparseRows offers = _game.ByPlayer;
        bool joins = !_isMember[player];
        _isMember[player] = joins;
        for (int entry = offers.Start(player), end = offers.End(player); entry < end; entry++)
        {
            ref (double First, double Second) best = ref _best[offers.Columns[entry]];
            double profit = offers.Values[entry];
            if (profit < best.Second)
                continue;
            if (joins)
                best = profit > best.First ? (profit, best.First) : (best.First, profit);
            else
                best = BestTwo(offers.Columns[entry]);
        }
    }

    public IMarginals Clone() => new FacilityMarginals(_game, [.. _isMember], [.. _best]);

    private (double First, double Second) BestTwo(int customer)
    {
        SparseRows ranking = _game.ByCustomer;
        double first = 0;
        for (int entry = ranking.Start(customer), end = ranking.End(customer); entry < end; entry++)
        {
            if (!_isMember[ranking.Columns[entry]])
                continue;
            if (first > 0)
                return (first, ranking.Values[entry]);
            first = ranking.Values[entry];
        }

        return (first, 0);
    }
}
