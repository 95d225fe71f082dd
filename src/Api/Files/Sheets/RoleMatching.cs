namespace LeastCore.Api.Files.Sheets;

/// <summary>Gives each role its column: by the query, by the most specific title, or as the only one left. A tie is asked.</summary>
internal static class RoleMatching
{
    public static void AssignAll(SheetDraft draft)
    {
        Role[] roles = [.. draft.Shape.Roles.Where(role => role.Name != Roles.Name.Name)];
        ByQuery(draft, draft.Shape.Roles);
        Column[]? picked = draft.Shape.HasPlayerColumns ? PlayerColumns.TakePicked(draft) : null;
        ByTitle(draft, roles);
        LabelsByElimination(draft, [.. Unmatched(draft, roles).Where(role => role is { HoldsLabels: true, Need: Need.Required })]);
        if (draft.Shape.HasPlayerColumns)
        {
            PlayerColumns.TakeTheRest(draft, arePicked: picked is not null);
            if (Unmatched(draft, roles).FirstOrDefault(role => role.Need == Need.Required) is { } missing)
                throw Ask(draft, missing, []);
            return;
        }

        if (draft.Shape.NamesRows)
            RowIdentifiers.TakeNames(draft);
        NumbersByElimination(draft, [.. Unmatched(draft, roles).Where(role => !role.HoldsLabels && role.Need != Need.IfTitled)]);
    }

    public static void ByQuery(SheetDraft draft, IEnumerable<Role> roles)
    {
        foreach (Role role in roles)
        {
            if (draft.Import.Query[role.Field] is not { } name || draft.IsDeclined(role))
                continue;
            Column column = draft.Locate(role.Field, name);
            string message = $"The column {column.Description} is empty, or has another use; name a column of {role.Meaning}.";
            Require.That(draft.IsOpen(column), role.Field, message);
            draft.Assign(role, column, isGuess: false);
        }
    }

    /// <summary>Takes the best fits first, over all roles at once, so that no role gets a column for being asked first.</summary>
    public static void ByTitle(SheetDraft draft, Role[] roles, Func<Column, bool>? suits = null)
    {
        var fits = Unmatched(draft, roles)
            .SelectMany(_ => draft.Open.Where(suits ?? (_ => true)), (role, column) => (Role: role, Column: column, Fit: Fit(role, column)))
            .Where(pair => pair.Fit > 0)
            .ToList();
        while (fits.Count > 0)
        {
            int best = fits.Max(pair => pair.Fit);
            var columnsOfRole = fits.Where(pair => pair.Fit == best)
                .GroupBy(pair => pair.Role, pair => pair.Column)
                .MinBy(columns => columns.Count())!;
            Role role = columnsOfRole.Key;
            if (columnsOfRole.ToArray() is not [Column column])
                throw Ask(draft, role, [.. columnsOfRole]);
            if (TotalBeside(column, role, draft) is { } total)
                throw Ask(draft, role, [total, column]);
            draft.Assign(role, column);
            fits.RemoveAll(pair => pair.Role == role || pair.Column == column);
        }
    }

    /// <summary>The open columns of numbers that could be data: not row numbers, and not titled as something else.</summary>
    public static Column[] Amounts(SheetDraft draft) =>
    [
        .. draft.Open.Where(column => column.IsNumeric && !RowIdentifiers.Identifies(column, draft))
            .Where(column => !column.IsTitledAsAside && !Roles.Name.IsNamedBy(column.Title)),
    ];

    public static void ByElimination(SheetDraft draft, Role role, Column[] candidates) =>
        draft.Assign(role, candidates is [Column only] ? only : throw Ask(draft, role, candidates));

    /// <summary>The question for a role that has several candidates, or none.</summary>
    public static InvalidInputException Ask(SheetDraft draft, Role role, Column[] candidates)
    {
        string orNone = role.Default is { } number ? $", or to none to make each {number}" : "";
        string message = candidates.Length > 0
            ? $"The {role.Meaning} could be in the columns {Column.Describe(candidates)}. Set {role.Field} to one of them."
            : $"Found no column of {role.Meaning} among {Column.Describe(draft.Columns)}. Add one, or set {role.Field} to it{orNone}.";
        IEnumerable<string> choices = ColumnNames.Of(candidates.Length > 0 ? candidates : [.. draft.Open]);
        return Import.Unsettled(role.Field, message, role.MayBeDeclined ? choices.Append("none") : choices);
    }

    /// <summary>"Fixed cost" is likely a part of the amount if a column beside it is called just "Total".</summary>
    private static Column? TotalBeside(Column column, Role role, SheetDraft draft)
    {
        bool mayBePart = !role.HoldsLabels && !draft.Shape.HasPlayerColumns && !role.IsNamedBy(column.Title);
        return mayBePart ? draft.Open.FirstOrDefault(other => other is { IsNumeric: true, Title.Words: ["total" or "sum"] }) : null;
    }

    private static Role[] Unmatched(SheetDraft draft, Role[] roles) =>
        [.. roles.Where(role => !draft.Has(role) && !draft.IsDeclined(role))];

    /// <summary>A column of text holds amounts only if its whole title says so; then its cells are refused one by one.</summary>
    private static int Fit(Role role, Column column)
    {
        bool suits = role.HoldsLabels || column.IsNumeric || (column.Title.Text.Length > 1 && role.IsNamedBy(column.Title));
        return suits ? role.Fit(column.Title) : 0;
    }

    private static bool StandsAside(Column column, SheetDraft draft) =>
        RowIdentifiers.Identifies(column, draft) || (column.Title.Text.Length > 1 && column.IsTitledAsAside);

    /// <summary>Labels stand in the order of their roles: in the columns of text, or else in the first columns.</summary>
    private static void LabelsByElimination(SheetDraft draft, Role[] roles)
    {
        if (roles.Length == 0)
            return;
        Column[] open = [.. draft.Open.Where(column => !StandsAside(column, draft))];
        Column[] texts = [.. open.Where(column => !column.IsNumeric)];
        int spare = open.Length - roles.Length;
        int amounts = draft.Header.IsTelling ? 0 : Unmatched(draft, draft.Shape.Roles).Count(role => !role.HoldsLabels);
        if (texts.Length != roles.Length && (spare < 0 || spare > amounts))
            throw Ask(draft, roles[0], open);
        foreach ((Role role, Column column) in roles.Zip(texts.Length == roles.Length ? texts : open))
            draft.Assign(role, column);
    }

    private static void NumbersByElimination(SheetDraft draft, Role[] roles)
    {
        RowIdentifiers.TakeUntitledCounter(draft, roles.Length);
        Column[] amounts = Amounts(draft);
        int required = roles.Count(role => role.Need == Need.Required);
        bool areInOrder = !draft.Header.IsTelling && amounts.Length >= required && amounts.Length <= roles.Length;
        foreach ((int place, Role role) in roles.Index())
        {
            bool isAnyLeft = draft.Open.Any(column => !StandsAside(column, draft));
            if (areInOrder && place < amounts.Length)
                draft.Assign(role, amounts[place]);
            else if (role.Need == Need.Required || isAnyLeft)
                ByElimination(draft, role, Amounts(draft));
        }
    }
}
