using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks.Subsidies;

/// <summary>The rows x(S) ≤ c(S): those of the least core with no penalty, since here z stands for the subsidy.</summary>
internal sealed class SubsidySeparator(Game game, Separator separator, bool searchesExactPoints) : ISeparator
{
    public IReadOnlyList<Row> Cuts(double[] x, double z) => WithoutPenalty(separator.Cuts(x, 0));

    public IReadOnlyList<Row> ExactCuts(ExactVector point) =>
        searchesExactPoints ? WithoutPenalty(separator.ExactCuts(point with { Numerators = [.. point.Numerators[..^1], 0] })) : [];

    private Row[] WithoutPenalty(IEnumerable<Row> rows) => [.. rows.Select(row => Row.WithoutPenalty(game, row.Members))];
}
