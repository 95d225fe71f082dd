namespace LeastCore.Solvers.Tasks.Comparisons;

/// <summary>The shares to put on the bill, and the reason in words that need no game theory.</summary>
internal sealed record Recommendation(SharingResult Result, string Why)
{
    /// <summary>The nucleolus, if it was found.</summary>
    public static Recommendation? OfNucleolus(SharingResult? nucleolus, bool knowsEveryValue)
    {
        if (nucleolus?.Allocation is null)
            return null;
        string groups = knowsEveryValue ? "group" : "listed group";
        return new Recommendation(
            nucleolus,
            $"The nucleolus treats the worst-off {groups} as well as any split can, then the next worst-off, and so on. "
            + "Only one split does that, so no arbitrary choice goes into it.");
    }

    /// <summary>
    /// Else a compared way that is proven to be in the least core or the core, since it has a name and a reason.
    /// Else whatever has the least proven bound, which is mostly the search's own point.
    /// </summary>
    public static Recommendation OfOthers(IReadOnlyList<SharingResult> results, bool wasNucleolusTried, Func<SharingResult> searchPoint)
    {
        string start = wasNucleolusTried ? "The nucleolus could not be worked out for this game." : "The nucleolus was not asked for.";
        SharingResult[] bounded = [.. results.Where(result => result.UpperBound is not null).OrderBy(result => result.UpperBound)];
        if (Array.Find(bounded, result => result.InLeastCore == true) is { } best)
            return new Recommendation(best, $"{start} This split is proven to treat the worst-off group as well as any split can.");
        if (Array.Find(bounded, result => result.InCore == true) is { } stable)
            return new Recommendation(stable, $"{start} Of the splits compared, this one is proven stable with the most room to spare.");

        SharingResult point = searchPoint();
        if (bounded.Length > 0 && !(point.UpperBound < bounded[0].UpperBound))
            return new Recommendation(bounded[0], $"{start} This split has the lowest proven limit on what a group could gain by leaving.");
        string merit = point.InLeastCore == true
            ? "This split treats the worst-off group as well as any split can."
            : "This is the best split that the search found, and a better one may exist.";
        return new Recommendation(point, $"{start} {merit} Other splits may be just as stable and give single members quite other shares.");
    }
}
