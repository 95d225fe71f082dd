using LeastCore.Api.Files.Totals;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Tells the columns that stand for players from those that label, number or add up the rows.</summary>
internal static class PlayerColumns
{
    private const int MostColumnsAsked = 50;

    /// <summary>Takes the columns that the field players lists, if it does and they have titles.</summary>
    public static Column[]? TakePicked(SheetDraft draft)
    {
        bool hasTitles = draft.Header.Row is not null && !PlayerNames.NamesNumberedColumns(draft.Header, draft.Import);
        if (!hasTitles || draft.Listed("players") is not { } picked)
            return null;
        draft.AssignGroup(picked);
        return picked;
    }

    /// <summary>Takes the labels, and each other column as a player unless there is a reason not to.</summary>
    public static void TakeTheRest(SheetDraft draft, bool arePicked)
    {
        HashSet<Column> kept = [.. draft.Listed("keepColumns") ?? []];
        if (draft.Shape.NamesRows && !draft.Has(Roles.Name) && !draft.IsDeclined(Roles.Name))
            TakeLabels(draft, [.. draft.Open.Except(kept).Where(column => !MayBePlace(column, draft))], mayAsk: !arePicked);
        if (arePicked)
            return;
        foreach (Column column in draft.Open.Except(kept).ToArray())
        {
            if (ReasonToLeaveOut(column, draft) is { } reason)
                draft.LeaveOut(column, reason);
        }

        TotalColumns.LeaveOut(draft, kept);
        Column[] players = [.. draft.Open];
        foreach (Column column in players.Except(kept))
            RequirePlayer(column, players, draft);
        Column[] quantities = [.. QuantityColumns.Among(players, draft.Shape.DoubtfulPlayers).Except(kept).Take(MostColumnsAsked)];
        if (quantities.Length > 0)
            throw Ask(quantities, "may measure something else than the players' columns do", draft.Import);
        draft.AssignGroup(players);
    }

    /// <summary>The question for a column that may or may not be a player. The doubt completes "The column 'x' …".</summary>
    public static InvalidInputException Ask(Column column, string doubt, Import import) => Ask([column], doubt, import);

    /// <summary>The message speaks of the first column, and the choices settle all that are like it.</summary>
    private static InvalidInputException Ask(Column[] alike, string doubt, Import import)
    {
        string message = $"The column {alike[0].Description} {doubt}. Name it in ignoreColumns to leave it out, "
            + "or in keepColumns to read it as a player.";
        string names = string.Join(',', ColumnNames.Of(alike));
        return Import.Unsettled("ignoreColumns", message, import.Query.Adding("ignoreColumns", names))
            .Or("keepColumns", import.Query.Adding("keepColumns", names));
    }

    private static void TakeLabels(SheetDraft draft, Column[] open, bool mayAsk)
    {
        Column[] texts = [.. open.Where(column => !column.IsNumeric && HoldsLabels(column))];
        Column[] titled = [.. open.Where(column => Roles.Name.IsNamedBy(column.Title))];
        Column? labels = texts.Intersect(titled)
            .Concat(texts.Where(column => !IsRemark(column)))
            .Concat(titled.Where(column => column == open[0] || column.CouldIdentifyRows))
            .Concat(open.Take(1).Where(column => LabelsFromTheCorner(column, draft)))
            .FirstOrDefault();
        if (labels is not null)
        {
            draft.Assign(Roles.Name, labels);
        }
        else if (mayAsk && open is [Column first, ..] && (LooksLikeCounter(first, draft) || LooksLikeCodes(first, open, draft)))
        {
            string number = $"{first.Index + 1}";
            string message = $"Column {number} can number the rows or be a player. "
                + $"Set nameColumn={number} for the first, or nameColumn=none for the second.";
            throw Import.Unsettled("nameColumn", message, number, "none");
        }
    }

    /// <summary>Cells such as "5 kg" or "n/a" are a player's numbers gone wrong, unless the column's title says otherwise.</summary>
    private static bool HoldsLabels(Column column) => column.HasWords
        || (!column.IsEmpty && (column.Title.IsBlank || Roles.Name.IsMentionedIn(column.Title)));

    private static bool LabelsFromTheCorner(Column column, SheetDraft draft) =>
        draft.Header.Row is not null && (column.Title.IsBlank || IsRemark(column) || RowIdentifiers.Identifies(column, draft));

    private static bool MayBePlace(Column column, SheetDraft draft) =>
        column.IsNumeric && IsRemark(column) && RowIdentifiers.MayBePlaceCode(column, draft);

    private static bool IsRemark(Column column) => column.Title.Text.Length > 1 && Roles.Aside.IsNamedBy(column.Title);

    private static bool LooksLikeCounter(Column column, SheetDraft draft) =>
        column.CountsFrom is { } start && draft.Rows.Count >= (start is 0 or 1 or > 99 ? 3 : 4);

    /// <summary>Whole numbers of one length, of which none repeats, and far longer than any other.</summary>
    private static bool LooksLikeCodes(Column column, Column[] open, SheetDraft draft)
    {
        if (draft.Rows.Count < 3 || !column.CouldIdentifyRows || column.SampleTexts.DistinctBy(text => text.Length).Count() > 1)
            return false;
        int length = column.SampleTexts.First().Length;
        return open.Skip(1).SelectMany(other => other.SampleTexts).All(text => text.Length < length - 1);
    }

    private static string? ReasonToLeaveOut(Column column, SheetDraft draft)
    {
        bool isBeforeThePlayers = !draft.Open.Any(other => other.Index < column.Index && other.IsNumeric);
        if (RowIdentifiers.Identifies(column, draft) && (isBeforeThePlayers || column.CountsFrom is not null))
            return "as it numbers the rows";
        if (column.IsNumeric)
            return RanksOrDatesRows(column, draft) ? "as it ranks or dates the rows" : null;
        bool isTitledAsText = column.IsTitledAsAside || Roles.Name.IsMentionedIn(column.Title);
        return IsRemark(column) || (column.HasWords && isTitledAsText) ? "as it holds remarks" : null;
    }

    /// <summary>Where the rows' names repeat, a year may tell several games apart instead.</summary>
    private static bool RanksOrDatesRows(Column column, SheetDraft draft) => column.Title.Words is ["rank" or "year" or "date"]
        && (column.IsConstant || column.IsUnique || draft.Columns.Any(other => other is { IsNumeric: false, IsUnique: true }));

    private static void RequirePlayer(Column column, Column[] players, SheetDraft draft)
    {
        if (column.Title.Is(draft.Shape.DoubtfulPlayers) || IsRemark(column) || RowIdentifiers.Identifies(column, draft))
            throw Ask(column, "would be read as a player", draft.Import).OrOneGame(column, draft.Import);
        if (!column.IsNumeric && draft.Sample.All(row => draft.Grid.IsWord(row, column.Index)))
            throw Ask(column, "holds text", draft.Import).OrOneGame(column, draft.Import);
        bool isBeforeText = draft.Columns.ElementAtOrDefault(column.Index + 1) is { IsNumeric: false, HasWords: true };
        bool isLong = draft.Rows.Count >= 5 && !draft.IsDeclined(Roles.Name);
        bool isFirst = column == players[0];
        if (isFirst && (isBeforeText || isLong) && LooksLikeCounter(column, draft))
            throw Ask(column, "counts the rows", draft.Import);
        bool isLast = column == players[^1];
        if (isLast && isLong && draft.Header.IsTelling && column.CountsFrom is 0 or 1)
            throw Ask(column, "counts the rows", draft.Import);
        bool isAtAnEdge = (isFirst || isLast) && draft.Has(Roles.Name) && draft.Rows.Count >= 3;
        if (isAtAnEdge && HoldsYearOrCodes(column, draft))
            throw Ask(column, "may hold a year or identifiers", draft.Import);
    }

    private static bool HoldsYearOrCodes(Column column, SheetDraft draft)
    {
        long? first = NumberText.Whole(column.SampleTexts.First());
        Column[] others = [.. draft.Open.Where(other => other != column)];
        if (column.IsConstant)
            return first is > 2000 and < 2100;
        return first >= 1000 && others.Length > 1 && LooksLikeCodes(column, [column, .. others], draft);
    }
}
