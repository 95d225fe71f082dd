using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Tables;

/// <summary>A game whose values are all at hand, and whose structure is found by checking them.</summary>
internal sealed class TableModel(TableGame game) : GameModel(game, StructureReport.Unknown)
{
    /// <summary>A table up to this size is checked sooner than a time limit could matter.</summary>
    private const int MostPlayersAlwaysChecked = 18;

    public override void CheckStructure(Budget budget) =>
        base.CheckStructure(PlayerCount <= MostPlayersAlwaysChecked ? budget.Unstoppable : budget);

    public override IMarginals Marginals(bool grand) => new MaskMarginals(game.ByMask, game.Sign, grand ? game.ByMask.Length - 1 : 0);

    public override void OfferQuickBounds(Run run) => QuickBounds.FromOneSearch(run, new TableOracle(Table(run.Budget)));

    protected override double[] Tabulate(Budget budget) => game.ByMask;

    private sealed class MaskMarginals(double[] values, int sign, int mask) : IMarginals
    {
        public double Cost(int player) => sign * (values[mask | (1 << player)] - values[mask & ~(1 << player)]);

        public void Toggle(int player) => mask ^= 1 << player;

        public IMarginals Clone() => new MaskMarginals(values, sign, mask);
    }
}
