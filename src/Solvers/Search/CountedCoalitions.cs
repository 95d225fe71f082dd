namespace LeastCore.Solvers.Search;

/// <summary>
/// The coalitions that a search may return, told by the sum of their members' labels: those outside a span, or else all proper ones.
/// If a coalition does not count, it does after any one player with a label other than 0 has joined or left it.
/// </summary>
internal sealed class CountedCoalitions(int playerCount, CoalitionSpan? span)
{
    private readonly BigInteger[]? _labels = span is { HoldsNoProperCoalition: false } ? span.ExactLabels() : null;

    /// <summary>Whether every proper coalition counts.</summary>
    public bool AreAllProper => _labels is null;

    public BigInteger LabelOf(int player) => _labels?[player] ?? BigInteger.One;

    public bool Counts(BigInteger labelSum) => !labelSum.IsZero && (_labels is not null || labelSum != playerCount);

    public bool Counts(Coalition coalition) =>
        Counts(_labels is null ? coalition.Count : new ExactVector(_labels, 1).NumeratorSum(coalition));
}
