namespace LeastCore.Api.Files.Sheets;

/// <summary>A file that holds several games, which the values of a column tell apart.</summary>
internal static class SeveralGames
{
    private const string Field = "where";

    /// <summary>Keeps the rows that the field where asks for.</summary>
    public static void Select(Grid grid, Header header, List<int> rows, Import import)
    {
        foreach ((int column, string value) in Conditions(grid, header, import))
        {
            string[] values = [.. rows.Select(row => grid[row, column].ToString()).Distinct()];
            if (!values.Contains(value, StringComparer.OrdinalIgnoreCase))
                throw new InvalidInputException(Field, $"No row has {Require.Quote(value)} there; the values are {Import.Listed(values)}.");
            HashSet<int> others = [.. rows.Where(row => !grid[row, column].Equals(value, StringComparison.OrdinalIgnoreCase))];
            foreach (int row in others)
                import.Reading.LeaveOutRow(grid.NumberOf(row), "It belongs to another game, as the field where says.");
            rows.RemoveAll(others.Contains);
            import.Note($"Read the {rows.Count} rows with {Require.Quote(value)} in column {column + 1}, and left out {others.Count}.");
        }
    }

    /// <summary>The columns that the field where names, each with the value that it asks for.</summary>
    public static IEnumerable<(int Column, string Value)> Conditions(Grid grid, Header header, Import import)
    {
        foreach (string condition in import.Query.List(Field) ?? [])
        {
            string[] parts = condition.Split([':', '='], 2, StringSplitOptions.TrimEntries);
            Require.That(parts.Length == 2, Field, $"Found {Require.Quote(condition)}; expected a column and its value, as in year:2026.");
            int width = Enumerable.Range(0, grid.RowCount).Max(grid.Width);
            yield return (ColumnNames.Locate(Field, parts[0], header, width), parts[1]);
        }
    }

    /// <summary>Asks which game is meant if a column is titled as one that tells games apart, and groups the rows.</summary>
    public static void RequireNoScenarios(Sheet sheet, IEnumerable<Column> columns, Import import)
    {
        foreach (Column column in columns.Where(column => Roles.Scenario.IsNamedBy(column.Title)))
        {
            if (!column.IsConstant && !column.IsUnique)
                throw Ask(sheet, column, import);
        }
    }

    /// <summary>Asks which game is meant if the rows start over below a repeat of the header.</summary>
    public static void RequireNoSecondBlock(Grid grid, int header, int repeat, Import import)
    {
        int last = grid.RowCount - 1;
        int end = Enumerable.Range(header, repeat - header).Last(row => row == header || grid.Width(row) > 1);
        int length = end - header;
        bool startsOver = length > 0 && repeat < last && grid.IsWord(header + 1, 0) && Recurs(1) && (Recurs(length) || Recurs(2));
        if (!startsOver || import.Query.Peek(Field) is not null)
            return;
        string number = $"{grid.NumberOf(repeat)}";
        string[] blocks = [$"{grid.NumberOf(end + 1)}-{grid.NumberOf(last)}", $"{grid.NumberOf(header + 1)}-{number}", number];
        string message = $"Row {number} repeats the header, and the rows start over, so the file may hold several games. "
            + $"Set ignoreRows={blocks[0]} to read the first, or ignoreRows={number} to read all rows as one game.";
        throw Import.Unsettled("ignoreRows", message, blocks.Select(rows => import.Query.Adding("ignoreRows", rows)));

        bool Recurs(int offset) => grid[header + offset, 0].SequenceEqual(grid[Math.Min(last, repeat + offset), 0]);
    }

    /// <summary>For rows whose keys repeat: asks which game is meant if a column parts them into groups with fewer repeats.</summary>
    public static void RequireOne(Sheet sheet, IEnumerable<Column> columns, Func<int, object> keyAt, Import import)
    {
        object[] keys = [.. Enumerable.Range(0, sheet.Count).Select(keyAt)];
        int distinct = keys.Distinct().Count();
        foreach (Column column in columns.Where(column => !column.IsConstant))
        {
            string[] games = [.. Enumerable.Range(0, sheet.Count).Select(i => sheet.Grid[sheet.RowAt(i), column.Index].ToString())];
            bool hasGroups = games.CountBy(game => game).All(group => group.Value > 1);

            // One row that was typed twice is no second game, so a good part of the rows must be told apart.
            if (hasGroups && 4 * keys.Zip(games).Distinct().Count() >= 5 * distinct)
                throw Ask(sheet, column, import);
        }
    }

    /// <summary>Adds the choice of one game to a question about a column, if that parts the rows into groups.</summary>
    public static InvalidInputException OrOneGame(this InvalidInputException question, Column column, Import import)
    {
        bool hasGroups = !column.IsConstant && column.SampleTexts.CountBy(game => game).All(group => group.Value > 1);
        return hasGroups ? question.Or(Field, ChoicesOf(column, column.SampleTexts.Distinct(), import)) : question;
    }

    private static InvalidInputException Ask(Sheet sheet, Column column, Import import)
    {
        string[] games = [.. Enumerable.Range(0, sheet.Count).Select(i => sheet.Grid[sheet.RowAt(i), column.Index].ToString()).Distinct()];
        string name = NameOf(column);
        string message = $"The file holds several games, which the column {column.Description} tells apart: {Import.Listed(games)}. "
            + $"Set where to the column and one of its values, as in where={Require.Quote($"{name}:{games[0]}")[1..^1]}. "
            + "If all rows are one game, name the column in ignoreColumns.";
        return Import.Unsettled(Field, message, ChoicesOf(column, games, import))
            .Or("ignoreColumns", import.Query.Adding("ignoreColumns", name));
    }

    private static string NameOf(Column column) =>
        column.Title.Text.AsSpan().ContainsAny(':', '=') ? $"{column.Index + 1}" : ColumnNames.Of(column);

    private static IEnumerable<string> ChoicesOf(Column column, IEnumerable<string> games, Import import) => games
        .Where(game => game.Length <= import.Limits.NameLength)
        .Select(game => import.Query.Adding(Field, Quoted($"{NameOf(column)}:{game}")));

    public static string Quoted(string entry) =>
        entry.Contains(',') ? $"\"{entry.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : entry;
}
