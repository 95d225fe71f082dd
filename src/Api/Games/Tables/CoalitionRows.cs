using LeastCore.Api.Files;
using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>A row a coalition: written out in one column or in several, ticked in a column a player, or left to an order.</summary>
internal static class CoalitionRows
{
    public static Role Coalitions { get; } = new(
        "coalition",
        "coalitions",
        "coalition subset koalition coalición coalizione coalitie коалиция mask bitmask "
            + "| member set player group team combination participant feature | s")
    {
        HoldsLabels = true,
    };

    public static Role Values { get; } =
        new("value", "values", $"{Roles.Amounts} v vs cs worth payoff saving gain benefit revenue utility стоимость | amount price");

    public static SheetShape Shape { get; } = new(Coalitions, Values) { ListsCoalitions = true };

    /// <summary>Whether one of the first columns plainly holds coalitions.</summary>
    public static bool HasCoalitions(Grid grid) => grid.RowCount > 2 && Enumerable.Range(0, 3).Any(column =>
        WrittenCoalitions.AreCoalitions([.. Cells.Spread(0, grid.RowCount).Select(row => grid[row, column].ToString())]));

    public static GameSpec Read(Grid grid, Stated stated, Import import)
    {
        var draft = new SheetDraft(grid, Shape, import);
        RoleMatching.ByQuery(draft, Shape.Roles);
        Func<Sheet, Listing>? read = TickColumns.TryAssign(draft) ?? MemberColumns.TryAssign(draft, stated) ?? AssignWritten(draft, stated);
        Sheet sheet = draft.Finish();
        RequireValuesOfCoalitions(sheet[Values], import);
        NoteOtherSense(sheet[Values], import);
        if (read is null)
            return BareValues.Of(sheet.Numbers(Values, Require.ValueFault), stated, import);
        Listing listing = read(sheet);
        try
        {
            return listing.ToGame(stated.SenseFor(import), import);
        }
        catch (InvalidInputException refusal) when (refusal.Code != "ambiguousFile")
        {
            sheet.RequireOneGame(i => listing.CoalitionAt(i));
            throw;
        }
    }

    /// <summary>The empty coalition alone may leave its value blank.</summary>
    public static double[] ValuesOf(Sheet sheet, Func<int, bool> isEmptyCoalition)
    {
        Column column = sheet[Values];
        return [.. Enumerable.Range(0, sheet.Count).Select(i => sheet.Number(i, column, Require.ValueFault, BlankAt(i)))];

        double? BlankAt(int i) => sheet.Text(i, column).IsEmpty && isEmptyCoalition(i) ? 0 : null;
    }

    private static void RequireValuesOfCoalitions(Column column, Import import)
    {
        bool isPerMember = Title.WordsOf(column.Title.Text) is [.., "per", "member" or "player" or "head" or "capita" or "person"];
        if (!isPerMember || import.Query.Peek(Values.Field) is not null)
            return;
        string message = $"The column {column.Description} holds an amount for one member, and the game needs that of the whole coalition. "
            + "Add that, or set valueColumn to read this column all the same.";
        throw Import.Unsettled(Values.Field, message, ColumnNames.Of(column));
    }

    private static void NoteOtherSense(Column column, Import import)
    {
        Sense? titled = column.Title.Words switch
        {
            [.., "cost" or "costs"] => Sense.Cost,
            [.., "profit" or "profits" or "saving" or "savings"] => Sense.Profit,
            _ => null,
        };
        if (titled is { } sense && import.Query.Choice<Sense>("sense") is { } given && given != sense)
            import.Note($"Read the column {column.Description} as {given.WireName()}s. If that is wrong, set sense={sense.WireName()}.");
    }

    /// <summary>Null if the rows are to be taken in an order.</summary>
    private static Func<Sheet, Listing>? AssignWritten(SheetDraft draft, Stated stated)
    {
        RoleMatching.ByTitle(draft, [Values]);
        if (!draft.Has(Coalitions))
            AssignCoalitions(draft);
        if (!draft.Has(Values))
            RoleMatching.ByElimination(draft, Values, RoleMatching.Amounts(draft));
        return draft.Has(Coalitions) ? sheet => ReadWritten(sheet, stated, draft.Import) : null;
    }

    private static void AssignCoalitions(SheetDraft draft)
    {
        Column[] texts = [.. draft.Open.Where(column => column is { IsNumeric: false, IsConstant: false } && !column.IsTitledAsAside)];
        Column[] plain = [.. texts.Where(column => WrittenCoalitions.AreCoalitions([.. column.SampleTexts]))];
        RoleMatching.ByTitle(draft, [Coalitions], plain.Contains);
        RoleMatching.ByTitle(draft, [Coalitions], texts.Contains);
        RoleMatching.ByTitle(draft, [Coalitions]);
        if (draft.Has(Coalitions))
            return;
        if (texts.Length > 0)
        {
            bool othersRepeat = texts.Except(plain).All(column => !column.IsUnique);
            RoleMatching.ByElimination(draft, Coalitions, plain.Length == 1 && othersRepeat ? plain : texts);
            return;
        }

        Column[] open = [.. draft.Open];
        bool isOrdered = draft.Import.Query.Peek("members") is null && draft.Import.Query.Peek("order") is not null;
        if (open.Length == 0 || (isOrdered && (draft.Has(Values) || draft.Header.Row is not null)))
            return;
        if (isOrdered)
            throw AskForValues(open);
        int wanted = draft.Has(Values) ? 1 : 2;
        if (open.Length > wanted)
            open = [.. open.Where(column => !RowIdentifiers.Identifies(column, draft))];
        RoleMatching.ByElimination(draft, Coalitions, open.Length == wanted ? open[..1] : open);
    }

    private static InvalidInputException AskForValues(Column[] columns)
    {
        const string Question = "The rows hold several numbers each. Set valueColumn to the column of values, or to all to read every cell "
            + "row by row; members=mask if a column holds bit masks; or decimal=comma if each row is one number.";
        return Import.Unsettled("valueColumn", Question, [.. ColumnNames.Of(columns), "all"]).Or("members", "mask").Or("decimal", "comma");
    }

    private static Listing ReadWritten(Sheet sheet, Stated stated, Import import)
    {
        Column column = sheet[Coalitions];
        double[] values = ValuesOf(sheet, i => MemberText.Unwrap(sheet.Text(i, column)).IsEmpty);
        return new WrittenCoalitions(values, TextAt, i => sheet.Place(i, column), import).Read(stated.NamesFor(import));

        string TextAt(int i) => sheet.Grid.IsError(sheet.RowAt(i), column.Index)
            ? throw new InvalidInputException(sheet.Place(i, column), $"Found {sheet.Text(i, column)}; expected a coalition.")
            : sheet.Text(i, column).ToString();
    }
}
