namespace LeastCore.Api.Files.Totals;

/// <summary>Finds totals, subtotals and averages among rows or columns, by arithmetic together with label and place.</summary>
internal static class TotalSearch
{
    /// <summary>A labelled line within this fraction of the others' sum is taken for a total that was not renewed.</summary>
    private const double Staleness = 0.25;

    /// <summary>The findings, in the order of the lines. A line without one is data.</summary>
    public static Finding[] Find(Lines lines)
    {
        var below = new TotalScan(lines, isBackwards: false);
        below.Run([.. Enumerable.Range(0, lines.Count)], lines.IsKept);
        List<Finding> findings = [.. below.Findings];

        HashSet<int> parts = [.. below.Parts];
        var above = new TotalScan(lines, isBackwards: true);
        above.Run([.. Enumerable.Reverse(Remaining(lines, findings))], line => lines.IsKept(line) || parts.Contains(line));
        findings.AddRange(above.Findings);

        findings.AddRange(AmongTheData(lines, Remaining(lines, findings), parts));
        if (findings.Count == 0 && EndOfFirstGroup(lines) is { } subtotal)
            findings.Add(new Finding(subtotal, Statistic.Sum, Verdict.Doubtful));
        return [.. Confirmed(findings, lines).OrderBy(finding => finding.Line)];
    }

    private static int[] Remaining(Lines lines, List<Finding> findings)
    {
        HashSet<int> found = [.. findings.Where(finding => finding.Verdict != Verdict.Coincidence).Select(finding => finding.Line)];
        return [.. Enumerable.Range(0, lines.Count).Where(line => !found.Contains(line))];
    }

    /// <summary>Labelled lines that neither pass explained: a total that was sorted in among its parts, or one that does not add up.</summary>
    private static IEnumerable<Finding> AmongTheData(Lines lines, int[] remaining, HashSet<int> parts)
    {
        HashSet<int> labelled =
            [.. remaining.Where(line => lines.Labels[line].Wording >= Wording.Mention && !lines.IsKept(line) && !parts.Contains(line))];
        if (labelled.Count == 0)
            yield break;
        var others = new Tally(lines.Series);
        foreach (int line in remaining.Where(line => !labelled.Contains(line)))
            others.Add(line);
        foreach (int line in labelled)
        {
            (Wording wording, Statistic statistic) = lines.Labels[line];
            if (others.Count > 1 && statistic <= Statistic.Mean && others.Compare(line, statistic, .., allowsRounding: true).IsFull)
                yield return new Finding(line, statistic, Verdict.Total);
            else if (wording == Wording.Outright && !MayBeName(lines, line, others))
                yield return new Finding(line, statistic, Verdict.Mismatch);
            else if (statistic == Statistic.Sum && line == lines.Count - 1 && !lines.HasGrandCoalition && others.IsNearSum(line, Staleness / 2))
                yield return new Finding(line, statistic, Verdict.Mismatch);
        }
    }

    /// <summary>Total is a company too. It is taken for one unless it stands last or comes near the sum of the others.</summary>
    private static bool MayBeName(Lines lines, int line, Tally others) =>
        lines.Labels[line].IsAlsoName && line < lines.Count - 1 && (others.Count < 2 || !others.IsNearSum(line, Staleness));

    /// <summary>Under names that say nothing, subtotals show only in that all the lines fall into groups that each end in their sum.</summary>
    private static int? EndOfFirstGroup(Lines lines)
    {
        if (lines.TotalsNeedLabel || lines.HasGrandCoalition)
            return null;
        var tally = new Tally(lines.Series);
        List<int> ends = [];
        int start = 0;
        for (int line = 0; line < lines.Count; line++)
        {
            if (tally.Count - start < 2 || !tally.Compare(line, Statistic.Sum, start..).IsFull)
            {
                tally.Add(line);
                continue;
            }

            ends.Add(line);
            start = tally.Count;
        }

        bool isAllGrouped = ends.Count > 1 && start == tally.Count;
        return isAllGrouped ? ends.Cast<int?>().FirstOrDefault(line => !lines.IsKept(line!.Value)) : null;
    }

    /// <summary>"Total North" may be a name, but not beside a "Total South" that adds up as well.</summary>
    private static IEnumerable<Finding> Confirmed(List<Finding> findings, Lines lines)
    {
        int sums = findings.Count(finding => finding.Verdict <= Verdict.Doubtful && lines.Labels[finding.Line].Wording != Wording.Name);
        return findings.Select(finding =>
            finding.Verdict == Verdict.Doubtful && sums > 1 && lines.Labels[finding.Line].Wording != Wording.Name
                ? finding with { Verdict = Verdict.Total }
                : finding);
    }
}
