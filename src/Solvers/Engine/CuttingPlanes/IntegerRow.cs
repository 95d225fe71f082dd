namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>A row with whole coefficients: OnMembers · y(Members) + OnPenalty · z ≤ Limit, over y = (x, z).</summary>
/// <param name="Source">Null for a stay: an artificial row that holds a direction which no real row holds yet.</param>
/// <param name="Members">The variables that have the first coefficient.</param>
/// <param name="OnMembers">Their coefficient.</param>
/// <param name="OnPenalty">The coefficient of the last variable.</param>
/// <param name="Limit">The right-hand side.</param>
internal sealed record IntegerRow(Row? Source, Coalition Members, BigInteger OnMembers, BigInteger OnPenalty, Fraction Limit)
{
    public bool IsEquality => Source?.Kind == RowKind.Equality;

    public static IntegerRow Of(Row row)
    {
        Fraction share = row.ExactShare;
        return new IntegerRow(row, row.Members, row.Direction * share.Denominator, -share.Numerator, row.ExactLimit * share.Denominator);
    }

    public BigInteger Dot(BigInteger[] y)
    {
        BigInteger sum = BigInteger.Zero;
        foreach (int variable in Members.Members)
            sum += y[variable];
        return (OnMembers * sum) + (OnPenalty * y[^1]);
    }

    /// <summary>By how much the point breaks the row, times the denominators of the point and of the limit.</summary>
    public BigInteger ScaledViolation(ExactVector point) => (Dot(point.Numerators) * Limit.Denominator) - (Limit.Numerator * point.Denominator);

    /// <summary>The stay that holds the same plane from the other side.</summary>
    public IntegerRow Opposite() => new(null, Members, -OnMembers, -OnPenalty, -Limit);
}
