namespace LeastCore.Domain.Games;

/// <summary>What two players cost each other when they are in the same coalition.</summary>
/// <param name="A">One player's name.</param>
/// <param name="B">The other's.</param>
/// <param name="Cost">0 or more.</param>
public readonly record struct PairCost(string A, string B, double Cost);

/// <summary>A coalition pays its members' stand-alone costs, and the cost of each pair inside it.</summary>
public sealed class PairwiseGame : Game
{
    /// <summary>Builds the game from a copy of its costs.</summary>
    /// <param name="players">Unique names.</param>
    /// <param name="pairs">The pairs that cost anything; repeated ones add.</param>
    /// <param name="standalone">Each player's own cost, by name; 0 if left out.</param>
    public PairwiseGame(
        IReadOnlyList<string> players, IEnumerable<PairCost> pairs, IReadOnlyDictionary<string, double>? standalone = null)
        : base(new PlayerList(players), Sense.Cost)
    {
        List<(int, int, double)> entries = [];
        foreach ((int i, PairCost pair) in pairs.Index())
        {
            int a = Names.IndexOf(pair.A, () => $"game.pairs[{i}].a");
            int b = Names.IndexOf(pair.B, () => $"game.pairs[{i}].b");
            if (a == b)
            {
                throw new InvalidInputException(
                    $"game.pairs[{i}]", $"Found {Require.Quote(pair.A)} paired with itself; a player's own cost goes in standalone.");
            }

            if (NamedAmounts.NotNegative(pair.Cost) is { } fault)
                throw new InvalidInputException($"game.pairs[{i}].cost", fault);
            if (pair.Cost > 0)
                entries.AddRange((a, b, pair.Cost), (b, a, pair.Cost));
        }

        if (standalone is not null)
        {
            foreach ((int player, double cost) in NamedAmounts.Read(Names, standalone, "game.standalone", NamedAmounts.AnySign))
                entries.Add((player, player, cost));
        }

        Costs = new SparseRows(PlayerCount, PlayerCount, entries);
        Precision = NamedAmounts.PrecisionOfSums(Floats.SumOfSizes(Costs.Values), Costs.Scaled.Decimals);
    }

    /// <summary>A symmetric matrix of the pairs, with the stand-alone costs on its diagonal.</summary>
    internal SparseRows Costs { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition)
    {
        var sum = default(CompensatedSum);
        ForEachEntryInside(coalition, entry => sum.Add(Costs.Values[entry]));
        return sum.Value;
    }

    internal override Fraction ExactValue(Coalition coalition)
    {
        var sum = default(ScaledSum);
        ScaledIntegers scaled = Costs.Scaled;
        ForEachEntryInside(coalition, entry => sum = sum.Plus(scaled, entry));
        return new Fraction(sum.Value, scaled.Unit);
    }

    private void ForEachEntryInside(Coalition coalition, Action<int> visit)
    {
        // Flags take time in the number of players, which a small coalition of a large game must not cost.
        bool[]? isMember = coalition.Count >= PlayerCount / 64 ? coalition.ToFlags(PlayerCount) : null;
        foreach (int player in coalition.Members)
        {
            for (int entry = Costs.Start(player); entry < Costs.End(player); entry++)
            {
                int other = Costs.Columns[entry];
                if (other <= player && (isMember?[other] ?? coalition.Contains(other)))
                    visit(entry);
            }
        }
    }
}
