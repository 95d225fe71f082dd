using LeastCore.Solvers.Methods;

namespace LeastCore.Solvers.Tables;

/// <summary>A game whose values are all at hand, and whose structure is found by checking them.</summary>
internal sealed class TableModel : GameModel
{
    private readonly double[] _values;

    public TableModel(TableGame game)
        : base(game)
    {
        _values = game.ByMask;
        Structure = StructureReport.Unknown;
    }

    public override bool CanTabulate => true;

    public override void CheckStructure(Budget budget)
    {
        // A small table is checked sooner than a time limit could matter.
        if (Structure.Basis == StructureBasis.Unknown)
            Structure = StructureCheck.Run(Table(budget), Game.Sign, PlayerCount <= 18 ? budget.Unstoppable : budget);
    }

    public override IMarginals Marginals(bool grand) => new MaskMarginals(_values, Game.Sign, grand ? _values.Length - 1 : 0);

    public override (double Least, Coalition At) LeastValue(Budget budget)
    {
        int least = 1;
        for (int mask = 2; mask < _values.Length - 1; mask++)
            least = _values[mask] < _values[least] ? mask : least;
        return (Exact.AtMost(Game.ExactValue(Coalition.FromMask(least))), Coalition.FromMask(least));
    }

    public override void OfferQuickBounds(Run run) => QuickBounds.FromOneSearch(run, new TableOracle(Table(run.Budget)));

    protected override double[] Tabulate(Budget budget) => _values;

    private sealed class MaskMarginals(double[] values, int sign, int mask) : IMarginals
    {
        public double Cost(int player) => sign * (values[mask | (1 << player)] - values[mask & ~(1 << player)]);

        public void Toggle(int player) => mask ^= 1 << player;

        public IMarginals Clone() => new MaskMarginals(values, sign, mask);
    }
}
