using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using static LeastCore.Api.Games.Energy.Times.ClockChanges;

namespace LeastCore.Api.Games.Energy.Times;

/// <summary>Puts the rows in order of time, and makes sure that each member has just one for each period.</summary>
/// <param name="sheet">The rows.</param>
/// <param name="times">Their times.</param>
/// <param name="members">Whose rows they are. Where a row holds every member's reading, it is one name that stands for all.</param>
/// <param name="import">The query and the notes.</param>
internal sealed class Timetable(Sheet sheet, TimeReader times, string[] members, Import import)
{
    private const string Path = "file";

    /// <summary>A step this many times the usual one has lost a period. Months differ by less.</summary>
    private const double GapRatio = 1.5;

    public static QueryField AllowGaps { get; } =
        new("allowGaps", "true accepts times that skip periods for every member alike.", FieldKind.Flag);

    /// <summary>How long a period usually lasts; null if the times are no clock's, or have no common step.</summary>
    public static double? PeriodHours(Moments moments) =>
        moments.Scale >= TimeScale.TimeOfDay ? UsualStep([.. moments.Seconds.Distinct().Order()]) / (double)Hour : null;

    /// <summary>For each member, its row in each period.</summary>
    public int[][] Arrange(int[] memberOfRow)
    {
        Moments moments = times.Read().PastMidnight(memberOfRow, members.Length);
        List<int>[] rowsOf = [.. members.Select(_ => new List<int>())];
        foreach ((int row, int member) in memberOfRow.Index())
            rowsOf[member].Add(row);
        (long Time, int Pass)[] periodOfRow = WithPasses(moments, rowsOf, memberOfRow);
        (long Time, int Pass)[] periods = InOrderOfTime([.. periodOfRow.Distinct()]);
        long[] distinct = [.. periods.Where(period => period.Pass == 0).Select(period => period.Time)];
        long? step = UsualStep(distinct);
        RequireWholeHours(periodOfRow, memberOfRow, step);

        Dictionary<(long, int), int> indexOf = periods.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[][] table = [.. rowsOf.Select((rows, member) => InOrder(rows, member))];
        if (moments.Scale != TimeScale.Labels && step is { } usual && import.Query.Flag(AllowGaps.Name) != true)
            RequireNoGaps(moments, distinct, usual);
        return table;

        int[] InOrder(List<int> rows, int member)
        {
            if (rows.Count == periods.Length)
                return [.. rows.OrderBy(row => indexOf[periodOfRow[row]])];
            (long, int) lacking = periods.Except(rows.Select(row => periodOfRow[row])).First();
            throw Missing(member, Array.IndexOf(periodOfRow, lacking), periods.Length - rows.Count);
        }
    }

    /// <summary>The second pass through the hour that repeats comes after all of the first.</summary>
    private static (long Time, int Pass)[] InOrderOfTime((long Time, int Pass)[] periods)
    {
        ILookup<long, long> repeatedOn = periods.Where(period => period.Pass > 0)
            .ToLookup(period => period.Time / Day, period => period.Time);
        return [.. periods.OrderBy(period => period.Pass > 0 ? (repeatedOn[period.Time / Day].Max(), period.Time) : (period.Time, 0))];
    }

    /// <summary>The step between at least half of the neighbouring times; null if the periods have no common length.</summary>
    private static long? UsualStep(long[] times)
    {
        IEnumerable<long> steps = times.Zip(times.Skip(1), (before, after) => after - before);
        KeyValuePair<long, int> commonest = steps.CountBy(step => step).OrderByDescending(step => (step.Value, -step.Key)).FirstOrDefault();
        return commonest.Value > 0 && 2 * commonest.Value >= times.Length - 1 ? commonest.Key : null;
    }

    /// <summary>Each row's time, and how often its member has had that time before.</summary>
    private (long Time, int Pass)[] WithPasses(Moments moments, List<int>[] rowsOf, int[] memberOfRow)
    {
        var periods = new (long, int)[sheet.Count];
        foreach ((int member, List<int> rows) in rowsOf.Index())
        {
            Dictionary<long, int> passes = [];
            foreach (int row in rows)
            {
                long time = moments.Seconds[row];
                int pass = passes.GetValueOrDefault(time);
                if (pass > (moments.Scale == TimeScale.Local && MayRepeat(time) ? 1 : 0))
                {
                    sheet.RequireOneGame(other => (moments.Seconds[other], memberOfRow[other]));
                    throw Repeated(member, row);
                }

                passes[time] = pass + 1;
                periods[row] = (time, pass);
            }
        }

        return periods;
    }

    /// <summary>When clocks go back, one whole hour repeats, for most members. Anything less is a reading given twice.</summary>
    private void RequireWholeHours((long Time, int Pass)[] periodOfRow, int[] memberOfRow, long? step)
    {
        IEnumerable<int> secondPasses = Enumerable.Range(0, periodOfRow.Length).Where(row => periodOfRow[row].Pass > 0);
        foreach (IGrouping<long, int> night in secondPasses.GroupBy(row => periodOfRow[row].Time / Day))
        {
            IGrouping<long, int>[] byTime = [.. night.GroupBy(row => periodOfRow[row].Time).OrderBy(rows => rows.Count())];
            int rarest = byTime[0].First();
            if (byTime.Length * (step ?? Hour) != Hour || 2 * byTime[0].Count() <= members.Length)
                throw Repeated(memberOfRow[rarest], rarest);
            import.Note($"The hour at {times.TextOf(night.First())} comes twice, as the clocks went back. Both count.");
        }
    }

    private void RequireNoGaps(Moments moments, long[] distinct, long step)
    {
        foreach ((long before, long after) in distinct.Zip(distinct.Skip(1)).Where(pair => pair.Second - pair.First >= GapRatio * step))
        {
            string lost = moments.Describe(before + step);
            if (moments.Scale == TimeScale.Local && after - before == step + Hour && MaySkip(before + step))
            {
                import.Note($"There is no hour at {lost}, as the clocks went forward.");
                continue;
            }

            string between = $"{TextAt(before)} and {TextAt(after)}";
            string message = $"Found no reading for {Require.Quote(members[0])} or any other member at {lost}, between {between}. "
                + "Add the readings, or set allowGaps=true to bill only the periods given.";
            throw new InvalidInputException(Path, message).Or(AllowGaps.Name, "true");
        }

        string TextAt(long time) => times.TextOf(Array.IndexOf(moments.Seconds, time));
    }

    private InvalidInputException Missing(int member, int rowOfAnother, int count)
    {
        string more = count > 1 ? $", nor in {count - 1} more periods" : "";
        string found = $"Found no reading for {Require.Quote(members[member])} at {times.TextOf(rowOfAnother)}{more}";
        return new InvalidInputException(Path, $"{found}. Every member needs one reading a period; write 0 where nothing was used.");
    }

    private InvalidInputException Repeated(int member, int row)
    {
        string others = members.Length == 1 ? " and the other members" : "";
        string message = $"Found a second reading for {Require.Quote(members[member])}{others} at {times.TextOf(row)}. "
            + "Remove one of them. If the clocks went back then, write the times with their offsets from UTC.";
        return new InvalidInputException(sheet.Place(row, times.Columns[^1]), message);
    }
}
