using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>
/// The coalitions next to the best one whose labels do not add up to 0; the best such coalition of all is among them.
/// Any independent set is reached from the one used by additions, removals and swaps, each of which would be allowed alone and gains
/// nothing (Brualdi, 1969). If together they change the label then so does one of them, and it loses no more than all do.
/// The only other way to change the label is for a player who is not used to join or leave against its price.
/// </summary>
internal sealed class Neighbours
{
    private const int Nobody = Matroid.Nobody;

    private readonly BestCoalition _best;
    private readonly BigInteger[] _labels;
    private readonly BigInteger _bestLabel;
    private readonly Budget _budget;
    private readonly ReplacementSearch _firstReplacement;

    /// <summary>By falling gain.</summary>
    private readonly int[] _unused;

    /// <param name="matroid">The game's matroid.</param>
    /// <param name="best">The best coalition of all.</param>
    /// <param name="labels">What each member adds to a coalition's label. Not all are 0.</param>
    /// <param name="bestLabel">The label of the best coalition.</param>
    /// <param name="budget">Checked once a player.</param>
    public Neighbours(Matroid matroid, BestCoalition best, BigInteger[] labels, BigInteger bestLabel, Budget budget)
    {
        _best = best;
        _labels = labels;
        _bestLabel = bestLabel;
        _budget = budget;
        _unused = [.. Enumerable.Range(0, labels.Length).Except(best.Used).OrderByDescending(player => best.Gains[player])];
        _firstReplacement = matroid.Replacements(best.Used, budget.Token);
    }

    /// <summary>The best coalition itself is one of the moves if its label is not 0.</summary>
    public List<Move> Labelled()
    {
        List<Move> moves = [Exchange(Nobody, Nobody), .. _unused.Select(player => Toggle(Exchange(Nobody, Nobody), player))];
        moves.Add(Exchange(Nobody, FirstLabelledReplacement(Nobody)));
        foreach (int leaving in _budget.Checking(_best.Used))
        {
            int heir = _firstReplacement(leaving, _unused);
            Move removal = Exchange(leaving, Nobody);
            Move swap = Exchange(leaving, heir);
            moves.AddRange(removal, swap, Toggle(swap.Loss < removal.Loss ? swap : removal, leaving));
            if (heir != Nobody && LabelAfter(swap).IsZero)
                moves.Add(Exchange(leaving, FirstLabelledReplacement(leaving)));
        }

        _budget.CountEvaluations(_best.Used.Count);
        moves.RemoveAll(move => LabelAfter(move).IsZero);
        return moves;
    }

    private int FirstLabelledReplacement(int leaving)
    {
        BigInteger cancelling = -LabelAfter(Exchange(leaving, Nobody));
        return _firstReplacement(leaving, _unused.Where(player => (_best.IsPaidToJoin(player) ? 0 : _labels[player]) != cancelling));
    }

    /// <summary>Stops using one player and uses another; either may be nobody. Those paid to join stay members throughout.</summary>
    private Move Exchange(int leaving, int entering)
    {
        int[] toggled = Array.FindAll([leaving, entering], player => player != Nobody && !_best.IsPaidToJoin(player));
        return new Move(GainOf(leaving) - GainOf(entering), toggled);

        BigInteger GainOf(int player) => player == Nobody ? 0 : _best.Gains[player];
    }

    /// <summary>After the move, a player whom it leaves unused joins or leaves against its price.</summary>
    private Move Toggle(Move move, int player)
    {
        int[] toggled = move.Toggled.Contains(player) ? Array.FindAll(move.Toggled, other => other != player) : [.. move.Toggled, player];
        return new Move(move.Loss + _best.LossOfToggling(player), toggled);
    }

    private BigInteger LabelAfter(Move move) => move.Toggled.Aggregate(
        _bestLabel,
        (label, player) => _best.Members.Contains(player) ? label - _labels[player] : label + _labels[player]);
}
