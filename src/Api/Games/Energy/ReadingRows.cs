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
        Column[] varied = [.. draft.Open.Where(column => !column.IsConstant)];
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
        string[] labels = sheet.Labels(Member);
        string[] members = NameBook.InOrder(labels.Distinct());
        draft.Import.RequirePlayers(members.Length);
        Dictionary<string, int> indexOf = members.Index().ToDictionary(member => member.Item, member => member.Index);
        var times = new TimeReader(sheet, timeColumns, draft.Import);
        int[][] rows = new Timetable(sheet, times, members, draft.Import).Arrange(Array.ConvertAll(labels, label => indexOf[label]));
        return new Readings(sheet, times, [.. members.Zip(rows, (name, own) => new Meter(name, own, ColumnOf(use), ColumnOf(generation)))]);

        Column? ColumnOf(Role? role) => role is null ? null : sheet[role];
    }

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
