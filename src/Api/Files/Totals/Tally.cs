namespace LeastCore.Api.Files.Totals;

/// <summary>How a line's numbers compare with a statistic of some other lines.</summary>
/// <param name="Agreeing">The series in which they are equal, and not 0.</param>
/// <param name="Differing">The series in which they are not.</param>
internal readonly record struct Agreement(int Agreeing, int Differing)
{
    public bool IsFull => Agreeing > 0 && Differing == 0;
}

/// <summary>
/// The lines taken for data so far, with their running sums. A line is a row and a series a column of numbers, or the reverse.
/// A cell without a number is NaN.
/// </summary>
internal sealed class Tally(double[][] series)
{
    private const double RelativeError = 1e-9;
    private const int MostDecimals = 6;

    /// <summary>Small whole numbers are exact. Rounding to whole numbers explains at most this fraction of a total.</summary>
    private const double MostWholeRounding = 0.02;

    private readonly List<int> _lines = [];
    private readonly List<double>[] _sums = [.. series.Select(_ => new List<double> { 0 })];
    private readonly double?[] _units = new double?[series.Length];

    public IReadOnlyList<int> Lines => _lines;

    public int Count => _lines.Count;

    public void Add(int line)
    {
        _lines.Add(line);
        for (int k = 0; k < series.Length; k++)
            _sums[k].Add(_sums[k][^1] + (double.IsFinite(series[k][line]) ? series[k][line] : 0));
    }

    /// <summary>Compares a line with a statistic of some tallied lines. With rounding allowed, the parts may hide decimals.</summary>
    public Agreement Compare(int line, Statistic statistic, Range parts, bool allowsRounding = false)
    {
        int agreeing = 0;
        int differing = 0;
        for (int k = 0; k < series.Length; k++)
        {
            double shown = series[k][line];
            if (double.IsNaN(shown))
                continue;
            if (!Agrees(k, shown, statistic, parts, allowsRounding))
                differing++;
            else if (shown != 0)
                agreeing++;
        }

        return new Agreement(agreeing, differing);
    }

    /// <summary>The number of different series that agree, and not trivially, as they do when one part is the result.</summary>
    public int CountEvidence(int line, Statistic statistic, Range parts, bool allowsRounding = false) => Enumerable.Range(0, series.Length)
        .Where(k => series[k][line] is not (0 or double.NaN) && Agrees(k, series[k][line], statistic, parts, allowsRounding))
        .Where(k => IsTelling(series[k][line], statistic, PartsOf(k, parts)))
        .DistinctBy(k => PartsOf(k, parts).Aggregate(0, HashCode.Combine))
        .Count();

    /// <summary>Whether in some series a line is within a fraction of the sum of all tallied lines.</summary>
    public bool IsNearSum(int line, double fraction) =>
        Enumerable.Range(0, series.Length).Any(k => Math.Abs(series[k][line] - _sums[k][^1]) < fraction * Math.Abs(_sums[k][^1]));

    /// <summary>Whether in some series a line has more decimals than any tallied line, as a number that was worked out has.</summary>
    public bool HasMoreDecimals(int line) => Enumerable.Range(0, series.Length)
        .Any(k => double.IsFinite(series[k][line]) && PartsOf(k, ..).All(part => UnitOf(part) > UnitOf(series[k][line])));

    private static bool IsTelling(double shown, Statistic statistic, IEnumerable<double> parts) => statistic == Statistic.Sum
        ? parts.All(part => Math.Abs(part) < Math.Abs(shown))
        : parts.Any(part => part != shown);

    /// <summary>The unit of a number's last decimal.</summary>
    private static double UnitOf(double number) =>
        Math.Pow(10, -Enumerable.Range(0, MostDecimals).FirstOrDefault(decimals => Math.Round(number, decimals) == number, MostDecimals));

    private bool Agrees(int k, double shown, Statistic statistic, Range parts, bool allowsRounding)
    {
        (int first, int count) = parts.GetOffsetAndLength(Count);
        double sum = _sums[k][first + count] - _sums[k][first];
        double tolerance = RelativeError * Math.Max(Math.Abs(shown), Math.Abs(_sums[k][first]));
        if (statistic is Statistic.Mean or Statistic.Deviation && (allowsRounding || !double.IsInteger(shown)))
            tolerance += UnitOf(shown) / 2;
        else if (statistic == Statistic.Sum && allowsRounding)
            tolerance += RoundingOfSum(k, shown, count);
        double expected = statistic switch
        {
            Statistic.Sum => sum,
            Statistic.Mean => sum / count,
            Statistic.Count => count,
            Statistic.Largest => PartsOf(k, parts).Max(),
            Statistic.Smallest => PartsOf(k, parts).Min(),
            Statistic.Deviation => Deviations([.. PartsOf(k, parts)]).MinBy(deviation => Math.Abs(deviation - shown)),
            _ => Median([.. PartsOf(k, parts).Order()]),
        };
        return Math.Abs(shown - expected) <= tolerance;
    }

    /// <summary>How far a sum may be from that of its parts, if it and each of them was rounded.</summary>
    private double RoundingOfSum(int k, double shown, int count)
    {
        double unit = _units[k] ??= series[k].Take(1000).Where(double.IsFinite).Select(UnitOf).DefaultIfEmpty(1).Min();
        double ofAll = unit * (count + 1) / 2;
        double mostOfWhole = MostWholeRounding * Math.Abs(shown);
        return unit < 1 ? ofAll + Math.Min(UnitOf(shown) / 2, mostOfWhole) : Math.Min(ofAll, mostOfWhole);
    }

    /// <summary>The standard deviation of a population, and that of a sample.</summary>
    private static double[] Deviations(double[] numbers)
    {
        double mean = numbers.Average();
        double squares = numbers.Sum(number => (number - mean) * (number - mean));
        return [Math.Sqrt(squares / numbers.Length), Math.Sqrt(squares / Math.Max(1, numbers.Length - 1))];
    }

    private static double Median(double[] sorted) => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;

    private IEnumerable<double> PartsOf(int k, Range parts)
    {
        (int first, int count) = parts.GetOffsetAndLength(Count);
        return Enumerable.Range(first, count).Select(i => series[k][_lines[i]]).Select(part => double.IsFinite(part) ? part : 0);
    }
}
