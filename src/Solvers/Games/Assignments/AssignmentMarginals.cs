using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>Keeps the coalition's best matching, so that a marginal takes one alternating path.</summary>
internal sealed class AssignmentMarginals(Matching matching, BigInteger unit) : IMarginals
{
    public double Cost(int player) => Exact.Nearest(-BigInteger.Abs(matching.With(Coalition.Single(player)).Total - matching.Total), unit);

    public void Toggle(int player) => matching.Toggle(player);

    public IMarginals Clone() => new AssignmentMarginals(matching.Clone(), unit);
}
