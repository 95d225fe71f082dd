namespace LeastCore.Api.Games.Energy.Times;

/// <summary>The nights on which clocks change in Europe, North America, Australia and New Zealand.</summary>
internal static class ClockChanges
{
    public const int Hour = 3600;
    public const int Day = 24 * Hour;

    /// <summary>Whether a local time may be skipped. It is counted in seconds from the first day of the year 1.</summary>
    public static bool MaySkip(long time) => SundayNight(time) switch
    {
        { Month: 3, Day: (>= 8 and <= 14) or >= 25 } => true,
        { Month: 9, Day: >= 24 } or { Month: 10, Day: <= 7 } => true,
        { Month: 4, Day: <= 7, Year: < 2007 } => true,
        _ => false,
    };

    /// <summary>Whether a local time may come twice.</summary>
    public static bool MayRepeat(long time) => SundayNight(time) is { Month: 10, Day: >= 25 } or { Month: 4 or 11, Day: <= 7 };

    /// <summary>The window is wide enough for every zone, and for periods that are named by their ends.</summary>
    private static DateOnly? SundayNight(long time)
    {
        var date = DateOnly.FromDayNumber((int)Math.Clamp(time / Day, 0, DateOnly.MaxValue.DayNumber));
        return date.DayOfWeek == DayOfWeek.Sunday && time % Day is >= Hour and <= 4 * Hour ? date : null;
    }
}
