namespace LeastCore.Domain.Games;

/// <summary>Each player has a site. A coalition earns, from each customer, the best profit that any of its sites makes.</summary>
public sealed class FacilityGame : Game
{
    /// <summary>Builds the game from a copy of its profits.</summary>
    /// <param name="players">Unique names.</param>
    /// <param name="customers">For each customer, the profit of each player that can serve it, by name; 0 or more.</param>
    public FacilityGame(IReadOnlyList<string> players, IEnumerable<IReadOnlyDictionary<string, double>> customers)
        : base(new PlayerList(players), Sense.Profit)
    {
        List<(int Customer, int Player, double Profit)> entries = [];
        int count = 0;
        foreach (IReadOnlyDictionary<string, double> profits in customers)
        {
            IEnumerable<(int Player, double Amount)> offers =
                NamedAmounts.Read(Names, profits, $"game.customers[{count}].profits", NamedAmounts.NotNegative);
            foreach ((int player, double profit) in offers.OrderByDescending(offer => offer.Amount).ThenBy(offer => offer.Player))
                entries.Add((count, player, profit));
            count++;
        }

        ByCustomer = new SparseRows(count, PlayerCount, entries);
        ByPlayer = new SparseRows(PlayerCount, count, entries.ConvertAll(entry => (entry.Player, entry.Customer, entry.Profit)));
        Precision = NamedAmounts.PrecisionOfSums(Value(Coalition.Grand(PlayerCount)), ByPlayer.Scaled.Decimals);
    }

    /// <summary>Each customer's positive profits, the best first.</summary>
    internal SparseRows ByCustomer { get; }

    internal SparseRows ByPlayer { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => Floats.Sum([.. BestEntries(coalition).Select(entry => ByPlayer.Values[entry])]);

    internal override Fraction ExactValue(Coalition coalition)
    {
        ScaledIntegers scaled = ByPlayer.Scaled;
        ScaledSum total = BestEntries(coalition).Aggregate(default(ScaledSum), (sum, entry) => sum.Plus(scaled, entry));
        return new Fraction(total.Value, scaled.Unit);
    }

    private IEnumerable<int> BestEntries(Coalition coalition) => ByPlayer
        .Fold<(double Profit, int Entry)>(coalition, Better)
        .Where(customer => customer.State.Profit > 0)
        .Select(customer => customer.State.Entry);

    private (double Profit, int Entry) Better((double Profit, int Entry) best, int entry) =>
        ByPlayer.Values[entry] > best.Profit ? (ByPlayer.Values[entry], entry) : best;
}
