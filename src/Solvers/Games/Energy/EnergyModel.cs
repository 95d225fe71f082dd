using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Games.Energy.Batteries;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// What communities with and without batteries share: the prices that the whole community meets give shares that no coalition can
/// undercut (Owen, 1975). So the core is never empty, and there is a stable bill before any search.
/// </summary>
/// <param name="game">The game.</param>
/// <param name="ownPriceShares">No coalition's bill is below the sum of its members' entries. They add up to about the whole bill.</param>
internal abstract class EnergyModel(Game game, ExactVector ownPriceShares) : GameModel(game, StructureReport.Unknown)
{
    public override bool HasCoreByConstruction => true;

    public OwnPriceOracle OwnPrices => field ??= new OwnPriceOracle(this, ownPriceShares.ToDoubles());

    public static GameModel For(EnergyGame game, SolveOptions options, Budget budget) =>
        game.Pooled is null ? BatteryModel.For(game, options, budget) : new PooledModel(game, options.Seed);

    public override void SolveAuto(Run run)
    {
        if (CanTabulate)
        {
            base.SolveAuto(run);
            return;
        }

        run.Method = "ownPrices";
        OfferQuickBounds(run);
        if (run.IsOptimal || PlayerCount > CuttingPlaneMethod.MostPlayers)
            return;
        run.Method = Method.CuttingPlane.WireName();
        Improve(run);
    }

    public override void OfferQuickBounds(Run run)
    {
        QuickBounds.FromOneSearch(run, OwnPrices);
        OfferOwnPrices(run);
    }

    /// <summary>A search that gave up may have left an allocation with a worse bound than the stable one has.</summary>
    public override void Review(Run run)
    {
        if (!(run.Upper <= Fraction.Zero))
            OfferOwnPrices(run);
    }

    public override (double Least, Coalition At) LeastValue(Budget budget)
    {
        int cheapest = Enumerable.Range(0, PlayerCount).MinBy(player => SingletonCosts[player]);
        double alone = Exact.AtMost(Game.ExactValue(Coalition.Single(cheapest)));
        if (alone <= 0)
            return (alone, Coalition.Single(cheapest));
        double leastShare = Exact.AtMost(new Fraction(ownPriceShares.Numerators.Min(), ownPriceShares.Denominator));
        return leastShare > 0 && !CanTabulate ? (leastShare, Coalition.Single(cheapest)) : base.LeastValue(budget);
    }

    /// <summary>Narrows the quick bounds of a game too large for a table, under the plain rules.</summary>
    protected abstract void Improve(Run run);

    /// <summary>What a solver's shares miss of the whole bill is spread evenly, and is the most that any coalition can gain.</summary>
    private void OfferOwnPrices(Run run)
    {
        Fraction missing = Game.GrandCost - ownPriceShares.Sum(Coalition.Grand(PlayerCount));
        ExactVector x = missing.IsZero ? ownPriceShares : FeasiblePoints.FromSingletons(new Rules(Game), ownPriceShares);
        bool keepsRestriction = run.Rules.Allocations switch
        {
            Allocations.NonNegative => x.Numerators.All(share => share.Sign >= 0),
            Allocations.BasePolytope => false,
            _ => true,
        };
        if (!keepsRestriction)
            return;
        Fraction upper = Exact.Max(missing, Fraction.Zero) / Exact.Decimal(LeastPenaltyFactor(run.Rules, run.Budget));
        run.OfferUpper(Candidate.Of(x, upper, OwnPrices.Proof));
    }
}
