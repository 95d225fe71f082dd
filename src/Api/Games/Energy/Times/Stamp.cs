using System.Globalization;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Games.Energy.Times;

/// <summary>A date, a time of day or both, as a cell spells it. Of a range such as 08:00 - 08:15 it is the start.</summary>
internal sealed partial record Stamp
{
    private const int LongestText = 80;

    /// <summary>Hours ahead of UTC. Only the difference between a zone's summer and winter matters.</summary>
    private const string ZoneHours = "Z=0 UTC=0 GMT=0 WET=0 BST=1 WEST=1 CET=1 MEZ=1 CEST=2 MESZ=2 EET=2 EEST=3 AEST=10 AEDT=11 "
        + "EDT=-4 EST=-5 CDT=-5 CST=-6 MDT=-6 MST=-7 PDT=-7 PST=-8";

    private static readonly string[] Months = "jan|feb|mar mär mrz|apr|may mai|jun|jul|aug|sep|oct okt|nov|dec dez".Split('|');

    private static readonly Dictionary<string, int> Zones = ZoneHours.Split(' ')
        .Select(zone => zone.Split('='))
        .ToDictionary(zone => zone[0], zone => Whole(zone[1]), StringComparer.OrdinalIgnoreCase);

    /// <summary>The date if its month comes before its day, or if the spelling leaves no doubt; null if there is no such date.</summary>
    public DateOnly? MonthFirst { get; private init; }

    /// <summary>Likewise if its day comes first.</summary>
    public DateOnly? DayFirst { get; private init; }

    /// <summary>Seconds since midnight; null for a date alone.</summary>
    public int? TimeOfDay { get; private init; }

    /// <summary>Seconds ahead of UTC; null for a local time.</summary>
    public int? Offset { get; private init; }

    public bool HasDate => (MonthFirst ?? DayFirst) is not null;

    /// <summary>Null if the text is no date or time.</summary>
    public static Stamp? Parse(string text)
    {
        if (text.Length is 0 or > LongestText)
            return null;
        Match date = Date().Match(text);
        Match time = Time().Match(text[date.Length..]);
        Stamp? stamp = date.Success ? OfDate(date) : new Stamp();
        if (date.Length == text.Length || stamp is null)
            return stamp;

        // Without a date, 1.30 and 1300 are numbers.
        if (!time.Success || (!date.Success && !time.Groups["plain"].Success && !time.Groups["half"].Success))
            return null;
        bool isIso = date.Groups["iso"].Success;
        return SecondsOf(time) is { } seconds ? stamp with { TimeOfDay = seconds, Offset = OffsetOf(time, isIso) } : null;
    }

    private static Stamp? OfDate(Match date)
    {
        int year = Whole(date.Groups["year"].Value);
        year += year < 100 ? 2000 : 0;
        DateOnly? monthFirst;
        DateOnly? dayFirst;
        if (date.Groups["first"].Success)
        {
            int first = Whole(date.Groups["first"].Value);
            int second = Whole(date.Groups["second"].Value);
            dayFirst = DateOf(year, second, first);
            monthFirst = date.Groups["mark"].Value == "." && dayFirst is not null ? null : DateOf(year, first, second);
        }
        else
        {
            monthFirst = DateOf(year, MonthOf(date.Groups["month"].Value), Whole(date.Groups["day"].Value));
            dayFirst = monthFirst;
        }

        return (monthFirst ?? dayFirst) is null ? null : new Stamp { MonthFirst = monthFirst, DayFirst = dayFirst };
    }

    private static int MonthOf(string month) => char.IsAsciiDigit(month[0])
        ? Whole(month)
        : 1 + Array.FindIndex(Months, names => names.Split(' ').Contains(month[..3], StringComparer.OrdinalIgnoreCase));

    private static DateOnly? DateOf(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;

    private static int? SecondsOf(Match time)
    {
        int hour = Whole(time.Groups["hour"].Value);
        int minute = Whole(time.Groups["minute"].Value);
        if (time.Groups["half"] is { Success: true } half)
            hour = (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        return hour <= 24 && minute < 60 ? (hour * 3600) + (minute * 60) + Whole(time.Groups["second"].Value) : null;
    }

    /// <summary>Only after an ISO date is -01:00 an offset; elsewhere it ends a range.</summary>
    private static int? OffsetOf(Match time, bool isIso)
    {
        string sign = time.Groups["sign"].Value;
        bool isOffset = sign == "+" || (sign == "-" && (isIso || time.Groups["zone"].Success || !time.Groups["colon"].Success));
        if (isOffset)
            return (sign == "+" ? 60 : -60) * ((60 * Whole(time.Groups["hours"].Value)) + Whole(time.Groups["minutes"].Value));
        return Zones.TryGetValue(time.Groups["zone"].Value, out int hours) ? hours * 3600 : null;
    }

    private static int Whole(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^(?:\p{L}{2,10}[.,]*\s+)??
        (?: (?<iso>(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})(?![0-9]))
          | (?<iso>(?<year>(?:19|20)[0-9]{2})(?<month>[01][0-9])(?<day>[0-3][0-9]))
          | (?<first>[0-9]{1,2})(?<mark>[-/.])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(?![0-9])
          | (?<day>[0-9]{1,2})[-/.\ ]*(?<month>\p{L}{3,9})[-/.,\ ]*(?<year>[0-9]{4}|[0-9]{2})(?![0-9])
          | (?<month>\p{L}{3,9})[.\ ]+(?<day>[0-9]{1,2}),?\ (?<year>[0-9]{4}))
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Date();

    [GeneratedRegex(
        """
        ^[T_,:\s]*(?<hour>[0-9]{1,2})
        (?:(?:(?<plain>[:h])|\.)?(?<minute>[0-9]{2})(?:[:.]?(?<second>[0-9]{2})(?:[.,][0-9]+)?)?)?
        (?:\s*(?<half>[ap])\.?m\.?)?
        (?:\s*(?<zone>[a-z]{1,4}))?
        (?:\s?(?<sign>[-+])(?<hours>[0-9]{1,2})(?:(?<colon>:)?(?<minutes>[0-9]{2}))?)?
        (?:\s*[-–]\s.*|\s*\[.*\])?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
