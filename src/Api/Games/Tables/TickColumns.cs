using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Coalitions as a column for each player, in which a 1, an x or the like marks the members.</summary>
internal static class TickColumns
{
    /// <summary>A column with this share of ticks is a player's with some wrong cells, which are then refused one by one.</summary>
    private const double LeastShareOfTicks = 0.6;

    private static readonly HashSet<string> Ticked =
        new(["x", "true", "t", "yes", "y", "ja", "oui", "wahr", "vrai", "✓", "✔"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Unticked =
        new(["", "-", "–", "false", "f", "no", "n", "nein", "non", "falsch", "faux"], StringComparer.OrdinalIgnoreCase);

    /// <summary>If the sheet has such columns, gives all columns their roles and returns what reads the coalitions.</summary>
    public static Func<Sheet, Listing>? TryAssign(SheetDraft draft)
    {
        Column[] ticks = [.. draft.Open.Where(column => HoldsTicks(column, draft))];
        bool hasWrittenCoalitions = draft.Has(CoalitionRows.Coalitions)
            || draft.Open.Except(ticks).Any(column => !column.IsNumeric && CoalitionRows.Coalitions.Fit(column.Title) > 0);
        if (ticks.Length < 2 || hasWrittenCoalitions)
            return null;
        AssignValues(draft, ticks);
        if (PlayerColumns.TakePicked(draft) is null)
        {
            RequireSomeAbsence(draft, ticks);
            draft.AssignGroup([.. draft.Open.Where(column => ticks.Contains(column) || IsMostlyTicks(column, draft))]);
        }

        draft.Import.Note("Read each column of 0 and 1 as a player.");
        return Read;
    }

    /// <summary>Whether the columns of ticks are just enough to make a table of the rows below the first.</summary>
    public static bool FillTable(Grid grid)
    {
        int count = grid.RowCount - 1;
        if (count < 3 || !ValueList.IsTableSize(count))
            return false;
        int[] sample = [.. Cells.Spread(1, grid.RowCount)];
        int players = BitOperations.Log2((uint)count + 1);
        int[] ticks =
        [
            .. Enumerable.Range(0, Math.Min(grid.Width(0), (2 * players) + 2))
                .Where(column => grid.IsWord(0, column) && sample.All(row => IsTicked(grid[row, column]) is not null)),
        ];

        // The values of a simple game look like ticks too.
        return ticks.Length - players is 0 or 1 && sample.DistinctBy(Pattern).Count() == sample.Length;

        string Pattern(int row) => string.Concat(ticks.Select(column => IsTicked(grid[row, column])));
    }

    /// <summary>The values of a simple game are 0 and 1 too, so then only their title or their place tells them from a player.</summary>
    private static void AssignValues(SheetDraft draft, Column[] ticks)
    {
        Role values = CoalitionRows.Values;
        RoleMatching.ByTitle(draft, [values], column => !ticks.Contains(column));
        Column[] others = [.. RoleMatching.Amounts(draft).Except(ticks)];
        if (others.Length > 1 && !draft.Header.IsTelling && others[0].CountsFrom is not null)
            others = others[1..];
        if (!draft.Has(values) && others.Length > 0)
            RoleMatching.ByElimination(draft, values, others);
        RoleMatching.ByTitle(draft, [values]);
        if (!draft.Has(values))
            draft.Assign(values, ticks[^1]);
    }

    /// <summary>A column that is ticked in every row is more likely a flag, or a regression's constant, than a player.</summary>
    private static void RequireSomeAbsence(SheetDraft draft, Column[] ticks)
    {
        foreach (Column column in ticks.Where(draft.IsOpen).Except(draft.Listed("keepColumns") ?? []))
        {
            if (draft.Rows.Count > 3 && draft.Rows.All(row => IsTicked(draft.Grid[row, column.Index]) == true))
                throw PlayerColumns.Ask(column, "is ticked in every row", draft.Import);
        }
    }

    private static Listing Read(Sheet sheet)
    {
        string[] players = sheet.PlayersOfColumns();
        double[] values = CoalitionRows.ValuesOf(sheet, i => CoalitionAt(i).Count == 0);
        return new Listing(players, values, CoalitionAt, i => sheet.Place(i, sheet.PlayerColumns[0]));

        Coalition CoalitionAt(int i) => Coalition.FromFlags([.. sheet.PlayerColumns.Select(column => IsMember(sheet, i, column))]);
    }

    private static bool IsMember(Sheet sheet, int index, Column column)
    {
        if (IsTicked(sheet.Text(index, column)) is { } isTicked)
            return isTicked;
        string found = Require.Quote(sheet.Text(index, column).ToString());
        string message = $"Found {found}; expected 0 or 1. If this column is no player, name it in ignoreColumns.";
        throw new InvalidInputException(sheet.Place(index, column), message);
    }

    private static bool HoldsTicks(Column column, SheetDraft draft) =>
        ShareOfTicks(column, draft) == 1 && draft.Sample.Any(row => IsTicked(draft.Grid[row, column.Index]) == true);

    private static bool IsMostlyTicks(Column column, SheetDraft draft) =>
        (ShareOfTicks(column, draft) > LeastShareOfTicks || draft.Sample.All(row => draft.Grid.IsError(row, column.Index)))
        && !column.IsTitledAsAside
        && (!column.Title.IsBlank || draft.Header.Row is null)
        && column.CountsFrom is null;

    private static double ShareOfTicks(Column column, SheetDraft draft) =>
        draft.Sample.Average(row => IsTicked(draft.Grid[row, column.Index]) is null ? 0 : 1);

    private static bool? IsTicked(ReadOnlySpan<char> cell)
    {
        if (cell is "1" or "0")
            return cell is "1";
        if (NumberText.ParseEitherWay(cell) is { } number)
            return number is 0 or 1 ? number == 1 : null;
        if (Ticked.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell))
            return true;
        return Unticked.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell) ? false : null;
    }
}
