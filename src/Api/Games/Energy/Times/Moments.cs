using System.Globalization;
using static LeastCore.Api.Games.Energy.Times.ClockChanges;

namespace LeastCore.Api.Games.Energy.Times;

/// <summary>What a file's times count.</summary>
internal enum TimeScale
{
    /// <summary>Nothing: they are names, in the order of their first rows.</summary>
    Labels,

    /// <summary>Periods, each counted as an hour.</summary>
    Numbers,

    /// <summary>The time since midnight.</summary>
    TimeOfDay,

    /// <summary>Dates and times on a clock that may change.</summary>
    Local,

    /// <summary>Dates and times in UTC.</summary>
    Universal,
}

/// <summary>The time of each row, in seconds. Dates count from the first day of the year 1.</summary>
internal sealed record Moments(TimeScale Scale, long[] Seconds)
{
    /// <summary>Rows with equal labels have equal times.</summary>
    public static Moments OfLabels(IEnumerable<string> labels)
    {
        Dictionary<string, long> numbers = [];
        return new Moments(TimeScale.Labels, [.. labels.Select(NumberOf)]);

        long NumberOf(string label)
        {
            numbers.TryAdd(label, numbers.Count);
            return numbers[label];
        }
    }

    /// <summary>A time that no row has, for a message.</summary>
    public string Describe(long seconds)
    {
        if (Scale == TimeScale.Numbers)
            return $"period {(double)seconds / Hour}";
        string format = Scale switch
        {
            TimeScale.TimeOfDay => "HH:mm",
            TimeScale.Universal => "yyyy-MM-dd HH:mm 'UTC'",
            _ => "yyyy-MM-dd HH:mm",
        };
        long ticks = Math.Clamp(seconds, 0, DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond) * TimeSpan.TicksPerSecond;
        return new DateTime(ticks).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>Counts the days of times that have no date, if each member's times only go forwards and round midnight.</summary>
    public Moments PastMidnight(int[] memberOfRow, int memberCount)
    {
        bool areHours = Scale == TimeScale.Numbers && Seconds.Min() is 0 or Hour && Seconds.Max() - Seconds.Min() == Day - Hour;
        if (Scale != TimeScale.TimeOfDay && !areHours)
            return this;
        long?[] last = new long?[memberCount];
        long[] counted = new long[Seconds.Length];
        foreach ((int row, int member) in memberOfRow.Index())
        {
            long before = last[member] ?? Seconds[row];
            long step = (((Seconds[row] - before) % Day) + Day) % Day;
            if (step > Day / 2)
                return this;
            counted[row] = before + step;
            last[member] = counted[row];
        }

        return this with { Seconds = counted };
    }
}
