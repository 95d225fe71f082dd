using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A row a coalition: written out in one column, ticked in a column a player, or left to an order.</summary>
internal static class TableShape
{
    private static readonly HashSet<string> Ticked = new(["1", "1.0", "1,0", "x", "true", "yes", "y", "✓", "✔"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Unticked = new(["", "0", "0.0", "0,0", "-", "false", "no", "n"], StringComparer.OrdinalIgnoreCase);

    public static GameSpec Read(Grid grid, Import import) => ValueList.TryRead(grid, import) ?? Read(grid, import, null, null);

    /// <summary>The last two are what a JSON file states beside its records.</summary>
    public static GameSpec Read(Grid grid, Import import, Sense? sense, string[]? names)
    {
        var records = new Records(grid, Layout.Of(grid, [Role.Coalition, Role.Value], namesInHeader: true, import), import);
        (int? coalition, int? value) = (records.Given(Role.Coalition), records.Given(Role.Value));
        int[] ticks = [.. records.Free.Where(column => ShareOfTicks(records, column) == 1 && records.Sample.Any(row => Ticked.Contains(grid[row, column].ToString())))];
        if (coalition is null && ticks.Length >= 2 && records.Titled(Role.Coalition, column => !records.IsNumeric(column) && !ticks.Contains(column)).Length == 0)
            return FromTicks(records, value, ticks, import).ToGame(Listing.SenseOf(import, sense), import);

        value ??= records.ByTitle(Role.Value);
        coalition ??= FindCoalitions(records, value is not null, import);
        value ??= records.ByElimination(Role.Value, records.Candidates);
        double[] values = ReadValues(records, value.Value, coalition is { } written ? row => MemberText.Unwrap(grid[row, written]).IsEmpty : _ => false);
        return coalition is { } column
            ? new WrittenCoalitions(values, i => grid[records.RowAt(i), column].ToString(), i => grid.Place(records.RowAt(i), column), import).Read(names).ToGame(Listing.SenseOf(import, sense), import)
            : BareValues.Of(values, import, sense, names: names);
    }

    /// <summary>Null if the rows are to be taken in an order.</summary>
    private static int? FindCoalitions(Records records, bool hasValues, Import import)
    {
        int[] texts = [.. records.Free.Where(column => !records.IsNumeric(column) && !Role.Spare.IsMentionedIn(records.Title(column))
            && records.Sample.Select(row => records.Grid[row, column].ToString()).Distinct().Skip(1).Any())];
        if ((records.ByTitle(Role.Coalition, texts.Contains) ?? records.ByTitle(Role.Coalition)) is { } titled)
            return titled;
        if (texts.Length > 0)
            return records.ByElimination(Role.Coalition, texts);
        bool isOrdered = import.Query.Peek("members") is null && import.Query.Peek("order") is not null;
        if (records.Free.Count == 0 || (isOrdered && (hasValues || records.HasHeader)))
            return null;
        if (isOrdered)
        {
            throw Import.Unsettled(
                "valueColumn",
                "The rows hold several numbers each. Set valueColumn to the column of values, or to all to read every cell row by row; members=mask if a column holds bit masks; or decimal=comma if each row is one number.");
        }

        return records.Free.Count == (hasValues ? 1 : 2) ? records.Take(Role.Coalition, records.Free[0]) : throw records.Unsettled(Role.Coalition, [.. records.Free]);
    }

    private static Listing FromTicks(Records records, int? value, int[] ticks, Import import)
    {
        Grid grid = records.Grid;

        // The values of a simple game are 0 and 1 too, so then only their title or their place tells them from a player.
        int[] others = [.. records.Candidates.Except(ticks)];
        value ??= records.ByTitle(Role.Value, column => !ticks.Contains(column))
            ?? (others.Length > 0 ? records.ByElimination(Role.Value, others) : records.ByTitle(Role.Value) ?? records.Take(Role.Value, ticks[^1]));
        int[] columns = MatrixShape.PickedColumns(records, import) ?? [.. records.Free.Where(column => ticks.Contains(column)
            || (ShareOfTicks(records, column) > 0.6 && !Role.Spare.IsMentionedIn(records.Title(column)) && (records.Title(column).Length > 0 || !records.HasHeader)))];
        records.Take(columns);
        import.Note("Read each column of 0 and 1 as a player.");
        string[] players = MatrixShape.PlayersOf(records, columns, import);
        return new Listing(players, ReadValues(records, value.Value, row => CoalitionIn(row).Count == 0), i => CoalitionIn(records.RowAt(i)), i => grid.Place(records.RowAt(i), columns[0]));

        Coalition CoalitionIn(int row) => Coalition.FromFlags([.. columns.Select(column => IsTicked(grid, row, column) ?? throw new InvalidInputException(
            grid.Place(row, column), $"Found {Require.Quote(grid[row, column].ToString())}; expected 0 or 1. If this column is no player, name it in ignoreColumns."))]);
    }

    /// <summary>The empty coalition alone may leave its value blank.</summary>
    private static double[] ReadValues(Records records, int column, Func<int, bool> isEmptyCoalition)
    {
        NumberReader numbers = records.Numbers(column);
        return [.. records.Rows.Select(row => records.Grid[row, column].IsEmpty && isEmptyCoalition(row) ? 0 : numbers.Read(row, column, Require.ValueFault))];
    }

    private static double ShareOfTicks(Records records, int column) => records.Sample.Average(row => IsTicked(records.Grid, row, column) is null ? 0 : 1);

    private static bool? IsTicked(Grid grid, int row, int column) => grid[row, column] switch
    {
        "1" => true,
        "0" => false,
        var cell => Ticked.Contains(cell.ToString()) ? true : Unticked.Contains(cell.ToString()) ? false : null,
    };
}
