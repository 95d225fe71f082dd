using LeastCore.Domain.Programs;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>
/// The bound of last resort for a switched model: its linear relaxation, given a moment past the time limit. It names a player alone,
/// since no other value may be at hand.
/// </summary>
internal sealed class RelaxedOracle(SwitchedModel model, Game game) : IOracle
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.NumericalSolver;

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored best = Enumerable.Range(0, game.PlayerCount)
            .Select(Coalition.Single)
            .Select(one => query.Score(game, one))
            .MaxBy(scored => scored.Score);
        return new OracleAnswer([best], query.CostFactor < 0 ? double.PositiveInfinity : Math.Max(best.Score, Bound(query)));
    }

    private double Bound(Query query)
    {
        LinearModel priced = model.Priced(query.Prices, query.CostFactor);
        OutsideSpan.Require(priced, model.Switches, span: null);
        using var late = new CancellationTokenSource(Grace);
        return Glop.Minimise(priced, late.Token) is { } relaxed
            ? -priced.Objective(relaxed.Values) - (query.CostFactor * model.Offset)
            : double.PositiveInfinity;
    }
}
