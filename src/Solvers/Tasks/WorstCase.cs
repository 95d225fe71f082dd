using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks;

/// <summary>The least penalty that suffices for a given allocation in cost form, as far as an oracle can tell.</summary>
/// <param name="Coalition">The worst coalition found.</param>
/// <param name="Level">The penalty that it needs.</param>
/// <param name="Upper">A penalty that no coalition needs more than; null if the oracle proves none.</param>
/// <param name="Estimate">A bound that holds only on average.</param>
internal sealed record WorstCase(Coalition Coalition, Fraction Level, Fraction? Upper, double? Estimate = null)
{
    public static WorstCase Find(Rules rules, GameModel model, IOracle oracle, ExactVector x, Budget budget)
    {
        Game game = rules.Game;
        var separator = new Separator(rules with { Allocations = Allocations.Free }, model, oracle, budget);
        double[] shares = x.ToDoubles();
        OracleAnswer answer = separator.Search(shares, rules.Penalty == Penalty.Uniform ? double.MaxValue : 0);
        double bound = separator.UpperBound(answer, shares, 0, madeEfficient: false);
        WorstCase worst = Among(rules, x, answer.Found.Take(8).Select(found => found.Coalition)) with { Estimate = answer.Estimate };
        Fraction? upper = double.IsFinite(bound) ? Exact.Binary(bound) : null;
        if (oracle is not IExactOracle || !(game.Precision.HasShortInputs || game.PlayerCount <= 16 || rules.Penalty != Penalty.Uniform))
            return worst with { Upper = upper };

        // An oracle for structured games counts the empty and the grand coalition too, so it is never asked below their level.
        Coalition grand = Coalition.Grand(game.PlayerCount);
        Fraction? floor = oracle is IntegerOracle && model.Structure.Holds == true ? Exact.Max(Fraction.Zero, LevelOf(rules, x, grand)) : null;

        // Dinkelbach's iteration: ask for a coalition above the level, and raise the level to it.
        budget.Attempt(() =>
        {
            while (true)
            {
                Fraction level = Exact.Max(worst.Level, floor ?? worst.Level);
                if (rules.Penalty == Penalty.Proportional && (1 + (game.Sign * level)).IsNegative && oracle is IntegerOracle)
                {
                    if (!model.CanTabulate)
                        return;
                    separator = new Separator(rules with { Allocations = Allocations.Free }, model, oracle = new TableOracle(model.Table(budget)), budget);
                }

                var point = new ExactVector([.. x.Numerators.Select(share => share * level.Denominator), level.Numerator * x.Denominator], x.Denominator * level.Denominator);
                IReadOnlyList<Row> cuts = separator.ExactCuts(point);
                if (cuts.Count == 0)
                {
                    upper = level + separator.ErrorMargin(level);
                    return;
                }

                worst = Among(rules, x, cuts.Select(row => row.Members));
            }
        });
        return worst with { Upper = upper };
    }

    /// <summary>The worst of some coalitions, with no bound on the others.</summary>
    public static WorstCase Among(Rules rules, ExactVector x, IEnumerable<Coalition> coalitions) =>
        coalitions.Select(coalition => new WorstCase(coalition, LevelOf(rules, x, coalition), null)).MaxBy(found => found.Level)!;

    private static Fraction LevelOf(Rules rules, ExactVector x, Coalition coalition) =>
        (x.Sum(coalition) - rules.Game.ExactCost(coalition)) / rules.PenaltyFactor(coalition);
}
