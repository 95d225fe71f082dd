namespace LeastCore.Api.Files.Totals;

/// <summary>Finds totals, subtotals and averages among rows or columns, by arithmetic together with label and place.</summary>
internal static class TotalSearch
{
    /// <summary>A labelled line within this fraction of the others' sum is taken for a total that was not renewed.</summary>
    private const double Staleness = 0.15;

    /// <summary>The findings, in the order of the lines. A line without one is data.</summary>
    public static Finding[] Find(Lines lines)
    {
        // A line that turns out to be a name was not added up, so a total that includes it shows only on another try.
        List<Finding> findings = Search(lines);
        HashSet<int> tentative = [.. findings.Where(finding => finding.Verdict == Verdict.Tentative).Select(finding => finding.Line)];
        if (tentative.Count > 0)
        {
            lines = lines.Keeping(tentative);
            findings = Search(lines);
        }

        HashSet<int> namedTotal = [.. Remaining(lines, findings).Where(line => lines.Labels[line].IsAlsoName && !lines.IsKept(line))];
        if (namedTotal.Count > 0)
        {
            lines = lines.Keeping(namedTotal);
            findings = Search(lines);
        }

        findings.RemoveAll(finding => finding.Verdict == Verdict.Tentative);
        findings.AddRange(Strays(lines, findings));
        if (findings.All(finding => finding.Verdict != Verdict.Total))
            findings.InsertRange(0, SumsOfGroups(lines).Select(line => new Finding(line, Statistic.Sum, Verdict.Doubtful)));
        return [.. findings.DistinctBy(finding => finding.Line).OrderBy(finding => finding.Line)];
    }

    private static List<Finding> Search(Lines lines)
    {
        var below = new TotalScan(lines, isBackwards: false);
        below.Run([.. Enumerable.Range(0, lines.Count)], lines.IsKept);
        List<Finding> findings = [.. below.Findings];

        HashSet<int> parts = [.. below.Parts];
        var above = new TotalScan(lines, isBackwards: true);
        above.Run([.. Enumerable.Reverse(Remaining(lines, findings))], line => lines.IsKept(line) || parts.Contains(line));
        findings.AddRange(above.Findings);

        findings.AddRange(AmongTheData(lines, Remaining(lines, findings), parts));
        return [.. Confirmed(findings, lines)];
    }

    private static int[] Remaining(Lines lines, List<Finding> findings)
    {
        HashSet<int> found = [.. findings.Where(finding => finding.Verdict != Verdict.Coincidence).Select(finding => finding.Line)];
        return [.. Enumerable.Range(0, lines.Count).Where(line => !found.Contains(line))];
    }

    /// <summary>The lines of data after the last sum, if that is called the total and has all lines before it as its parts.</summary>
    private static IEnumerable<Finding> Strays(Lines lines, List<Finding> findings)
    {
        Finding[] sums = [.. findings.Where(finding => finding is { Statistic: Statistic.Sum, Verdict: Verdict.Total })];
        if (sums is not [{ Line: int total, IsOfAllBefore: true }])
            return [];
        if (lines.Labels[total] is not { Wording: Wording.Outright, IsPartial: false })
            return [];
        return Remaining(lines, findings)
            .Where(line => line > total && !lines.IsKept(line))
            .Select(line => new Finding(line, Statistic.Sum, Verdict.Stray));
    }

    /// <summary>Labelled lines that neither pass explained: a total sorted in among its parts, or one that does not add up.</summary>
    private static IEnumerable<Finding> AmongTheData(Lines lines, int[] remaining, HashSet<int> parts)
    {
        Wording least = lines.HasGrandCoalition ? Wording.Outright : Wording.Mention;
        HashSet<int> labelled = [.. remaining.Where(line => lines.Labels[line].Wording >= least && !lines.IsKept(line))];
        labelled.ExceptWith(parts);
        if (labelled.Count == 0)
            yield break;
        var others = new Tally(lines.Series);
        foreach (int line in remaining.Where(line => !labelled.Contains(line)))
            others.Add(line);
        foreach (int line in labelled)
        {
            Statistic statistic = lines.Labels[line].Statistic;
            bool canCompare = others.Count >= lines.LeastParts && statistic <= Statistic.Mean;
            if (canCompare && others.Compare(line, statistic, .., allowsRounding: true).IsFull)
                yield return new Finding(line, statistic, Verdict.Total);
            else if (ShouldAddUp(lines, line, isNearSum: canCompare && others.IsNearSum(line, Staleness)))
                yield return new Finding(line, statistic, Verdict.Mismatch);
        }
    }

    /// <summary>Total is a company too. It is taken for one unless it stands last or comes near the sum of the others.</summary>
    private static bool ShouldAddUp(Lines lines, int line, bool isNearSum)
    {
        TotalLabel label = lines.Labels[line];
        bool isLast = line == lines.Count - 1;
        if (label.Wording == Wording.Outright)
            return !label.IsAlsoName || isLast || isNearSum;
        return isNearSum;
    }

    /// <summary>Under names that say nothing, subtotals show only in that all lines fall into groups, each beside its sum.</summary>
    private static IEnumerable<int> SumsOfGroups(Lines lines)
    {
        if (lines.TotalsNeedLabel || lines.HasGrandCoalition)
            return [];
        int[] order = [.. Enumerable.Range(0, lines.Count).Where(line => lines.Labels[line].Wording != Wording.Outright)];
        return EndsOfGroups(lines, order).Concat(EndsOfGroups(lines, Enumerable.Reverse(order)));
    }

    private static IEnumerable<int> EndsOfGroups(Lines lines, IEnumerable<int> order)
    {
        var tally = new Tally(lines.Series);
        List<int> ends = [];
        int start = 0;
        foreach (int line in order)
        {
            if (tally.Count - start < 2 || !tally.Compare(line, Statistic.Sum, start..).IsFull)
            {
                tally.Add(line);
                continue;
            }

            ends.Add(line);
            start = tally.Count;
        }

        // 1, 2, 3, 1, 2, 3 falls into such groups by chance.
        bool isTelling = tally.Count > 2 * ends.Count || ends.Any(line => lines.Series.Length > 1 || lines.Series[0][line] >= 10);
        return ends.Count > 1 && start == tally.Count && isTelling ? ends.Where(line => !lines.IsKept(line)) : [];
    }

    /// <summary>"Total North" may be a name, but not beside a "Total South" that adds up as well.</summary>
    private static IEnumerable<Finding> Confirmed(List<Finding> findings, Lines lines)
    {
        HashSet<Finding> hinted = [.. findings.Where(finding => finding.Verdict is Verdict.Doubtful or Verdict.Tentative)];
        hinted.RemoveWhere(finding => lines.Labels[finding.Line] is not { Wording: Wording.Hint, Statistic: Statistic.Sum });
        bool areConfirmed = hinted.DistinctBy(finding => lines.Labels[finding.Line].Subject).Count() > 1;
        return findings.Select(finding => areConfirmed && hinted.Contains(finding) ? finding with { Verdict = Verdict.Total } : finding);
    }
}
