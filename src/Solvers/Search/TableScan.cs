namespace LeastCore.Solvers.Search;

/// <summary>One query's scores over a table, in floating point, for the proper coalitions that are not skipped.</summary>
internal sealed class TableScan
{
    private readonly Table _table;
    private readonly SkippedCoalitions? _skipped;
    private readonly double[] _low;
    private readonly double[] _high;
    private readonly double _factor;
    private readonly double _ofEmpty;

    public TableScan(Table table, Query query, SkippedCoalitions? skipped)
    {
        _table = table;
        _skipped = skipped;
        _factor = query.CostFactor * table.Game.Sign;
        _ofEmpty = _factor * table.Values[0];
        (_low, _high) = table.SplitSums(query.Prices);
        Precision precision = table.Game.Precision;
        double factor = Math.Abs(_factor);
        Error = Floats.Error(table.PlayerCount + 4, Floats.SumOfSizes(query.Prices))
            + Floats.Error(6, factor * precision.Magnitude) + (2 * factor * precision.RoundingError);
    }

    /// <summary>No score is further than this from the true one, even if the query was rounded from exact numbers.</summary>
    public double Error { get; }

    /// <summary>What the high bits add to every score of a block.</summary>
    public double Offset(int block) => _high[block] + _ofEmpty;

    /// <summary>The block's best score, less its <see cref="Offset"/>.</summary>
    public double InnerMax(int block)
    {
        (int start, int end) = _table.ProperPart(block);
        ReadOnlySpan<double> prices = _low.AsSpan(start..end);
        ReadOnlySpan<double> values = _table.Block(block)[start..end];
        if (_skipped is null || _skipped.HighLabels[block] == SkippedCoalitions.NoMatch)
            return ScanKernels.MaxScore(prices, values, _factor);
        return ScanKernels.MaxScoreSkipping(prices, values, _factor, _skipped.LowLabels.AsSpan(start..end), _skipped.HighLabels[block]);
    }

    /// <summary>The first entry of the block, from an index on, whose score less the offset reaches the floor; or -1.</summary>
    public int NextReaching(int block, int from, double floor)
    {
        (int start, int end) = _table.ProperPart(block);
        ReadOnlySpan<double> values = _table.Block(block);
        for (int i = Math.Max(start, from); i < end; i++)
        {
            i += ScanKernels.CountBelow(_low.AsSpan(i..end), values[i..end], _factor, floor);
            if (i < end && (_skipped is null || _skipped.LowLabels[i] != _skipped.HighLabels[block]))
                return i;
        }

        return -1;
    }
}
