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
    private bool _isAtLastLine;
    private bool _isInFooter;
    private HashSet<Statistic> _footerStatistics = [];

    public IReadOnlyList<Finding> Findings => _findings;

    /// <summary>The lines that are parts of a total found, and so are data.</summary>
    public IEnumerable<int> Parts => _tally.Lines.Take(_covered);

    private bool IsAtFoot => _isAtLastLine && !isBackwards;

    private bool FollowsTotal => _groupStart > 0 && _groupStart == _tally.Count;

    /// <summary>One Max above an average may be a player. Beside a Min, or two other statistics, it is not.</summary>
    private bool IsFooterOfStatistics =>
        _footerStatistics.Count > 2 || _footerStatistics.SetEquals([Statistic.Largest, Statistic.Smallest]);

    private Range All => 0.._tally.Count;

    private Range Group => _groupStart.._tally.Count;

    /// <summary>Takes the lines in turn. Those known as data are only added up.</summary>
    public void Run(IReadOnlyList<int> order, Func<int, bool> isData)
    {
        int footer = order.Count - order.Reverse().TakeWhile(line => !isData(line) && IsOtherThanSum(lines.Labels[line])).Count();
        IEnumerable<TotalLabel> footerLabels = order.Skip(footer).Select(line => lines.Labels[line]);
        _footerStatistics = [.. footerLabels.Where(IsBareStatistic).Select(bare => bare.Statistic)];
        foreach ((int place, int line) in order.Index())
        {
            _isInFooter = place >= footer && !isBackwards;
            _isAtLastLine = place == order.Count - 1;
            Finding? finding = isData(line) ? null : Judge(line);
            if (finding is not null)
                _findings.Add(finding);
            bool isTotal = finding is { Verdict: not Verdict.Coincidence };
            if (!isTotal && (isData(line) || lines.Labels[line].Wording != Wording.Outright))
            {
                _tally.Add(line);
            }
            else if (_groupStart < _tally.Count)
            {
                _lastGroup = Group;
                _groupStart = _tally.Count;
            }
        }
    }

    private static bool IsOtherThanSum(TotalLabel label) => label.Statistic != Statistic.Sum || label.Wording == Wording.Missing;

    private static bool IsBareStatistic(TotalLabel label) => label is { Statistic: not Statistic.Sum, Subject: null };

    private Finding? Judge(int line)
    {
        TotalLabel label = lines.Labels[line];
        if (!CouldBeTotalHere(label))
            return null;
        if (label.Wording == Wording.Name)
            return lines.TotalsNeedLabel ? null : JudgeByNumbers(line);
        Statistic[] statistics = label.Wording == Wording.Missing ? [Statistic.Sum, Statistic.Mean] : [label.Statistic];
        bool isAtAnEnd = _isAtLastLine || _isInFooter || FollowsTotal;
        foreach (Statistic statistic in statistics.Where(statistic => statistic <= Statistic.Mean || isAtAnEnd))
        {
            foreach (Range parts in RangesFor(label, statistic))
            {
                if (JudgeByLabel(line, label.Wording, statistic, parts) is not { } verdict)
                    continue;
                if (verdict == Verdict.Total && parts.Equals(All))
                    _covered = _tally.Count;
                return new Finding(line, statistic, verdict) { IsOfAllBefore = parts.Equals(All) && !isBackwards };
            }
        }

        return null;
    }

    /// <summary>Among coalitions a label may be a member's name or a word for the grand one, so it counts only at either end.</summary>
    private bool CouldBeTotalHere(TotalLabel label)
    {
        if (label is { Wording: Wording.Outright, IsAlsoName: false })
            return true;
        return _tally.Count >= lines.LeastParts && (!lines.HasGrandCoalition || _isAtLastLine || label.Wording == Wording.Missing);
    }

    /// <summary>All lines so far, then the last group, and then, for a plain subtotal, any run of lines that ends here.</summary>
    private IEnumerable<Range> RangesFor(TotalLabel label, Statistic statistic)
    {
        if (_tally.Count > 1)
            yield return All;
        if (FollowsTotal && statistic != Statistic.Sum)
            yield return _lastGroup;
        bool isOnlyLineOfFirstGroup = _tally.Count == 1 && lines.Count > 3;
        if (_groupStart < _tally.Count && (_groupStart > 0 || isOnlyLineOfFirstGroup))
            yield return Group;
        if (label.Wording < Wording.Mention || label.IsAlsoName || statistic != Statistic.Sum)
            yield break;
        for (int length = 2; length < Math.Min(_tally.Count, LongestGroup); length++)
            yield return (_tally.Count - length).._tally.Count;
    }

    /// <summary>Not every series need agree, since a total of deadlines or of prices is no sum.</summary>
    private Verdict? JudgeByLabel(int line, Wording wording, Statistic statistic, Range parts)
    {
        Agreement agreement = _tally.Compare(line, statistic, parts, allowsRounding: wording != Wording.Hint);
        if (wording < Wording.Mention)
            return agreement.IsFull ? JudgeByWeakLabel(line, wording, statistic, parts) : null;
        bool needsMajority = wording != Wording.Outright || !(parts.Equals(All) || parts.Equals(Group));
        return agreement.Agreeing > 0 && !(needsMajority && agreement.Differing > agreement.Agreeing) ? Verdict.Total : null;
    }

    /// <summary>For a line that agrees in every series, and has no label or one that may be a name.</summary>
    private Verdict? JudgeByWeakLabel(int line, Wording wording, Statistic statistic, Range parts)
    {
        int evidence = _tally.CountEvidence(line, statistic, parts);
        bool isBare = IsBareStatistic(lines.Labels[line]);
        if (_isInFooter && parts.Equals(All) && (FollowsTotal || (IsFooterOfStatistics && isBare)))
            return Verdict.Total;
        if (_isInFooter && parts.Equals(All) && isBare && _footerStatistics.Count > 1)
            return Verdict.Doubtful;

        // Max may well be the largest, so outside a footer that counts only in many series at once. Few are called Count.
        if (statistic > Statistic.Mean)
            return evidence > 2 || (isBare && statistic >= Statistic.Count) ? Verdict.Doubtful : null;
        if (wording == Wording.Missing)
            return evidence > 0 ? Verdict.Total : null;
        if (evidence > 1)
            return IsAtFoot && _tally.Count >= LeastPartsWithoutLabel ? Verdict.Total : Verdict.Doubtful;
        if (!parts.Equals(All))
            return Verdict.Tentative;
        bool isSumOfMany = statistic == Statistic.Sum && _tally.Count >= LeastPartsWithoutLabel;
        if (!_isAtLastLine)
            return isSumOfMany ? Verdict.Doubtful : Verdict.Tentative;
        return (statistic == Statistic.Sum ? BySize(line) : null) ?? Verdict.Doubtful;
    }

    /// <summary>Under an ordinary name every series must agree. Several of them, at the foot, are proof; less is a doubt or none.</summary>
    private Finding? JudgeByNumbers(int line)
    {
        if (EvidenceFor(line, Statistic.Sum, All) is > 0 and int evidence)
            return VerdictOnSum(line, evidence) is { } verdict ? new Finding(line, Statistic.Sum, verdict) : null;
        if (_groupStart > 0 && _tally.Count - _groupStart > 1 && EvidenceFor(line, Statistic.Sum, Group) > 1)
            return new Finding(line, Statistic.Sum, Verdict.Doubtful);
        if (!_isAtLastLine || _tally.Count < LeastPartsWithoutLabel)
            return null;
        int ofMean = EvidenceFor(line, Statistic.Mean, All);
        if (ofMean > 0 && IsAtFoot && FollowsTotal && _covered == _tally.Count)
            return new Finding(line, Statistic.Mean, Verdict.Total);
        if (IsAtFoot && IsPartlySum(line))
            return new Finding(line, Statistic.Sum, Verdict.Doubtful);
        if (ofMean > 0 && !lines.HasGrandCoalition && _tally.HasMoreDecimals(line))
            return new Finding(line, Statistic.Mean, Verdict.Doubtful);
        bool hasFraction = lines.Series.Any(series => double.IsFinite(series[line]) && !double.IsInteger(series[line]));
        return ofMean > (hasFraction ? 1 : 2) ? new Finding(line, Statistic.Mean, Verdict.Doubtful) : null;
    }

    /// <summary>A last line may add up some series and not others, such as deadlines, or add them up only before rounding.</summary>
    private bool IsPartlySum(int line)
    {
        Agreement agreement = _tally.Compare(line, Statistic.Sum, All, allowsRounding: true);
        bool isTelling = agreement.IsFull || (_tally.Count > LeastPartsWithoutLabel && agreement.Differing <= agreement.Agreeing);
        bool agrees = isTelling && _tally.CountEvidence(line, Statistic.Sum, All, allowsRounding: true) > 0;
        return agrees && !lines.HasGrandCoalition && BySize(line) != Verdict.Coincidence;
    }

    private Verdict? VerdictOnSum(int line, int evidence)
    {
        if (_tally.Count < LeastPartsWithoutLabel && evidence > 1)
            return evidence > 2 ? Verdict.Doubtful : null;
        if (evidence > 1)
            return IsAtFoot ? Verdict.Total : Verdict.Doubtful;
        if (!_isAtLastLine)
            return null;
        if (_tally.Count < LeastPartsWithoutLabel)
            return Verdict.Coincidence;
        return lines.HasGrandCoalition ? null : BySize(line) ?? Verdict.Doubtful;
    }

    /// <summary>What the query says of a first or last line that equals the sum of all others.</summary>
    private Verdict? BySize(int line)
    {
        double size = lines.Series.Max(series => series[line]);
        if (size < lines.LeastTotal)
            return Verdict.Coincidence;
        return IsAtFoot && lines.Series.Length == 1 && lines.Majority < size && size < 2 * lines.Majority ? Verdict.Total : null;
    }

    private int EvidenceFor(int line, Statistic statistic, Range parts) =>
        _tally.Compare(line, statistic, parts).IsFull ? _tally.CountEvidence(line, statistic, parts) : 0;
}
