using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>An xlsx workbook stores a date as a number of days, and only the cell's number format tells it from an amount.</summary>
internal sealed partial class DateFormats
{
    /// <summary>The first day of the year 9999.</summary>
    private const double MostDays = 2_958_101;
    private const int DaysFrom1900To1904 = 1462;
    private const int LongestFormat = 255;

    private readonly List<Display> _displayOfStyle = [];
    private readonly bool _countsFrom1904;

    public DateFormats(Package package, string? stylesPart, bool countsFrom1904)
    {
        _countsFrom1904 = countsFrom1904;
        if (stylesPart is null)
            return;
        Dictionary<int, Display> custom = [];
        using XmlReader xml = package.OpenXml(stylesPart);
        foreach (string list in xml.Children().Where(list => list is "numFmts" or "cellXfs"))
        {
            foreach (string _ in xml.Children())
            {
                int id = xml.Integer("numFmtId") ?? 0;
                if (list == "numFmts")
                    custom[id] = DisplayOf(xml.Attribute("formatCode") ?? "");
                else
                    _displayOfStyle.Add(custom.GetValueOrDefault(id, BuiltIn(id)));
            }
        }
    }

    private enum Display
    {
        Number,
        Date,
        Clock,
        Duration,
    }

    /// <summary>A date or a time as strict xlsx and ods write it: 2026-01-31, 2026-01-31T14:30:00, 14:30:00 or PT14H30M00S.</summary>
    public static Cell FromIso(string text)
    {
        if (text.TrimStart('-').StartsWith('P'))
            return Cell.Of(XmlConvert.ToTimeSpan(text));
        return text.Contains('-', StringComparison.Ordinal)
            ? Cell.Of(DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime)
            : Cell.Of(TimeSpan.Parse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture));
    }

    public Cell CellOf(double number, int style)
    {
        Display display = _displayOfStyle.ElementAtOrDefault(style);
        double days = number + (_countsFrom1904 ? DaysFrom1900To1904 : 0);
        if (display == Display.Number || !(Math.Abs(days) < MostDays))
            return Cell.Of(number);
        bool isTime = display == Display.Duration || number < 0 || (display == Display.Clock && number <= 1);
        return isTime ? Cell.Of(TimeSpan.FromDays(number)) : Cell.Of(DateTime.FromOADate(days));
    }

    /// <summary>The formats that ECMA-376 numbers in section 18.8.30, the East Asian ones among them.</summary>
    private static Display BuiltIn(int id) => id switch
    {
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 => Display.Clock,
        46 => Display.Duration,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => Display.Date,
        _ => Display.Number,
    };

    private static Display DisplayOf(string format)
    {
        string code = Decoration().Replace(format[..Math.Min(format.Length, LongestFormat)], "").ToUpperInvariant();
        if (code.AsSpan().ContainsAny("0#?") || !code.AsSpan().ContainsAny("YMDHS"))
            return Display.Number;
        if (code.Contains('[', StringComparison.Ordinal))
            return Display.Duration;
        return code.AsSpan().ContainsAny("HS") && !code.AsSpan().ContainsAny("YD") ? Display.Clock : Display.Date;
    }

    /// <summary>Literal text, padding, colours and locales, fractions of a second, and the sections after the first. [h] stays.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|(?<=s)\.0+|;.*
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();
}
