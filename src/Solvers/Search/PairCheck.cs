namespace LeastCore.Solvers.Search;

/// <summary>Looks in a table for two disjoint coalitions that break monotonicity or additivity by more than noise.</summary>
internal static class PairCheck
{
    /// <summary>A player whose joining lowers a coalition's value.</summary>
    public static PairWitness? FindFall(Table table, Budget budget) => FindJoining(table, 1, _ => 0, budget);

    /// <summary>A player and a coalition for which sign · v is less together than apart.</summary>
    public static PairWitness? FindWithOnePlayer(Table table, int sign, Budget budget) =>
        FindJoining(table, sign, player => table.Values[player] - table.Values[0], budget);

    /// <summary>Two coalitions for which sign · v is less together than apart.</summary>
    public static PairWitness? FindAmongAllPairs(Table table, int sign, Budget budget)
    {
        double[] v = table.Values;
        double tolerance = StructureCheck.Tolerance(table);
        for (int union = 3; union < v.Length; union++)
        {
            budget.Check((long)union << 6);

            // The union's lowest player stays with the second part, so that each pair comes once.
            int others = union & (union - 1);
            double together = (sign * (v[union] + v[0])) + tolerance;
            for (int part = others; part > 0; part = (part - 1) & others)
            {
                if (sign * (v[part] + v[union ^ part]) > together)
                    return PairWitness.At(table.Game, Coalition.FromMask(part), Coalition.FromMask(union ^ part));
            }
        }

        return null;
    }

    private static PairWitness? FindJoining(Table table, int sign, Func<int, double> owedBy, Budget budget)
    {
        double[] v = table.Values;
        double tolerance = StructureCheck.Tolerance(table);
        for (int player = 1; player < v.Length; player *= 2)
        {
            budget.Check();
            double owed = owedBy(player);
            for (int with = player; with < v.Length; with = (with + 1) | player)
            {
                if (sign * (owed - (v[with] - v[with ^ player])) > tolerance)
                    return PairWitness.At(table.Game, Coalition.FromMask(with ^ player), Coalition.FromMask(player));
            }
        }

        return null;
    }
}
