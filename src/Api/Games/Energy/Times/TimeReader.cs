using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using static LeastCore.Api.Games.Energy.Times.ClockChanges;

namespace LeastCore.Api.Games.Energy.Times;

/// <summary>Reads the time of each row: from one column, from a date beside a time of day, or else as a label.</summary>
internal sealed class TimeReader(Sheet sheet, IReadOnlyList<Column> columns, Import import)
{
    private const int SecondsInMinute = 60;
    private static readonly long UnixEpoch = (long)new DateOnly(1970, 1, 1).DayNumber * Day;
    private static readonly long ExcelEpoch = (long)new DateOnly(1899, 12, 30).DayNumber * Day;

    public static QueryField DateOrder { get; } =
        QueryField.OneOf("dateOrder", "What 01/08/2026 starts with, where the dates do not show it.", "dayFirst", "monthFirst");

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>A row's time as the file spells it, for a message.</summary>
    public string TextOf(int row) => columns.Count == 0 ? $"row {sheet.Grid.NumberOf(sheet.RowAt(row))}" : Require.Quote(LabelOf(row));

    public Moments Read()
    {
        if (columns.Count == 0)
            return new Moments(TimeScale.Labels, [.. Enumerable.Range(0, sheet.Count).Select(row => (long)row)]);
        Moments?[] parts = [.. columns.Select(Read)];
        Moments? moments = parts switch
        {
            [var only] => only,
            [{ Scale: TimeScale.Local } dates, { } times] => Join(dates, times),
            _ => null,
        };
        if (moments is not null)
            return moments;
        import.Note("Took the times as labels, in the order of their first rows. A period that every member lacks would not be noticed.");
        return Moments.OfLabels(Enumerable.Range(0, sheet.Count).Select(LabelOf));
    }

    /// <summary>Beside a date stands a time of day, a fraction of a day, or the number of an hour, a half or a quarter of one.</summary>
    private static Moments? Join(Moments dates, Moments times)
    {
        double highest = (double)times.Seconds.Max() / Hour;
        double count = highest - ((double)times.Seconds.Min() / Hour) + 1;
        double? factor = times.Scale switch
        {
            TimeScale.TimeOfDay => 1,
            TimeScale.Numbers when highest < 1 => 24,
            TimeScale.Numbers when count is 48 or 96 => 24 / count,
            TimeScale.Numbers when highest <= 24 && count <= 24 => 1,
            _ => null,
        };
        return factor is { } scale
            ? dates with { Seconds = [.. dates.Seconds.Zip(times.Seconds, (date, time) => date + (long)Math.Round(scale * time))] }
            : null;
    }

    /// <summary>Excel counts days since 1900, and Unix seconds since 1970, or thousandths, millionths or billionths of them.</summary>
    private Moments? OfNumbers(double[] numbers, Column column)
    {
        double least = numbers.Min();
        double most = numbers.Max();
        if (least > 20_000 && most < 80_000)
        {
            import.Note($"Read the column {column.Description} as Excel dates.");
            return Of(TimeScale.Local, days => ExcelEpoch + (SecondsInMinute * (long)Math.Round(days * Day / SecondsInMinute)));
        }

        double perSecond = Math.Pow(1000, Math.Floor(Math.Log10(least / 1e8) / 3));
        if (least < 1e8 || most / perSecond > 1e11)
            return Math.Max(-least, most) < 1e12 ? Of(TimeScale.Numbers, number => (long)Math.Round(number * Hour)) : null;
        import.Note($"Read the column {column.Description} as Unix time.");
        return Of(TimeScale.Universal, number => UnixEpoch + (long)Math.Round(number / perSecond));

        Moments Of(TimeScale scale, Func<double, long> seconds) => new(scale, [.. numbers.Select(seconds)]);
    }

    private string LabelOf(int row) => string.Join(' ', columns.Select(column => sheet.Text(row, column).ToString()));

    /// <summary>Each distinct text is parsed once. Null for a column of labels.</summary>
    private Moments? Read(Column column)
    {
        string[] cells = [.. Enumerable.Range(0, sheet.Count).Select(row => sheet.Text(row, column).ToString())];
        if (Array.IndexOf(cells, "") is >= 0 and int blank)
            throw new InvalidInputException(sheet.Place(blank, column), "Found no time. If the row is no data, name it in ignoreRows.");
        Dictionary<string, Stamp?> stamps = cells.Distinct().ToDictionary(cell => cell, Stamp.Parse);
        int unread = stamps.Values.Count(stamp => stamp is null);
        if (unread == 0)
            return OfStamps(Array.ConvertAll(cells, cell => stamps[cell]!), column);
        if (stamps.Keys.All(cell => NumberText.IsNumber(cell)))
            return OfNumbers(Array.ConvertAll(cells, cell => NumberText.Parse(cell, cell.Contains(',') ? ',' : '.') ?? 0), column);
        if (2 * unread > stamps.Count)
            return null;
        throw Unlike(Array.FindIndex(cells, cell => stamps[cell] is null), column, "is no date or time");
    }

    private Moments OfStamps(Stamp[] stamps, Column column)
    {
        if (Array.FindIndex(stamps, stamp => stamp.HasDate != stamps[0].HasDate) is >= 0 and int undated)
            throw Unlike(undated, column, "differs from the first in whether it has a date");
        if (Array.FindIndex(stamps, stamp => stamp.Offset.HasValue != stamps[0].Offset.HasValue) is >= 0 and int unzoned)
            throw Unlike(unzoned, column, "differs from the first in whether it has an offset from UTC");
        if (!stamps[0].HasDate)
            return new Moments(TimeScale.TimeOfDay, Array.ConvertAll(stamps, stamp => (long)stamp.TimeOfDay!.Value));

        Func<Stamp, DateOnly?> dateOf = IsDayFirst(stamps, column) ? stamp => stamp.DayFirst : stamp => stamp.MonthFirst;
        if (Array.FindIndex(stamps, stamp => dateOf(stamp) is null) is >= 0 and int reversed)
            throw Unlike(reversed, column, "has its day and month the other way round");
        return new Moments(stamps[0].Offset is null ? TimeScale.Local : TimeScale.Universal, [.. stamps.Select(SecondsOf)]);

        long SecondsOf(Stamp stamp) => ((long)dateOf(stamp)!.Value.DayNumber * Day) + (stamp.TimeOfDay ?? 0) - (stamp.Offset ?? 0);
    }

    /// <summary>As the query says; or as a day above 12 shows; or the way in which the days follow each other.</summary>
    private bool IsDayFirst(Stamp[] stamps, Column column)
    {
        if (stamps.All(stamp => stamp.DayFirst == stamp.MonthFirst))
            return true;
        if (import.Query.OneOf(DateOrder.Name, [.. DateOrder.Choices]) is { } order)
            return order == DateOrder.Choices[0];
        if (stamps.FirstOrDefault(stamp => stamp.DayFirst is null || stamp.MonthFirst is null) is { } telling)
            return telling.DayFirst is not null;

        bool isDayFirst = AreConsecutive(stamps.Select(stamp => stamp.DayFirst!.Value.DayNumber));
        if (!isDayFirst && !AreConsecutive(stamps.Select(stamp => stamp.MonthFirst!.Value.DayNumber)))
        {
            string question = $"The dates in the column {column.Description} can start with the day or with the month. "
                + "Set dateOrder=dayFirst or dateOrder=monthFirst.";
            throw Import.Unsettled(DateOrder.Name, question, DateOrder.Choices);
        }

        import.Note($"Read the dates with the {(isDayFirst ? "day" : "month")} first, which leaves no day out.");
        return isDayFirst;

        static bool AreConsecutive(IEnumerable<int> days) => days.Max() - days.Min() + 1 == days.Distinct().Count();
    }

    private InvalidInputException Unlike(int row, Column column, string fault) => new(
        sheet.Place(row, column),
        $"Found {Require.Quote(sheet.Text(row, column).ToString())}, which {fault}. Write all times alike, as in 2026-08-01 13:00.");
}
