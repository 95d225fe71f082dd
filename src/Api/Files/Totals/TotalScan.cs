namespace LeastCore.Api.Files.Totals;

/// <summary>One pass over the lines, which finds those that are a statistic of the lines before them.</summary>
internal sealed class TotalScan(Lines lines, bool isBackwards)
{
    /// <summary>One of three numbers is often the sum of the other two, so without a label it takes more parts than that.</summary>
    private const int LeastPartsWithoutLabel = 3;

    /// <summary>How far back the start of a labelled subtotal's group is sought.</summary>
    private const int LongestGroup = 200;

    private readonly Tally _tally = new(lines.Series);
    private readonly List<Finding> _findings = [];
    private Range _lastGroup = 0..0;
    private int _groupStart;
    private int _covered;

    public IReadOnlyList<Finding> Findings => _findings;

    /// <summary>The lines that are parts of a total found, and so are data.</summary>
    public IEnumerable<int> Parts => _tally.Lines.Take(_covered);

    private bool FollowsTotal => _groupStart > 0 && _groupStart == _tally.Count;

    /// <summary>Takes the lines in turn. Those known as data are only added up.</summary>
    public void Run(IReadOnlyList<int> order, Func<int, bool> isData)
    {
        foreach ((int place, int line) in order.Index())
        {
            Finding? finding = isData(line) ? null : Judge(line, isLast: place == order.Count - 1);
            if (finding is not null)
                _findings.Add(finding);
            bool isTotal = finding is { Verdict: not Verdict.Coincidence };
            if (!isTotal && (isData(line) || lines.Labels[line].Wording != Wording.Outright))
                _tally.Add(line);
            else if (_groupStart < _tally.Count)
                EndGroup();
        }
    }

    private void EndGroup()
    {
        _lastGroup = _groupStart.._tally.Count;
        _groupStart = _tally.Count;
    }

    private Finding? Judge(int line, bool isLast)
    {
        TotalLabel label = lines.Labels[line];
        if (_tally.Count < 2 && label.Wording != Wording.Outright)
            return null;
        if (label.Wording == Wording.Name)
            return lines.TotalsNeedLabel ? null : JudgeByNumbers(line, isLast);
        if (lines.HasGrandCoalition && (label.Wording is Wording.Hint or Wording.Mention) && !isLast)
            return null;
        Statistic[] statistics = label.Wording == Wording.Missing ? [Statistic.Sum, Statistic.Mean] : [label.Statistic];
        foreach (Statistic statistic in statistics.Where(statistic => statistic <= Statistic.Mean || isLast || FollowsTotal))
        {
            foreach (Range parts in RangesFor(label, statistic))
            {
                if (JudgeByLabel(line, label.Wording, statistic, parts) is not { } verdict)
                    continue;
                if (verdict == Verdict.Total && parts.Start.Value == 0)
                    _covered = _tally.Count;
                return new Finding(line, statistic, verdict);
            }
        }

        return null;
    }

    /// <summary>All lines so far, then the last group, and then, for an outright subtotal, any run of lines that ends here.</summary>
    private IEnumerable<Range> RangesFor(TotalLabel label, Statistic statistic)
    {
        if (_tally.Count >= 2)
            yield return 0.._tally.Count;
        int inGroup = _tally.Count - _groupStart;
        if (FollowsTotal && statistic != Statistic.Sum)
            yield return _lastGroup;
        else if (_groupStart > 0 ? inGroup > 0 : inGroup == 1 && lines.Count > 3)
            yield return _groupStart.._tally.Count;
        if (label.Wording < Wording.Mention || statistic != Statistic.Sum)
            yield break;
        for (int length = 2; length < Math.Min(_tally.Count, LongestGroup); length++)
            yield return (_tally.Count - length).._tally.Count;
    }

    private Verdict? JudgeByLabel(int line, Wording wording, Statistic statistic, Range parts)
    {
        Agreement agreement = _tally.Compare(line, statistic, parts, allowsRounding: wording >= Wording.Mention);
        bool isSomeRun = parts.Start.Value != 0 && parts.Start.Value != _groupStart && !parts.Equals(_lastGroup);
        int mostDiffering = wording == Wording.Outright && !isSomeRun ? int.MaxValue : agreement.Agreeing;
        if (agreement.Agreeing == 0 || agreement.Differing > mostDiffering)
            return null;
        if (wording == Wording.Outright || (wording == Wording.Mention && !isSomeRun))
            return Verdict.Total;
        if (statistic > Statistic.Mean)
            return JudgeExtreme(line, statistic, parts, agreement);
        int evidence = _tally.CountEvidence(line, statistic, parts);
        if (evidence > 1 || (evidence == 1 && (wording == Wording.Missing || FollowsTotal)))
            return Verdict.Total;
        return evidence == 1 || wording == Wording.Hint ? Verdict.Doubtful : null;
    }

    /// <summary>Max may well be the largest, so that counts only among other totals, or in many series at once.</summary>
    private Verdict? JudgeExtreme(int line, Statistic statistic, Range parts, Agreement agreement)
    {
        if (FollowsTotal)
            return Verdict.Total;
        return agreement.IsFull && _tally.CountEvidence(line, statistic, parts) > 2 ? Verdict.Doubtful : null;
    }

    /// <summary>Under an ordinary name every series must agree. Several of them, at the end, are proof; less is a question or nothing.</summary>
    private Finding? JudgeByNumbers(int line, bool isLast)
    {
        bool isAtFoot = isLast && !isBackwards;
        if (EvidenceFor(line, Statistic.Sum, 0.._tally.Count) is > 0 and int evidence)
            return VerdictOnSum(line, evidence, isLast) is { } verdict ? new Finding(line, Statistic.Sum, verdict) : null;
        int inGroup = _tally.Count - _groupStart;
        if (_groupStart > 0 && inGroup >= 2 && EvidenceFor(line, Statistic.Sum, _groupStart.._tally.Count) > 1)
            return new Finding(line, Statistic.Sum, Verdict.Doubtful);
        if (!isAtFoot || _tally.Count < LeastPartsWithoutLabel)
            return null;
        int ofMean = EvidenceFor(line, Statistic.Mean, 0.._tally.Count);
        bool hasFraction = lines.Series.Any(series => double.IsFinite(series[line]) && !double.IsInteger(series[line]));
        if (ofMean > 0 && FollowsTotal && _covered == _tally.Count)
            return new Finding(line, Statistic.Mean, Verdict.Total);
        return ofMean > (hasFraction ? 1 : 2) ? new Finding(line, Statistic.Mean, Verdict.Doubtful) : null;
    }

    private Verdict? VerdictOnSum(int line, int evidence, bool isLast)
    {
        bool isAtFoot = isLast && !isBackwards;
        if (_tally.Count < LeastPartsWithoutLabel)
            return evidence > 2 ? Verdict.Doubtful : null;
        if (evidence > 1)
            return isAtFoot ? Verdict.Total : Verdict.Doubtful;
        if (!isLast || lines.HasGrandCoalition)
            return null;
        bool couldBeTotal = lines.Series.Any(series => series[line] >= lines.LeastTotal);
        return isAtFoot && couldBeTotal ? Verdict.Doubtful : Verdict.Coincidence;
    }

    private int EvidenceFor(int line, Statistic statistic, Range parts) =>
        _tally.Compare(line, statistic, parts).IsFull ? _tally.CountEvidence(line, statistic, parts) : 0;
}
