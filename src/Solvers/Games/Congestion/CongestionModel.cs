using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Congestion;

/// <summary>A sum of convex costs of loads, which is supermodular.</summary>
internal sealed class CongestionModel(CongestionGame game) : RelaxedModel(game, game.Loads)
{
    private const int BlockBits = 10;
    private (double Least, Coalition At)? _leastValue;

    public override double[] SingletonCosts => field ??= [.. Enumerable.Range(0, PlayerCount).Select(Marginals(grand: false).Cost)];

    public override bool IsMonotoneByConstruction => Array.TrueForAll(game.Curves, curve => curve.Slope(0) >= 0);

    public override double BestCover => Prices.Cover;

    private MarginalPrices Prices => field ??= new MarginalPrices(game);

    public override double Ceiling(double cover) => Prices.Ceiling(cover);

    public override IMarginals Marginals(bool grand) => new CongestionMarginals(game, grand);

    public override bool OwnMethodsMeet(Allocations restriction) => restriction == Allocations.NonNegative && IsMonotoneByConstruction;

    public override (double Least, Coalition At) LeastValue(Budget budget) => _leastValue ??= FindLeastValue();

    protected override void OfferRelaxation(Run run)
    {
        (double[] priced, double upper) = Prices.Allocate();
        double[] shares = FeasiblePoints.Polish(run.Rules, this, priced, out _);
        double grand = Exact.Nearest(game.GrandCost);
        double moved = Floats.SumOfSizes([.. shares.Zip(priced, (share, price) => share - price)]);
        upper += (2 * moved) + Math.Abs(Floats.Sum(shares) - grand) + game.Precision.RoundingError;
        run.OfferUpper(new Candidate(shares, Exact.Binary(upper), RelaxationProof));

        // Where congestion is slight or absent, all that it adds to the players' own costs is the better bound, and an exact one.
        if (grand - Floats.Sum(SingletonCosts) < upper)
            QuickBounds.FromSingletons(run);
    }

    protected override double[] Tabulate(Budget budget)
    {
        int n = PlayerCount;
        int lowBits = Math.Min(n, BlockBits);
        double[][] loads = [.. game.Curves.Select(_ => new double[n])];
        for (int player = 0; player < n; player++)
        {
            for (int entry = game.Loads.Start(player); entry < game.Loads.End(player); entry++)
                loads[game.Loads.Columns[entry]][player] = game.Loads.Values[entry];
        }

        double[] values = new double[1 << n];
        budget.For(values.Length >> lowBits, block =>
        {
            var costs = new CompensatedSum[1 << lowBits];
            Span<double> sums = values.AsSpan(block << lowBits, costs.Length);
            Coalition high = Coalition.FromMask(block << lowBits);
            for (int resource = 0; resource < loads.Length; resource++)
            {
                budget.Check(64L * (resource + 1));
                CostCurve curve = game.Curves[resource];
                double[] load = loads[resource];
                sums[0] = Floats.Sum(load, high);
                for (int low = 0; low < costs.Length; low++)
                {
                    if (low > 0)
                        sums[low] = sums[low & (low - 1)] + load[BitOperations.TrailingZeroCount(low)];
                    costs[low].Add(curve.At(sums[low]));
                }
            }

            for (int low = 0; low < costs.Length; low++)
                sums[low] = costs[low].Value;
        });
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>Supermodular costs whose singletons are positive are least at one of those. Doubles only tell which to look at.</summary>
    private (double Least, Coalition At) FindLeastValue()
    {
        double inDoubt = SingletonCosts.Min() + (4 * game.Precision.RoundingError);
        Coalition at = Singletons.Where((_, player) => SingletonCosts[player] <= inDoubt).MinBy(game.ExactValue)!;
        Fraction value = game.ExactValue(at);
        Fraction least = value - Exact.Binary(game.Precision.Uncertainty);
        if (least.IsPositive || !value.IsPositive)
            return (Exact.AtMost(least), at);
        throw new NotApplicableException(
            "beyondReach",
            "options.penalty",
            $"{game.Names.Describe(at)} costs {Exact.Nearest(value)}, which is less than the rounding of this large game's other costs, "
            + "so no proportional penalty can be proven. Use uniform or perCapita.");
    }
}
