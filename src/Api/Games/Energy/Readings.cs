using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;
using LeastCore.Domain.Games.Energy;

namespace LeastCore.Api.Games.Energy;

/// <summary>Where one flow stands: its column, and its row in each period.</summary>
internal sealed record Series(Column Column, int[] Rows);

/// <summary>A member, with its use or net load, its generation, or both.</summary>
internal sealed record Meter(string Name, Series? Use, Series? Generation)
{
    public Series First => Use ?? Generation!;
}

/// <summary>A sheet in which every member's reading for every period has been found.</summary>
internal sealed record Readings(Sheet Sheet, TimeReader Times, Meter[] Meters)
{
    /// <summary>Fewer readings may all rise by chance.</summary>
    private const int FewestToTellCounters = 8;

    private const double LeastPlaceholderRatio = 20;

    /// <summary>Below this, the type decimal holds a number.</summary>
    private const double LargestDecimal = 1e15;

    public static QueryField Kind { get; } = QueryField.OneOf(
        "readings", "Whether a reading is the energy of its period, or the meter's count so far.", "perPeriod", "cumulative");

    public string[] Members => [.. Meters.Select(meter => meter.Name)];

    /// <summary>A row for each period.</summary>
    public int[] Rows => Meters[0].First.Rows;

    /// <summary>The columns that hold readings.</summary>
    public IEnumerable<Column> Columns =>
        Meters.SelectMany(meter => new[] { meter.Use, meter.Generation }).OfType<Series>().Select(series => series.Column).Distinct();

    /// <summary>The first period is 1 for cumulative readings, where each period is named by its end; else 0.</summary>
    public (double[][] Loads, int FirstPeriod) NetLoads(MeterUnits units, Import import)
    {
        double[][] uses = [.. Meters.Select(meter => Amounts(meter, meter.Use, units))];
        double[][] generations = [.. Meters.Select(meter => Generated(meter, units))];
        double[][] loads = [.. uses.Zip(generations, Differences)];
        if (!AreCumulative([.. uses, .. generations], import))
            return (loads, 0);
        Require.That(loads[0].Length > 1, Kind.Name, "Found one reading a member; cumulative readings take two for the first period.");
        return ([.. loads.Select(counts => Differences(counts[1..], counts[..^1]))], 1);
    }

    /// <summary>In decimals, so that 0.3 less 0.1 is 0.2.</summary>
    private static double[] Differences(double[] left, double[] right) => [.. left.Zip(right, Difference)];

    private static double Difference(double left, double right)
    {
        bool areShort = right != 0 && Math.Max(Math.Abs(left), Math.Abs(right)) < LargestDecimal && DecimalGrid.AllShort([left, right]);
        return areShort ? (double)((decimal)left - (decimal)right) : left - right;
    }

    private static bool AreCumulative(double[][] series, Import import)
    {
        if (import.Query.OneOf(Kind.Name, [.. Kind.Choices]) is { } kind)
            return kind == Kind.Choices[1];
        bool neverFall = series.All(amounts => amounts.Zip(amounts.Skip(1)).All(pair => pair.First <= pair.Second));
        if (!neverFall || series.Count(amounts => amounts.Distinct().Count() >= FewestToTellCounters) < 2)
            return false;
        const string Question = "No member's readings ever fall, so they may be the meters' counts so far. "
            + "Set readings=cumulative to bill their differences, or readings=perPeriod to take them as they are.";
        throw Import.Unsettled(Kind.Name, Question, Kind.Choices);
    }

    /// <summary>The first period whose reading is all nines, and dwarfs the member's other readings.</summary>
    private static int? FindPlaceholder(double[] amounts)
    {
        int period = Array.FindIndex(amounts, IsAllNines);
        if (period < 0)
            return null;
        double largest = amounts.Where(amount => !IsAllNines(amount)).Select(Math.Abs).DefaultIfEmpty().Max();
        return largest > 0 && Math.Abs(amounts[period]) > LeastPlaceholderRatio * largest ? period : null;

        static bool IsAllNines(double amount) => Math.Abs(amount) is 999 or 999.9 or 9999 or 9999.9 or 99_999 or 999_999;
    }

    /// <summary>A member without panels may leave all its cells empty.</summary>
    private double[] Generated(Meter meter, MeterUnits units)
    {
        bool hasNone = meter is { Use: not null, Generation: { } own } && own.Rows.All(row => Sheet.Text(row, own.Column).IsEmpty);
        double[] amounts = Amounts(meter, hasNone ? null : meter.Generation, units);
        if (amounts.Min() >= 0 || amounts.Max() > 0)
            return amounts;
        int period = Array.FindIndex(amounts, amount => amount < 0);
        throw new InvalidInputException(
            Sheet.Place(meter.Generation!.Rows[period], meter.Generation.Column),
            $"Found {amounts[period]} for the generation of {Require.Quote(meter.Name)}, which is never above 0. "
                + "Generation is taken off the use, so write it without a minus sign.");
    }

    private double[] Amounts(Meter meter, Series? series, MeterUnits units)
    {
        if (series is null)
            return new double[meter.First.Rows.Length];
        double[] amounts = Array.ConvertAll(series.Rows, row => Amount(meter, row, series.Column));
        if (FindPlaceholder(amounts) is not { } period)
            return units.Amounts(series.Column, amounts);
        int row = series.Rows[period];
        throw new InvalidInputException(
            Sheet.Place(row, series.Column),
            $"Found {amounts[period]} for {Whose(meter, row)}, which loggers write for a missing reading; give the real one.");
    }

    private string Whose(Meter meter, int row) => $"{Require.Quote(meter.Name)} at {Times.TextOf(row)}";

    private double Amount(Meter meter, int row, Column column)
    {
        ReadOnlySpan<char> text = Sheet.Text(row, column);
        try
        {
            if (!text.IsEmpty)
                return Sheet.Number(row, column, Community.AmountFault);
        }
        catch (InvalidInputException refusal) when (refusal.Path == Sheet.Place(row, column))
        {
            throw new InvalidInputException(refusal.Path, $"{refusal.Message} This is the reading for {Whose(meter, row)}.");
        }

        string missing = $"Found no reading for {Whose(meter, row)}; write 0 where there was no flow.";
        throw new InvalidInputException(Sheet.Place(row, column), missing);
    }
}
