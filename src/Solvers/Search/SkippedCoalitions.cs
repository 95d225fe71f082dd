namespace LeastCore.Solvers.Search;

/// <summary>Coalitions to leave out of a table's scan: those whose low bits and high bits carry the same label.</summary>
internal sealed record SkippedCoalitions(long[] LowLabels, long[] HighLabels)
{
    /// <summary>A high label that matches no low one.</summary>
    public const long NoMatch = -1;

    /// <summary>
    /// A coalition is in the span exactly when the labels of its low and its high players cancel.
    /// Numbering the distinct sums makes that one comparison of small numbers.
    /// </summary>
    public static SkippedCoalitions In(CoalitionSpan span, Table table)
    {
        (BigInteger[] lowSums, BigInteger[] highSums) = table.SplitSums(span.ExactLabels());
        Dictionary<BigInteger, long> numbers = [];
        foreach (BigInteger sum in lowSums)
            numbers.TryAdd(sum, numbers.Count);
        long[] lowLabels = Array.ConvertAll(lowSums, sum => numbers[sum]);
        long[] highLabels = Array.ConvertAll(highSums, sum => numbers.GetValueOrDefault(-sum, NoMatch));
        return new SkippedCoalitions(lowLabels, highLabels);
    }
}
