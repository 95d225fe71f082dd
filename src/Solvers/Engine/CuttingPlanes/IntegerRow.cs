namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>A row with whole coefficients: OnMembers · y(Members) + OnPenalty · z ≤ Limit, over y = (x, z).</summary>
/// <param name="Source">Null for an artificial row, which holds a direction that no real row holds yet.</param>
/// <param name="Members">The variables that have the first coefficient.</param>
/// <param name="OnMembers">Their coefficient.</param>
/// <param name="OnPenalty">The coefficient of the last variable.</param>
/// <param name="Limit">The right-hand side.</param>
internal sealed record IntegerRow(Row? Source, Coalition Members, BigInteger OnMembers, BigInteger OnPenalty, Fraction Limit)
{
    public bool IsEquality => Source?.Kind == RowKind.Equality;

    public bool IsArtificial => Source is null;

    public static IntegerRow Of(Row row)
    {
        Fraction share = row.ExactShare;
        Fraction limit = share.Denominator.IsOne ? row.ExactLimit : row.ExactLimit * share.Denominator;
        return new IntegerRow(row, row.Members, row.Direction * share.Denominator, -share.Numerator, limit);
    }

    public BigInteger Dot(IntegerColumn y) => (OnMembers * y.Sum(Members)) + (OnPenalty * y[^1]);

    /// <summary>The left-hand side at the point, times the point's denominator.</summary>
    public BigInteger Dot(ExactVector point) => (OnMembers * point.NumeratorSum(Members)) + (OnPenalty * point.Numerators[^1]);

    /// <summary>By how much the point breaks the row, times the denominators of the point and of the limit.</summary>
    public BigInteger ScaledViolation(ExactVector point) => (Dot(point) * Limit.Denominator) - (Limit.Numerator * point.Denominator);

    public Fraction Violation(ExactVector point) => new(ScaledViolation(point), Limit.Denominator * point.Denominator);

    /// <summary>The artificial row that holds the same plane from the other side.</summary>
    public IntegerRow Opposite() => new(null, Members, -OnMembers, -OnPenalty, -Limit);
}
