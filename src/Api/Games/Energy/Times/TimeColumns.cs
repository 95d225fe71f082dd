using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Energy.Times;

/// <summary>Finds the columns that give each row's time. Their cells decide before their titles do.</summary>
internal static class TimeColumns
{
    private const int CellsTried = 12;

    private static readonly Role Calendar = new("calendar", "parts of dates", "year month week day hour minute jahr monat tag stunde");

    private static readonly Role Aside = new("aside", "remarks", "weekday dayofweek daytype wochentag season timezone offset dst");

    public static Role Time { get; } = new(
        "time",
        "times",
        "timestamp datetime time zeitstempel zeitpunkt zeit uhrzeit heure hora tijd tid unixtime epoch "
            + "| period periode interval intervalstart starttime settlementperiod timestep step slot hour stunde t ts")
    {
        HoldsLabels = true,
        Need = Need.IfTitled,
    };

    public static Role Date { get; } = new("date", "dates, if the times are times of day", "date datum fecha data settlementdate | day tag")
    {
        HoldsLabels = true,
        Need = Need.IfTitled,
    };

    /// <summary>The columns, the date before the time; none if the rows have no times. Other columns of times are left out.</summary>
    public static Column[] Take(SheetDraft draft)
    {
        Column? time = Named(Time, draft);
        Column? date = Named(Date, draft);
        Column[] stamped = [.. draft.Open.Where(column => FirstStamp(column) is not null && (!column.IsNumeric || IsTitled(column)))];
        Column[] titled = [.. draft.Open.Except(stamped).Where(IsTitled)];
        Column[] found = draft.IsDeclined(Time) ? [] : Choose(date, time, stamped, titled, draft);
        foreach (Column column in found.Where(draft.IsOpen))
            draft.Assign(found.Length == 2 && column == found[0] ? Date : Time, column);
        foreach (Column column in stamped.Concat(titled).Concat(draft.Open.Where(column => Aside.IsNamedBy(column.Title))).ToArray())
            draft.LeaveOut(column, "as it only says more about the time");
        return found;
    }

    private static Column[] Choose(Column? date, Column? time, Column[] stamped, Column[] titled, SheetDraft draft)
    {
        // A workbook gives a date alone the time 00:00.
        Column? full = stamped.FirstOrDefault(column => FirstStamp(column)!.HasDate && HasTimesOfDay(column));
        if (time is null && date is null && full is not null)
            return [full];
        Column[] calendar = [.. titled.Where(column => Calendar.IsNamedBy(column.Title))];
        if (time is null && date is null && stamped.Length == 0 && calendar.Length > 1)
            return calendar;

        time ??= stamped.FirstOrDefault(column => !FirstStamp(column)!.HasDate)
            ?? titled.Where(column => Time.IsNamedBy(column.Title)).MaxBy(column => Time.Fit(column.Title));
        if (date is null && !draft.IsDeclined(Date) && (time is null || !HasDates(time)))
            date = stamped.Where(HasDates).Concat(titled.Where(column => Date.IsNamedBy(column.Title))).FirstOrDefault();
        Column[] found = [.. new[] { date, time }.OfType<Column>()];
        return found.Length > 0 ? found : [.. titled.Take(1)];
    }

    private static Column? Named(Role role, SheetDraft draft) =>
        draft.Has(role) ? draft.Locate(role.Field, draft.Import.Query[role.Field]!) : null;

    private static bool IsTitled(Column column)
    {
        bool isIndex = column is { Index: 0, Title.IsBlank: true } && IsFarAboveAnyLoad(column);
        bool isLetter = column.Title.Text.Length == 1;
        bool hasTitle = Time.IsNamedBy(column.Title) || Date.IsNamedBy(column.Title) || Calendar.IsNamedBy(column.Title);
        bool mentionsTime = (Time.IsMentionedIn(column.Title) || Date.IsMentionedIn(column.Title)) && IsFarAboveAnyLoad(column);

        // A member may be called Day or T, and then has readings where times would stand.
        bool mayBeTime = column.Index == 0 || !column.IsNumeric || Time.IsDefinedBy(column.Title) || (!isLetter && HoldsCounts(column));
        return isIndex || mentionsTime || (hasTitle && mayBeTime);
    }

    private static bool HoldsCounts(Column column) =>
        column.SampleTexts.All(text => NumberText.Whole(NameBook.WithoutFraction(text)) >= 0 || NumberText.Parse(text, '.') > 20_000);

    /// <summary>Whether the numbers are as large as Unix time.</summary>
    private static bool IsFarAboveAnyLoad(Column column) => column.SampleTexts.Take(CellsTried).All(text => NumberText.Whole(text) > 1e8);

    private static bool HasDates(Column column) => FirstStamp(column) is { HasDate: true } || IsFarAboveAnyLoad(column);

    private static bool HasTimesOfDay(Column column) => column.SampleTexts.Any(text => Stamp.Parse(text)?.TimeOfDay > 0);

    /// <summary>Null unless most cells are dates or times.</summary>
    private static Stamp? FirstStamp(Column column)
    {
        Stamp?[] stamps = [.. column.SampleTexts.Take(CellsTried).Select(Stamp.Parse)];
        return 2 * stamps.Count(stamp => stamp is not null) > stamps.Length ? stamps.First(stamp => stamp is not null) : null;
    }
}
