using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Coalitions with a member a cell, in columns under one title or under "Member 1", "Member 2" and so on.</summary>
internal static class MemberColumns
{
    /// <summary>If the sheet has such columns, gives all columns their roles and returns what reads the coalitions.</summary>
    public static Func<Sheet, Listing>? TryAssign(SheetDraft draft, Stated stated)
    {
        Role values = CoalitionRows.Values;
        Column[] open = [.. draft.Open.Where(column => values.Fit(column.Title) == 0 && !RowIdentifiers.IsIndex(column, draft))];
        Column[] members = [.. open.Select(first => GroupFrom(first, open, draft)).Take(3).FirstOrDefault(group => group.Length > 1) ?? []];
        if (draft.Has(CoalitionRows.Coalitions) || members.Length < 2)
            return null;
        draft.AssignGroup(members, CoalitionRows.Coalitions.Name);
        draft.Import.Note($"Read the columns {members[0].Index + 1} to {members[^1].Index + 1} as a coalition, with a member a cell.");
        RoleMatching.ByTitle(draft, [values]);
        if (!draft.Has(values))
            RoleMatching.ByElimination(draft, values, RoleMatching.Amounts(draft));
        return sheet => Read(sheet, stated, draft.Import);
    }

    /// <summary>The columns after the first have its title or none, and gaps, since most coalitions are too small to fill them.</summary>
    private static Column[] GroupFrom(Column first, Column[] open, SheetDraft draft)
    {
        Column[] rest = [.. open.Where(column => column.Index > first.Index).TakeWhile(Continues)];
        Column[] group = [first, .. rest];
        bool isFullSomewhere = rest.Length > 0 && draft.Rows.Any(row => group.All(column => !draft.Grid[row, column.Index].IsEmpty));
        bool holdsSingleNames = !WrittenCoalitions.AreCoalitions([.. first.SampleTexts]);
        return isFullSomewhere && holdsSingleNames ? group : [first];

        bool Continues(Column column, int place) => column.Index == first.Index + place + 1
            && column.SampleTexts.Contains("")
            && (column.Title.IsBlank || Stem(column.Title) == Stem(first.Title) || RepeatsItsTitle(column));
    }

    private static bool RepeatsItsTitle(Column column) => column.SampleTexts.All(text => text.Length == 0 || text == column.Title.Text);

    private static string Stem(Title title) => string.Concat(title.Words.Where(word => NumberText.Whole(word) is null));

    private static Listing Read(Sheet sheet, Stated stated, Import import)
    {
        double[] values = CoalitionRows.ValuesOf(sheet, i => MembersAt(i).Count == 0);
        var coalitions = new NamedCoalitions(values, MembersAt, i => sheet.Place(i, sheet.PlayerColumns[0]), import);
        return coalitions.Read(stated.NamesFor(import));

        List<string> MembersAt(int i) =>
        [
            .. sheet.PlayerColumns
                .Where(column => !sheet.Text(i, column).IsEmpty)
                .Select(column => NameBook.Read(sheet.Grid, sheet.RowAt(i), column.Index, import.Limits).ToString()),
        ];
    }
}
