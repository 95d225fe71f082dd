using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>A game that is one model with a switch a player: small ones are tabulated, and the rest searched by integer programs.</summary>
/// <param name="game">Its values must be the model's.</param>
/// <param name="switched">The model in cost form, with the offset that makes the empty coalition cost 0.</param>
internal class SwitchedGameModel(RememberedGame game, SwitchedModel switched) : GameModel(game, StructureReport.Unknown)
{
    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? new SwitchedOracle(switched, Game);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        base.OracleOutside(span, rules, budget) ?? new SwitchedOracle(switched, Game, span);

    public override void OfferQuickBounds(Run run) => QuickBounds.FromOneSearch(run, new RelaxedOracle(switched, Game));
}
