using System.Globalization;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>What a workbook stores in a cell, as a grid spells it. The default is an empty cell.</summary>
internal readonly record struct Cell(string? Text, CellKind Kind)
{
    public static Cell Uncalculated { get; } = Error("#formula without a saved result");

    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);

    public static Cell Error(string? code) => new(string.IsNullOrWhiteSpace(code) ? "#N/A" : code, CellKind.Error);

    public static Cell Of(string? text) => new(text, CellKind.Text);

    public static Cell Of(bool flag) => Of(flag.ToString());

    public static Cell Of(double number) =>
        double.IsFinite(number) ? new(number.ToString(CultureInfo.InvariantCulture), CellKind.Number) : Error("#NUM!");

    /// <summary>Workbooks count time in fractions of a day, so 14:00 may be stored a hair short of it; hence the rounding.</summary>
    public static Cell Of(DateTime date)
    {
        var rounded = new DateTime(WholeSeconds(date.Ticks) * TimeSpan.TicksPerSecond);
        return new(rounded.ToString("s", CultureInfo.InvariantCulture), CellKind.Date);
    }

    public static Cell Of(TimeSpan time)
    {
        TimeSpan length = TimeSpan.FromSeconds(WholeSeconds(time.Duration().Ticks));
        string sign = time < TimeSpan.Zero ? "-" : "";
        return new($"{sign}{(long)length.TotalHours:00}:{length.Minutes:00}:{length.Seconds:00}", CellKind.Time);
    }

    private static long WholeSeconds(long ticks) => (ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond;
}
