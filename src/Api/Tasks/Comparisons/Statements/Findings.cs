using LeastCore.Api.Files;

namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>The sentences on what the answer proves, what it leaves open, and what it was worked out from.</summary>
internal sealed class Findings(CompareResponse answer, Amounts amounts)
{
    private const int MostItemsListed = 20;

    private Bounds LeastCore => answer.LeastCore;

    public IEnumerable<string> Proven()
    {
        if (answer.Core == CoreState.NonEmpty)
            yield return "A stable split exists: one under which no member or group would do better on its own.";
        else if (answer.Recommended.InCore == true)
            yield return "A stable split exists, to within the rounding of the figures given.";
        else if (answer.Core == CoreState.Empty)
            yield return "No split is stable: whatever is chosen, some member or group would do better on its own.";
        yield return BestPossible();
        if (answer.Recommended.InLeastCore == true)
            yield return "The recommended split achieves that.";
        if (LeastCore.Upper is not null)
            yield return "These findings cover every possible group of members, and not only those named here.";
    }

    public IEnumerable<string> NotProven()
    {
        if (answer.Core == CoreState.Unknown && answer.Recommended.InCore != true)
            yield return "Whether any split is stable was not settled.";
        if (LeastCore.Upper is null)
            yield return "Not every group could be checked, so one that was not seen may have more to gain than is shown here.";
        if (answer.Recommended.InLeastCore is null)
            yield return "A split that is more stable than the recommended one may exist.";
        if (answer.Recommended.InLeastCore == false)
            yield return "The recommended split is not the most stable one possible.";
        if (LeastCore.Tolerance is { } tolerance)
            yield return $"The figures rest on a numerical solver, and may be off by up to {amounts.AtMost(tolerance)}.";
        if (LeastCore.UpperProof == "source")
            yield return "The limit on what a group can gain is the word of the service that gave the figures.";
        if (answer.AssumesStructure)
            yield return "The limits on what a group can gain take on trust that the game is structured, as the request said it is.";
        if (StopSentence() is { } stop)
            yield return stop;
        yield return $"Shares are rounded to {amounts.Unit} so that they add up. The verdicts are those of the shares before rounding, "
            + "which moves each by less than that amount.";
        yield return "Everything here follows from the figures given. Whether those are right was not checked, "
            + "and which rule is fair is for the members to decide.";
    }

    public IEnumerable<string> Input()
    {
        string source = answer.Reading is { } file ? $"A file ({file.Format})" : "The request";
        string meaning = answer.Sense == Sense.Cost ? "costs, where less is better" : "earnings, where more is better";
        yield return $"{source} was read as a “{answer.Type}” game of {answer.Players.Count} members. Its amounts are {meaning}.";
        if (answer.Groups is { } groups)
            yield return $"These groups join as one: {List([.. groups.Select(group => string.Join(" + ", group))])}.";
        if (answer.Allocations != Allocations.Free)
            yield return Sought(answer.Allocations == Allocations.NonNegative ? "no share is below 0" : "none does worse than alone");
        foreach (string sentence in (answer.Reading is null ? [] : Reading(answer.Reading)).Concat(answer.Notes ?? []))
            yield return sentence;

        static string Sought(string condition) => $"The most stable split was sought among those in which {condition}.";
    }

    private static IEnumerable<string> Reading(FileReading reading)
    {
        string row = reading.Transposed ? "column" : "row";
        string column = reading.Transposed ? "row" : "column";
        if (reading.HeaderRow is { } header)
            yield return $"The titles are in {row} {header}.";
        string[] roles = [.. reading.Columns.Where(one => one.Role != ColumnReading.Unused).Select(Role)];
        if (roles.Length > 0)
            yield return $"Used: {List(roles)}.";
        if (reading.LeftOut.Count > 0)
            yield return $"Left out: {List([.. reading.LeftOut.Select(Omission)])}.";

        string Role(ColumnReading one) => $"{column} {one.Column}{(one.Title.Length > 0 ? $" (“{one.Title}”)" : "")} as {one.Role}";

        string Omission(LeftOut one) => $"{(one.Row is null ? column : row)} {one.Row ?? one.Column} ({one.Why.TrimEnd('.')})";
    }

    private static string List(string[] items)
    {
        string more = items.Length > MostItemsListed ? $"; and {items.Length - MostItemsListed} more" : "";
        return string.Join("; ", items.Take(MostItemsListed)) + more;
    }

    /// <summary>The least core value, which is a temptation if it is above 0 and a safety margin if it is below.</summary>
    private string BestPossible()
    {
        double lower = LeastCore.Lower;
        if (answer.Status == Status.Optimal)
        {
            if (Math.Abs(lower) <= (answer.Recommended.Tolerance ?? 0) || (lower <= 0 && LeastCore.Upper >= 0))
                return "At best, the group with the least reason to stay breaks even.";
            return lower > 0
                ? $"At best, the group that is most tempted to leave would gain {amounts.About(lower)} by leaving."
                : $"At best, the group with the least reason to stay would lose {amounts.About(-lower)} by leaving.";
        }

        string floor = lower > 0
            ? $"Under every split, some group would gain at least {amounts.AtLeast(lower)} by leaving."
            : $"Under every split, some group would lose at most {amounts.AtMost(-lower)} by leaving.";
        return LeastCore.Upper switch
        {
            null => floor,
            > 0 and double upper => $"{floor} There is a split under which no group gains more than {amounts.AtMost(upper)}.",
            double upper => $"{floor} There is a split under which every group loses at least {amounts.AtLeast(-upper)}.",
        };
    }

    private string? StopSentence() => answer.StoppedBy switch
    {
        StopCause.TimeLimit => "Part of the work was cut short by the time limit. With more time, more may be proven.",
        StopCause.EvaluationLimit => "Part of the work was cut short by the limit on the figures that may be asked for.",
        StopCause.Cancelled => "The work was cancelled before it ended.",
        _ => null,
    };
}
