namespace LeastCore.Api.Files.Sheets;

/// <summary>The columns that name or number the rows, and so hold no amounts.</summary>
internal static class RowIdentifiers
{
    /// <summary>A data frame's index: a first column without a title, of whole numbers of which none repeats.</summary>
    public static bool IsIndex(Column column, SheetDraft draft) =>
        draft.Header.Row is not null && column.Title.IsBlank && column.CouldIdentifyRows
        && (column.CountsFrom is 0 or 1 || draft.Columns.Take(column.Index).All(before => before.IsEmpty));

    /// <summary>An index, or a column titled like "Customer ID" or "#" that holds whole numbers of which none repeats.</summary>
    public static bool Identifies(Column column, SheetDraft draft) => IsIndex(column, draft)
        || (IsTitledAsIdentifier(column.Title) && column.CouldIdentifyRows && !MayBePlaceCode(column, draft));

    public static bool IsTitledAsIdentifier(Title title) =>
        title.Text.Contains('#') || title.Text.Contains('№') || (title.Words is [.., string last] && Roles.Identifier.HasWord(last));

    /// <summary>Takes the best titled column of names, or the first of text. One in which no cell repeats comes before both.</summary>
    public static void TakeNames(SheetDraft draft)
    {
        if (draft.Has(Roles.Name) || draft.IsDeclined(Roles.Name))
            return;
        Column[] titled = [.. draft.Open.Where(IsTitledAsNames).OrderBy(column => column.IsNumeric).ThenByDescending(FitOf)];
        Column[] texts = [.. draft.Open.Where(column => !column.IsNumeric && !column.IsEmpty && !column.IsTitledAsAside)];
        Column[] words = [.. titled.Where(column => !column.IsNumeric), .. texts];
        Column? names = words.Concat(titled).FirstOrDefault(column => column.IsUnique) ?? titled.FirstOrDefault() ?? Fallback(texts, draft);
        if (names is not null)
            draft.Assign(Roles.Name, names);
    }

    /// <summary>Without titles, a first column that counts the rows is no amount if there is one column too many.</summary>
    public static void TakeUntitledCounter(SheetDraft draft, int amountsWanted)
    {
        Column[] amounts = RoleMatching.Amounts(draft);
        if (draft.Header.IsTelling || amounts.Length != amountsWanted + 1 || amounts[0].CountsFrom is null)
            return;
        if (draft.Shape.NamesRows && !draft.Has(Roles.Name) && !draft.IsDeclined(Roles.Name))
            draft.Assign(Roles.Name, amounts[0]);
        else
            draft.LeaveOut(amounts[0], "as it numbers the rows");
    }

    /// <summary>Beside SE and DK, NO is Norway, unless it counts the rows.</summary>
    public static bool MayBePlaceCode(Column column, SheetDraft draft) => IsCode(column.Title)
        && column.CountsFrom is null
        && draft.Columns.Count(other => IsCode(other.Title)) > 1;

    private static bool IsCode(Title title) => title.Text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'];

    private static bool IsTitledAsNames(Column column) => Roles.Name.IsNamedBy(column.Title) || (!column.IsNumeric && FitOf(column) > 0);

    private static int FitOf(Column column) => Roles.Name.Fit(column.Title);

    /// <summary>Text that repeats may be names typed twice, or those of several games, and must not pass for a remark.</summary>
    private static Column? Fallback(Column[] texts, SheetDraft draft)
    {
        Column? mostVaried = texts.MaxBy(column => column.SampleTexts.Distinct().Count());
        bool hasYears = draft.Open.Any(column => column is { Title.Words: ["year"], IsConstant: false });
        bool looksLikeNames = mostVaried is { Index: 0 or 1, IsConstant: false } && (texts.Length > 1 || hasYears);
        return !draft.Header.IsTelling || looksLikeNames ? mostVaried : null;
    }
}
