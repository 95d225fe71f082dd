namespace LeastCore.Api.Files.Sheets;

/// <summary>Finds a sheet that runs across: its titles down the first column, or all its numbers in one row.</summary>
internal static class Orientation
{
    private const int MostRows = 12;

    /// <summary>The grid with a row for each player, turned if need be.</summary>
    public static Grid Upright(Grid grid, SheetShape shape, Import import)
    {
        bool runsAcross = MayTurn(grid, import) && (HasOneRowOfNumbers(grid, shape) || HasTitlesDown(grid, shape, import));
        return runsAcross ? GridChoice.Transpose(grid, import) : grid;
    }

    /// <summary>Whether the query leaves the direction open, and the sheet has few enough rows to be turned.</summary>
    public static bool MayTurn(Grid grid, Import import) =>
        grid.RowCount <= MostRows && import.Query.Flag("transpose") is null && import.Query.Peek("headerRow") is null;

    /// <summary>Whether the first column has more of the roles' titles than any row has, and a title for every amount.</summary>
    public static bool HasTitlesDown(Grid grid, SheetShape shape, Import import)
    {
        int[] rows = [.. Enumerable.Range(0, grid.RowCount).Where(row => grid.FilledColumns(row).Skip(1).Any())];
        if (rows.Length == 0)
            return false;
        int first = rows.Min(row => grid.FilledColumns(row).First());
        Title[] down = [.. rows.Select(row => new Title(grid[row, first].ToString()))];

        // A letter such as p is a likely name, so letters count only if every row has a role.
        if (!down.All(title => shape.Roles.Any(role => role.IsNamedBy(title))))
            down = [.. down.Where(title => title.Text.Length > 1)];
        if (!AmountsOf(shape).All(role => down.Any(role.IsNamedBy)))
            return false;
        int across = rows.Max(row => HeaderSearch.CountKnownTitles(grid.Texts(row).Where(cell => cell.Length > 1), shape, import));
        return HeaderSearch.CountKnownTitles(down.Select(title => title.Text), shape, import) > across;
    }

    private static IEnumerable<Role> AmountsOf(SheetShape shape) =>
        shape.Roles.Where(role => role is { HoldsLabels: false, Need: Need.Required });

    /// <summary>One row is one player, which is no game. So where a player has one amount, a lone row of numbers holds them all.</summary>
    private static bool HasOneRowOfNumbers(Grid grid, SheetShape shape)
    {
        int last = grid.RowCount - 1;
        if (AmountsOf(shape).Count() != 1 || CountNumbers(last) < 2)
            return false;
        bool isBelowDefaultHeader = last == 1 && CountNumbers(0) > 2 && DefaultHeader.Is([.. grid.Texts(0)]);
        return isBelowDefaultHeader || Enumerable.Range(0, last).All(row => CountNumbers(row) == 0);

        int CountNumbers(int row) => grid.FilledColumns(row).Count(column => grid.IsNumber(row, column));
    }
}
