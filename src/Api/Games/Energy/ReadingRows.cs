using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;
using static LeastCore.Api.Games.Energy.MeterRoles;

namespace LeastCore.Api.Games.Energy;

/// <summary>A row a reading: time, member, and use and generation or the net load.</summary>
internal static class ReadingRows
{
    /// <summary>Takes the column of members, and is true, if the file has this shape.</summary>
    public static bool TakeMembers(SheetDraft draft, Column[] times)
    {
        if (draft.Has(Member) || draft.IsDeclined(Member))
            return draft.Has(Member);
        Column[] varied = [.. draft.Open.Where(column => !column.IsConstant && !HoldsFlows(column))];
        Column[] texts = [.. varied.Where(column => !column.IsNumeric && column.HasWords)];
        Column[] titled = [.. texts.Where(column => Member.Fit(column.Title) > 0)];
        if (titled.Length == 0 && TimesRepeat(draft, times))
        {
            titled = [.. varied.Where(column => Member.IsNamedBy(column.Title) || IsTitledAsMemberNumber(column))];
            if (titled.Length == 0 && texts.Length > 0)
                RoleMatching.ByElimination(draft, Member, texts);
        }

        if (titled.Length > 0)
            RoleMatching.ByTitle(draft, [Member], titled.Contains);
        return draft.Has(Member);
    }

    public static Readings Read(SheetDraft draft, Column[] timeColumns)
    {
        if (timeColumns.Length == 0)
        {
            const string Question = "The rows name members, but no times. Set timeColumn to the column of times; "
                + "or, if each row is a member and each column a period, set transpose=true.";
            throw Import.Unsettled(TimeColumns.Time.Field, Question, ColumnNames.Of([.. draft.Open])).Or("transpose", "true");
        }

        (Role? use, Role? generation) = TakeAmounts(draft);
        Sheet sheet = draft.Finish();
        string[] names = sheet.Labels(Member);
        string[] members = NameBook.InOrder(names.Distinct());
        draft.Import.RequirePlayers(members.Length);

        // Where a row holds one flow, a member's use and its generation each need a row for every period.
        bool[] isGeneration = sheet.Has(Flow) ? FlowsOf(sheet) : new bool[names.Length];
        (string Name, bool IsGeneration)[] meters = [.. names.Zip(isGeneration).Distinct()];
        Dictionary<(string, bool), int> indexOf = meters.Index().ToDictionary(meter => meter.Item, meter => meter.Index);
        var times = new TimeReader(sheet, timeColumns, draft.Import);
        var timetable = new Timetable(sheet, times, Array.ConvertAll(meters, meter => meter.Name), draft.Import);
        int[][] rows = timetable.Arrange([.. names.Zip(isGeneration).Select(meter => indexOf[meter])]);
        return new Readings(sheet, times, [.. Picked(members, draft.Import).Select(MeterOf)]);

        Meter MeterOf(string name) =>
            new(name, SeriesOf(use, (name, false)), sheet.Has(Flow) ? SeriesOf(use, (name, true)) : SeriesOf(generation, (name, false)));

        Series? SeriesOf(Role? role, (string, bool) meter) =>
            role is not null && indexOf.TryGetValue(meter, out int index) ? new Series(sheet[role], rows[index]) : null;
    }

    private static string[] Picked(string[] members, Import import)
    {
        string[] picked = import.Query.List("players") ?? members;
        if (picked.Except(members).FirstOrDefault() is { } unknown)
            throw new InvalidInputException("players", $"Found {Require.Quote(unknown)}; the members are {Import.Listed(members)}.");
        Require.That(picked.Length > 0, "players", "Found no names; list the members to bill, or leave the field out.");
        return picked;
    }

    private static bool[] FlowsOf(Sheet sheet)
    {
        string[] flows = sheet.Labels(Flow);
        Dictionary<string, bool?> meanings = flows.Distinct().ToDictionary(flow => flow, flow => IsGeneration(new Title(flow)));
        if (Array.FindIndex(flows, flow => meanings[flow] is null) is >= 0 and int row)
            throw new InvalidInputException(sheet.Place(row, sheet[Flow]), $"Found {Require.Quote(flows[row])}; write use or generation.");
        return Array.ConvertAll(flows, flow => meanings[flow]!.Value);
    }

    private static bool HoldsFlows(Column column) =>
        !column.IsNumeric && column.SampleTexts.Distinct().Select(text => IsGeneration(new Title(text))).Order().ToArray() is [false, true];

    private static bool IsTitledAsMemberNumber(Column column) =>
        Member.IsMentionedIn(column.Title) && RowIdentifiers.IsTitledAsIdentifier(column.Title);

    private static bool TimesRepeat(SheetDraft draft, Column[] times)
    {
        return times.Length > 0 && 4 * draft.Rows.DistinctBy(TimeOf).Count() <= 3 * draft.Rows.Count;

        string TimeOf(int row) => string.Join(' ', times.Select(column => draft.Grid[row, column.Index].ToString()));
    }

    /// <summary>The net load if it is given; else a pair that belongs together; else what there is, unless that is in doubt.</summary>
    private static (Role? Use, Role? Generation) TakeAmounts(SheetDraft draft)
    {
        if (draft.Open.FirstOrDefault(HoldsFlows) is { } flows)
        {
            draft.Assign(Flow, flows);
            if (!draft.Has(Use))
                RoleMatching.ByElimination(draft, Use, RoleMatching.Amounts(draft));
            return (Use, null);
        }

        bool isNamed = draft.Has(Use) || draft.Has(Generation);
        if (!isNamed)
            RoleMatching.ByTitle(draft, [Net]);
        if (draft.Has(Net))
            return (Net, null);

        bool prefersGridFlows = !isNamed && IsTitled(Imported) && IsTitled(Exported) && !(IsTitled(Use) && IsTitled(Generation));
        Role use = !draft.Has(Use) && (prefersGridFlows || (!IsTitled(Use) && IsTitled(Imported))) ? Imported : Use;
        bool lacksGeneration = !draft.Has(Generation) && !draft.IsDeclined(Generation) && !IsTitled(Generation);
        Role generation = prefersGridFlows || (lacksGeneration && IsTitled(Exported)) ? Exported : Generation;
        RoleMatching.ByTitle(draft, [use, generation]);
        if (!draft.Has(use) && !draft.IsDeclined(use))
            RoleMatching.ByElimination(draft, use, RoleMatching.Amounts(draft));
        if (!draft.Has(generation) && !draft.IsDeclined(generation) && RoleMatching.Amounts(draft) is { Length: > 0 } left)
            throw RoleMatching.Ask(draft, Generation, left);
        Require.That(draft.Has(use) || draft.Has(generation), Use.Field, "Found no column of readings; name one.");
        return (draft.Has(use) ? use : null, draft.Has(generation) ? generation : null);

        bool IsTitled(Role role) => draft.Open.Any(column => role.Fit(column.Title) > 0);
    }
}
